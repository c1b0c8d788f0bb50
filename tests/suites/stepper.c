#include "../suites.h"

void suite_stepper(void) {
}
