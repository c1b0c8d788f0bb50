/* Leaving work early, as an exception would. Since the collector owns all memory, there is
 * nothing to undo on the way out, and no function between has to pass an error along. */
#pragma once

#include "prairie/base/diagnostic.h"

enum {
    STATUS_SUCCESS = 0,
    STATUS_ERROR = 1, /* in the program */
    STATUS_USAGE = 2, /* a wrong command line or an unreadable file */
    STATUS_INTERRUPTED = 130,
};

typedef struct {
    int status;
    bool ends_process; /* `exit`, or output that cannot be written: even a REPL stops */
    Diagnostics errors;
    const void *thrown; /* by a program: a Value, or a signal */
} Escape;

/* Calls `work`. Returns true if it came back, or false with `caught` filled in if it escaped. */
bool escape_try(void (*work)(void *context), void *context, Escape *caught);

_Noreturn void escape_with(Escape escape);
_Noreturn void escape_exit(int status);
PRINTF_LIKE(2) _Noreturn void escape_error(Span place, const char *format, ...);
PRINTF_LIKE(1) _Noreturn void escape_usage(const char *format, ...);
