/* What a new language starts from: the rules that most languages share, and no words, advice or
 * built-in functions of any other. Its fork.conf says the rest. */
#include "prairie/languages/language.h"

static const Wording wording = {
    .phrases = (const Phrase[]){{0}},
    .brackets = "( ) [ ] { }",
    .boundaries = "; { }",
    .continuations = "else } ) ]",
};

static Syntax syntax = {.wording = &wording, .grammar_text = "", .scanner_text = ""};

const Language language_neutral = {
    .name = "neutral",
    .syntax = &syntax,
    .dialect = {.ending = "",
                .style = {.forms = {[SHOWN_STRING] = "\"%\""}},
                .undeclared = UNDECLARED_IS_CHECKED},
    .repl = {.echo = ECHO_ALL},
};
