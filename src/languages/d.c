/* D needs nothing but its grammar: no built-ins, no checks, and the usual manners. */
#include "prairie/languages/language.h"
#include "prairie/syntax/mistake.h"

static const char *stray_hint(const Mistake *mistake) {
    if (mistake_expects(mistake, "frodo")) {
        return "the operators are frodo (+), gollum (-), samwise (*) and sauron (remainder)";
    }
    return *span_bytes(mistake_span(mistake, 0)) == '(' ? "parentheses are written o ... o" : NULL;
}

static const Wording wording = {
    .phrases =
        (const Phrase[]){
            {"an expression", "Expr", false},
            {"a name", "Id", false},
            {"a number", "Num", false},
            {0},
        },
    .stops_at_first_error = true,
    .stray_hint = stray_hint,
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
