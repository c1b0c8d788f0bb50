/* Helpers for writing built-in functions. */
#pragma once

#include "prairie/eval/call.h"

/* Defines each as a global; one with no name ends them. */
void builtin_define_all(Machine *machine, const Builtin *builtins);

/* "'first' needs a list, but got the integer 3" */
_Noreturn void builtin_reject(const Call *call, size_t position, const char *wanted);

/* The argument at this position, counted from 0, which must be of that type. */
const Pair *builtin_list(const Call *call, size_t position);
const String *builtin_string(const Call *call, size_t position);
Value builtin_integer(const Call *call, size_t position);
double builtin_number(const Call *call, size_t position);

/* A built-in that more than one language has. */
Value builtin_square_root(const Call *call);
