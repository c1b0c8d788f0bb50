/* The parts of Zolon that have files of their own. */
#pragma once

#include "prairie/languages/session.h"

/* One statement in the REPL, which has commands and errors in the form that the report gives. */
bool zolon_enter(Session *session, Span input);
/* What `debug;` turns on: the statement's tokens, and its tree in full parentheses. */
void zolon_print_debug(const Language *language, Span input, Tokens tokens);
/* The line of a place, counted from the start of its statement. */
unsigned zolon_line_within(Span statement, Span place);
