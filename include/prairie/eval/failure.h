/* Run-time errors. Each escapes with its place and the list of active calls. */
#pragma once

#include "prairie/base/escape.h"
#include "prairie/eval/frame.h"

PRINTF_LIKE(4)
RARELY_CALLED _Noreturn void failure_raise(const Frame *frame, const Node *node, Fault fault,
                                           const char *format, ...);
RARELY_CALLED _Noreturn void failure_unbound(const Frame *frame, const Node *name);
/* For when stack_must_stop says so, or calls are too deep: Ctrl-C, or a stack overflow. */
RARELY_CALLED _Noreturn void failure_stop(const Frame *frame, const Node *node);

_Noreturn void failure_throw(const Frame *frame, const Node *node, Value thrown);
/* What was thrown, or else the error's message. Only a program's own faults can be caught: exit,
 * Ctrl-C, a full heap and the end of its time escape again. */
Value failure_catch(Escape escape);

/* For a name that means nothing: those that would have, and an ending for the message. */
Strings failure_names_around(Machine *machine, const Node *program, Span place);
const char *failure_advice_on_name(Machine *machine, const Symbol *name, Strings known);

void failure_check_interrupt(const Frame *frame, const Node *node);
const char *failure_describe(const Frame *frame, Value value);
