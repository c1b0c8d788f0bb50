/* Finding each separate syntax error in a text. */
#pragma once

#include "prairie/base/diagnostic.h"
#include "prairie/syntax/syntax.h"

/* Adds the errors, and returns whether there was any. */
bool recovery_find_errors(Syntax *syntax, Span input, Diagnostics *errors);
