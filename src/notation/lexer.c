/* What each scanner in grammar/notation/ needs around it. This file is compiled once for each,
 * with LEXER_SCANNER naming the C that flex wrote and LEXER_FUNCTION the function to define. */
#include "prairie/notation/lexeme.h"

#include "prairie/base/symbol.h"

#include <string.h>

static int depth;    /* of brackets, for a scanner that has to count them */
static int resuming; /* the start condition to go back to */

#include LEXER_SCANNER /* NOLINT(bugprone-suspicious-include) */

/* The text has no zero byte, so the one added at its end is how a scanner sees that a lexeme of
 * several matches is cut short. Flex's own <<EOF>> would come too late, with the text gone. */
Lexemes LEXER_FUNCTION(Span text) {
    size_t length = span_length(text);
    char *buffer = memory_allocate_bytes(length + 3);
    memcpy(buffer, span_bytes(text), length);
    memset(buffer + length, 0, 3);
    yylex_destroy();
    depth = resuming = 0;
    yy_scan_buffer(buffer, length + 3);
    Lexemes lexemes = {0};
    for (int kind; (kind = yylex());) {
        size_t start = (size_t)(yytext - buffer);
        size_t end = start + (size_t)yyleng < length ? start + (size_t)yyleng : length;
        Span span = {text.source, text.start + (uint32_t)start, text.start + (uint32_t)end};
        VECTOR_PUSH(&lexemes, (Lexeme){kind, span, symbol_intern(yytext, end - start)->text});
    }
    yylex_destroy();
    return lexemes;
}
