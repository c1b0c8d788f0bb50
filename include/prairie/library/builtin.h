/* Helpers for writing built-in functions. */
#pragma once

#include "prairie/eval/call.h"
#include "prairie/eval/plain.h"

/* As a global. Of a list, one with no name is the end. */
void builtin_define(Machine *machine, const Builtin *builtin);
void builtin_define_all(Machine *machine, const Builtin *builtins);

/* "'first' needs a list, but got the integer 3" */
_Noreturn void builtin_reject(const Call *call, size_t position, const char *wanted);

/* The message goes on from the function's name. */
PRINTF_LIKE(2) _Noreturn void builtin_fail(const Call *call, const char *format, ...);

/* For a loop that may be long: escapes after Ctrl-C, or when time is up. */
static inline void builtin_check_stop(const Call *call) {
    if (stack_interrupted()) {
        failure_check_interrupt(call->frame, call->node);
    }
}

/* The argument at this position, counted from 0. Where whole floats print as integers, it is one.
 */
Value builtin_argument(const Call *call, size_t position);
/* These must be of that type, though an array will do for a list. */
const Pair *builtin_list(const Call *call, size_t position);
const String *builtin_string(const Call *call, size_t position);
Value builtin_integer(const Call *call, size_t position);
double builtin_number(const Call *call, size_t position);

Value builtin_function(const Call *call, size_t position);
size_t builtin_position(const Call *call, size_t position); /* SIZE_MAX for any that is larger */

/* As `print` writes them. */
void builtin_add_arguments(Text *text, const Call *call, const char *separator);
Value builtin_string_of(Text text);

/* values[0] is the function. A closure is called just as a program's own call would. */
ALWAYS_INLINE Value builtin_apply(const Call *call, Value *values, size_t count) {
    if (UNLIKELY(values[0].tag != VALUE_CLOSURE ||
                 values[0].closure->function->quick_arity != count)) {
        return plain_call_back(call->node, call->frame, values, count);
    }
    SmallFrame inner;
    for (size_t i = 0; i < count; i++) {
        inner.frame.slots[i] = value_load(&values[1 + i]);
    }
    call_open(&inner.frame, values[0].closure, call->frame, call->node);
    return call_run(&inner.frame, values[0].closure->function->body);
}

/* Calls the first value with the others. */
#define BUILTIN_APPLY(call, ...)                                                                   \
    ({                                                                                             \
        Value applied[] = {__VA_ARGS__};                                                           \
        builtin_apply(call, applied, COUNT_OF(applied) - 1);                                       \
    })
