/* Standard input, decoded as source text is. A program and a piped REPL read from the same place,
 * so neither loses what the other has buffered. Output is flushed before any wait, and Ctrl-C
 * during a wait reads as the end of the input. */
#pragma once

#include "prairie/base/text.h"

/* Adds the next line, without its line end. Each of these returns false at the end of input. */
bool input_line(Text *line);
/* Adds all that has arrived, waiting if nothing has. */
bool input_available(Text *text);
/* These two skip white space first. */
bool input_word(Text *word);
bool input_character(uint32_t *character);
/* Undoes the input_line that has just succeeded. */
void input_give_back_line(void);

/* How many line ends have been read. */
size_t input_lines_read(void);
