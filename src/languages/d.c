/* D needs nothing but its grammar: no built-ins, no checks, and the usual manners. */
#include "prairie/languages/language.h"

static const Wording wording = {
    .phrases =
        (const Phrase[]){
            {"an expression", "Expr", false},
            {"a name", "Id", false},
            {"a number", "Num", false},
            {0},
        },
    .stops_at_first_error = true,
};

LANGUAGE_SYNTAX(d, wording);

const Language language_d = {
    .name = "d",
    .summary = "keyword-only syntax; let and lambda",
    .syntax = &syntax,
    .dialect = {.ending = ".d4", .style = {.has_only_floats = true}},
    .echo = ECHO_ALL,
    .repl = {.banner = "D on Prairie. Ctrl-D leaves.", .prompt = "d> ", .echo = ECHO_ALL},
};
