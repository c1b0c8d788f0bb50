#include "prairie/notation/edit.h"

#include <stdlib.h>

void edit_replace(Edits *edits, Span span, const char *replacement) {
    VECTOR_PUSH(edits, (Edit){span, replacement});
}

void edit_blank(Edits *edits, Span span) {
    char *blank = text_copy(span_bytes(span), span_length(span));
    for (char *byte = blank; *byte; byte++) {
        if (*byte != '\n' && *byte != '\t') {
            *byte = ' ';
        }
    }
    edit_replace(edits, span, blank);
}

static int compare_edits(const void *first, const void *second) {
    uint32_t one = ((const Edit *)first)->span.start;
    uint32_t other = ((const Edit *)second)->span.start;
    return (one > other) - (one < other);
}

const char *edit_apply(Span text, Edits edits) {
    if (edits.count > 1) {
        qsort(edits.items, edits.count, sizeof(Edit), compare_edits);
    }
    Text edited = {0};
    for (size_t i = 0; i < edits.count; i++) {
        const Edit *edit = &edits.items[i];
        if (edit->span.start >= text.start && edit->span.end <= text.end) {
            text_add_bytes(&edited, span_bytes(text), edit->span.start - text.start);
            text_add(&edited, edit->replacement);
            text.start = edit->span.end;
        }
    }
    text_add_bytes(&edited, span_bytes(text), span_length(text));
    return text_string(&edited);
}
