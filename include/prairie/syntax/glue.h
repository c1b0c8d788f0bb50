/* Where Prairie meets the code that flex and bison generate. */
#pragma once

#include "prairie/grammar.h"

/* One language's scanner and parser. `flex` is a yyscan_t. */
typedef struct {
    void *(*open)(Scanner *scanner);
    void (*feed)(void *flex, char *buffer, size_t size); /* the last two bytes are zero */
    int (*scan)(void *flex, Span *span);
    int (*parse)(void *flex, Node **tree);
    int *debug; /* yydebug */
} Generated;

#pragma GCC visibility push(default)

void *glue_allocate(size_t size);
void *glue_resize(void *block, size_t size);
/* Before each scanner action: the span of the text matched. */
Span glue_match(Scanner *scanner, const char *text, size_t length);
/* Before each parser action: @$, from the spans right[1] to right[count]. */
Span glue_reduce(const Span *right, int count, int rule_line);
void glue_parser_error(Span place, const char *message);
_Noreturn void glue_scanner_failure(const char *message);
extern const int glue_deepest_nesting;

#pragma GCC visibility pop
