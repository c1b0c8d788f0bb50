/* The parts of L4850 that have files of their own. */
#pragma once

#include "prairie/runtime/value.h"

extern const Builtin l4850_course_builtins[];
