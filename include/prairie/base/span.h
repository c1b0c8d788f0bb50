/* A stretch of source text. Bison's @1, @$ and flex's *yylloc are all spans. */
#pragma once

#include <stdint.h>

typedef struct Source Source;

typedef struct {
    Source *source;
    uint32_t start; /* the offset of the first byte */
    uint32_t end;   /* the offset just past the last */
} Span;
