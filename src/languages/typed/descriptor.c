/* Typed: a checker between its parser and the evaluator, and advice for habits from C and Java. */
#include "prairie/languages/language.h"
#include "prairie/languages/typed.h"
#include "prairie/syntax/mistake.h"

#define TYPE_WORDS "int char bool float"

static const char *hint_for_order(const Mistake *mistake) {
    bool declares = mistake_has(mistake, 0, TYPE_WORDS " final void");
    if (declares && mistake_expects(mistake, "while")) {
        return mistake_has(mistake, 2, "(") ? "a method cannot start here, so is a '}' missing?"
                                            : "in a block, declarations come before statements";
    }
    if (mistake_has(mistake, 0, "; = [") && mistake_follows(mistake, 2, "Methoddecls")) {
        return "fields come before methods";
    }
    if (mistake_has(mistake, 0, "final") && mistake_expects(mistake, "void")) {
        return "fields come before methods";
    }
    if (mistake_has(mistake, 0, "(") && mistake_has(mistake, -2, TYPE_WORDS)) {
        return "a method cannot start here, so is a '}' missing?";
    }
    return NULL;
}

/* Words of other languages read here as names, and the error comes a little after them. */
static const char *hint_for_foreign_word(const Mistake *mistake) {
    static const char *const advice[][2] = {
        {"for", "there is no 'for', so use 'while'"},
        {"do", "there is no 'do', so use 'while'"},
        {"then", "there is no 'then'"},
        {"break", "there is no 'break', but 'return' leaves a loop"},
        {"public", "there is no 'public'"},
        {"static", "there is no 'static'"},
    };
    enum { FARTHEST = 4 };
    for (int back = 0; back <= FARTHEST && (size_t)back <= mistake->index; back++) {
        for (size_t i = 0; i < COUNT_OF(advice); i++) {
            if (span_is(mistake_span(mistake, -back), advice[i][0])) {
                return advice[i][1];
            }
        }
    }
    return NULL;
}

static const char *hint(const Mistake *mistake) {
    if (hint_for_foreign_word(mistake)) {
        return hint_for_foreign_word(mistake);
    }
    bool follows_expression = mistake_expects(mistake, "*");
    if (mistake_expects(mistake, ";") && mistake->index > 0 &&
        mistake_starts_line(mistake->tokens, mistake->index) && !mistake_expects(mistake, "}")) {
        return text_format("is a ';' missing at the end of line %u?",
                           span_position(mistake_span(mistake, -1)).line);
    }
    if (mistake_has(mistake, 0, "=") && follows_expression) {
        return "to compare, write '=='";
    }
    if (mistake_has(mistake, 0, "?") && follows_expression) {
        return "a conditional needs its own parentheses, as in (c ? a : b)";
    }
    if (mistake_has(mistake, 0, "++ --") && !mistake_expects(mistake, "=")) {
        return "'++' and '--' stand only after a variable, as a statement of their own";
    }
    if (mistake_has(mistake, 0, "+ - * /") && mistake_has(mistake, 1, "=")) {
        return "there is no compound assignment, so write x = x + 1";
    }
    if (mistake_has(mistake, 0, "id") && mistake_has(mistake, -1, "id")) {
        return "the types are int, char, bool and float";
    }
    if (mistake_has(mistake, 0, ",") && mistake_expects(mistake, ";") &&
        (mistake_follows(mistake, 1, "Type") || mistake_follows(mistake, 3, "Type"))) {
        return "each variable needs a declaration of its own";
    }
    return hint_for_order(mistake);
}

static const char *stray_hint(const Mistake *mistake) {
    Span stray = mistake_span(mistake, 0);
    return span_is(stray, "%")   ? "for a remainder, write a - a / b * b"
           : span_is(stray, "_") ? "a name has only letters and digits"
                                 : NULL;
}

static const Wording wording = {
    .phrases =
        (const Phrase[]){
            {"an expression", "Expr", false},
            {"a declaration", "Fielddecl", false},
            {"a statement", "Stmt", false},
            {"a method", "Methoddecl", false},
            {"a type", "Type", false},
            {"an operator", "* / + - < > <= >= == <> || && ? [ (", true},
            {"a name", "id", false},
            {"a whole number", "intlit", false},
            {"a number", "floatlit", false},
            {"a character", "charlit", false},
            {"a string", "strlit", false},
            {0},
        },
    .brackets = "( ) [ ] { }",
    .boundaries = "; { }",
    .continuations = "else } )",
    .hint = hint,
    .stray_hint = stray_hint,
};

LANGUAGE_SYNTAX(typed, wording);

const Language language_typed = {
    .name = "typed",
    .summary = "precedence declarations, the dangling else, static types",
    .syntax = &syntax,
    .dialect = {.ending = ".as"},
    .check = typed_check,
    .result_is_status = true,
    .repl = {.banner = "Typed on Prairie. Enter a class to run it; Ctrl-D leaves.",
             .prompt = "typed> "},
};
