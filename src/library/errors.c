/* Raising a run-time error, and catching one. */
#include "prairie/base/escape.h"
#include "prairie/library/library.h"

#include <string.h>

static Value raise_error(const Call *call) {
    failure_raise(call->frame, call->node, FAULT_OTHER, "%s", builtin_string(call, 0)->bytes);
}

typedef struct {
    const Call *call;
    Value result;
} Try;

static void call_body(void *context) {
    Try *attempt = context;
    attempt->result = BUILTIN_APPLY(attempt->call, attempt->call->arguments[0]);
}

/* Only the program's own faults are caught: not exit, Ctrl-C, a full heap or the end of its time.
 */
static Value try_call(const Call *call) {
    builtin_function(call, 0);
    Value handler = builtin_function(call, 1);
    Try attempt = {.call = call};
    Escape caught;
    if (escape_try(call_body, &attempt, &caught)) {
        return attempt.result;
    }
    if (caught.status != STATUS_ERROR || caught.ends_process || caught.errors.count == 0 ||
        caught.errors.items[0]->fault == FAULT_NONE) {
        escape_with(caught);
    }
    const char *message = caught.errors.items[0]->message;
    return BUILTIN_APPLY(call, handler, builtin_string_of(text_repaired(message, strlen(message))));
}

const Builtin library_errors[] = {
    {"error", raise_error, 1, 1, .help = "(s) stops with a run-time error that has this message"},
    {"try", try_call, 2, 2,
     .help =
         "(f, handler) what f gives; after a run-time error, what handler makes of its message"},
    {0},
};
