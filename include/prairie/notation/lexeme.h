/* Prairie reads notations with flex too. The scanners in grammar/notation/ each cut a text into
 * lexemes, and never fail: what they do not understand is a lexeme like any other. */
#pragma once

#include "prairie/base/source.h"

typedef enum {
    LEXEME_NONE,
    LEXEME_NAME,
    LEXEME_NUMBER,
    LEXEME_STRING,
    LEXEME_CHARACTER,
    LEXEME_SIGN,      /* punctuation, or anything else */
    LEXEME_DIRECTIVE, /* %token, %option; in C, a whole line that starts with # */
    LEXEME_SECTION,   /* %% */
    LEXEME_CODE,      /* C that stands alone: %{ %}, or the last section */
    LEXEME_ACTION,    /* C that belongs to a rule or a directive */
    LEXEME_TAG,       /* <type>, <CONDITION> */
    LEXEME_LABEL,     /* bison's [name]; the name of a flex definition */
    LEXEME_PATTERN,
    LEXEME_REFERENCE, /* $$, $1 or @name in an action */
} LexemeKind;

typedef struct {
    int kind; /* a LexemeKind, or a token of the notation's own grammar */
    Span span;
    const char *text;
} Lexeme;

typedef VECTOR(Lexeme) Lexemes;

Lexemes bison_lexemes(Span text);
Lexemes flex_lexemes(Span text);
Lexemes code_lexemes(Span text);

/* Past either end there is a lexeme of no kind and no text, so a reader can look around freely. */
const Lexeme *lexeme_at(Lexemes lexemes, size_t index);
bool lexeme_is(Lexemes lexemes, size_t index, const char *text);
/* Whether the word is one of these, which are separated by single spaces. */
bool lexeme_is_one_of(const char *word, const char *spaced_words);
Lexemes lexeme_slice(Lexemes lexemes, size_t start, size_t end);
/* The text between its quotes, braces or brackets; any other lexeme as it is. */
const char *lexeme_inside(const Lexeme *lexeme);
/* The C in it, without a %{ and a %} around. */
Span lexeme_code(const Lexeme *lexeme);
