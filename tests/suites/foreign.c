#include "../suites.h"

void suite_foreign(void) {
}
