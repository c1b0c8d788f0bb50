#include "../suites.h"

void suite_manual(void) {
}
