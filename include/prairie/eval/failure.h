/* Run-time errors. Each escapes with its place and the list of active calls. */
#pragma once

#include "prairie/eval/frame.h"

PRINTF_LIKE(4)
RARELY_CALLED _Noreturn void failure_raise(const Frame *frame, const Node *node, Fault fault,
                                           const char *format, ...);
RARELY_CALLED _Noreturn void failure_unbound(const Frame *frame, const Node *name);
/* For when stack_must_stop says so, or calls are too deep: Ctrl-C, or a stack overflow. */
RARELY_CALLED _Noreturn void failure_stop(const Frame *frame, const Node *node);

void failure_check_interrupt(const Frame *frame, const Node *node);
const char *failure_describe(const Frame *frame, Value value);
