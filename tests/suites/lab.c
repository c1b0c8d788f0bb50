#include "../suites.h"

void suite_lab(void) {
}
