/* Running a language's flex scanner over a span of source. */
#pragma once

#include "prairie/syntax/syntax.h"

typedef struct {
    int symbol; /* NO_SYMBOL for text that is no token of the grammar */
    Span span;
    const char *error; /* what the scanner said of such text, if anything */
    bool is_unclosed;  /* a string or comment that runs to the end of the text */
} Token;

typedef VECTOR(Token) Tokens;

struct Scanner {
    Syntax *syntax;
    void *flex;
    Span input;
    char *buffer; /* flex writes into what it scans, so this is a copy of the input */
    Token token;  /* the one being scanned */
    bool skips_ahead;
};

Scanner *scanner_open(Syntax *syntax, Span input);
/* Goes on with other input, in whatever start condition the scanner is in. */
void scanner_feed(Scanner *scanner, Span input);
/* SYMBOL_END at the end of the input. */
Token scanner_next(Scanner *scanner);

/* Without the end-of-input token. */
Tokens scanner_all_tokens(Syntax *syntax, Span input);
/* Adds it, just past the last token. */
void scanner_add_end(Tokens *tokens, Span input);
Integers scanner_symbols_of(Tokens tokens);
