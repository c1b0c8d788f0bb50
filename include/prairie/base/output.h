/* Standard output. A write that fails ends the process: with an error if the disk is full, and
 * quietly if the reader of a pipe has left. */
#pragma once

#include "prairie/base/text.h"

#include <stdio.h>

typedef enum {
    COLOUR_NONE = 0,
    COLOUR_BOLD = 1,
    COLOUR_FAINT = 2,
    COLOUR_RED = 31,
    COLOUR_GREEN = 32,
    COLOUR_YELLOW = 33,
    COLOUR_CYAN = 36,
} Colour;

void output_write(const char *bytes, size_t length);
void output_text(const Text *text);
PRINTF_LIKE(1) void output_format(const char *format, ...);
void output_flush(void);
/* Never escapes: a failure waits for the next write or flush. */
void output_flush_quietly(void);

/* Colour is for a terminal only, and not under NO_COLOR. */
bool output_wants_colour(FILE *stream);
const char *output_paint(Colour colour, const char *string);
/* The terminal's width, or $COLUMNS, or a usual width for a file. */
size_t output_width(void);
