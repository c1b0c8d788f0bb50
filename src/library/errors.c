/* Raising a run-time error, and catching one. */
#include "prairie/library/library.h"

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

static Value try_call(const Call *call) {
    builtin_function(call, 0);
    Value handler = builtin_function(call, 1);
    Try attempt = {.call = call};
    Escape caught;
    if (escape_try(call_body, &attempt, &caught)) {
        return attempt.result;
    }
    return BUILTIN_APPLY(call, handler, failure_catch(caught));
}

const Builtin library_errors[] = {
    {"error", raise_error, 1, 1, .help = "(s) stops with a run-time error that has this message"},
    {"try", try_call, 2, 2,
     .help =
         "(f, handler) what f gives; after a run-time error, what handler makes of its message"},
    {0},
};
