#include "../suites.h"

void suite_views(void) {
}
