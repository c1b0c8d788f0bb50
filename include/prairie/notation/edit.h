/* Changed copies of a user's file, for the tools to read. */
#pragma once

#include "prairie/base/source.h"

typedef struct {
    Span span;
    const char *replacement;
} Edit;

typedef VECTOR(Edit) Edits;

void edit_replace(Edits *edits, Span span, const char *replacement);
/* Turns the text into spaces, which leaves every line and column after it where it was. */
void edit_blank(Edits *edits, Span span);
/* The text after those of the edits that are within it. Of two that overlap, the one that starts
 * first is made. */
const char *edit_apply(Span text, Edits edits);
