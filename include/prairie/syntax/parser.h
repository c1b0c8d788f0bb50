/* Running a language's bison parser. */
#pragma once

#include "prairie/base/diagnostic.h"
#include "prairie/syntax/ast.h"
#include "prairie/syntax/syntax.h"

/* The tree of the input, or NULL with the reasons added to `errors`. */
Node *parser_parse(Syntax *syntax, Span input, Diagnostics *errors);

/* Ends the parse because the running action has built a wrong tree. */
_Noreturn void parser_reject_action(const char *problem);
