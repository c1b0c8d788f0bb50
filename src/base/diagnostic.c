#include "prairie/base/diagnostic.h"

#include "prairie/base/limits.h"
#include "prairie/base/output.h"
#include "prairie/base/utf8.h"

#include <stdlib.h>
#include <string.h>

enum { TAB_WIDTH = 4 };

Diagnostic *diagnostics_error(Diagnostics *all, Span place, const char *format, ...) {
    Diagnostic *diagnostic = NEW(Diagnostic);
    diagnostic->place = place;
    diagnostic->message = TEXT_FORMAT_ARGUMENTS(format);
    VECTOR_PUSH(all, diagnostic);
    return diagnostic;
}

void diagnostics_warning(Diagnostics *all, Span place, const char *format, ...) {
    diagnostics_error(all, place, "%s", TEXT_FORMAT_ARGUMENTS(format))->is_warning = true;
}

void diagnostics_add_all(Diagnostics *all, Diagnostics more) {
    for (size_t i = 0; i < more.count; i++) {
        VECTOR_PUSH(all, more.items[i]);
    }
}

bool diagnostics_have_error(const Diagnostics *all) {
    for (size_t i = 0; i < all->count; i++) {
        if (!all->items[i]->is_warning) {
            return true;
        }
    }
    return false;
}

static int compare_places(const void *first, const void *second) {
    const Diagnostic *one = *(Diagnostic *const *)first;
    const Diagnostic *other = *(Diagnostic *const *)second;
    if (one->place.start == other->place.start) {
        return strcmp(one->message, other->message);
    }
    return one->place.start < other->place.start ? -1 : 1;
}

void diagnostics_sort(Diagnostics *all) {
    if (all->count > 1) {
        qsort(all->items, all->count, sizeof(Diagnostic *), compare_places);
    }
}

/* The part of a line that is shown: all of it, or a stretch of a long one around the place. */
static Span excerpt_around(Span place) {
    const char *text = place.source->text.bytes;
    Span excerpt = {place.source, place.start, place.start};
    size_t characters = 0;
    while (excerpt.start > 0 && text[excerpt.start - 1] != '\n' &&
           characters < LIMIT_SHOWN_LINE * 3 / 4) {
        characters += !utf8_is_continuation(text[--excerpt.start]);
    }
    while (text[excerpt.end] && text[excerpt.end] != '\n' &&
           (characters < LIMIT_SHOWN_LINE || utf8_is_continuation(text[excerpt.end]))) {
        characters += !utf8_is_continuation(text[excerpt.end++]);
    }
    return excerpt;
}

/* Adds source text to a line being shown, and returns the line's width so far. */
static size_t add_source(Text *line, const char *from, const char *to) {
    while (from < to) {
        uint32_t character = utf8_next(&from, to);
        if (character == '\t') {
            text_add_repeated(line, " ", TAB_WIDTH - utf8_width(text_string(line)) % TAB_WIDTH);
        } else {
            text_add_character(line, utf8_harmless(character));
        }
    }
    return utf8_width(text_string(line));
}

static void print_excerpt(Span place, Colour colour) {
    const char *text = place.source->text.bytes;
    Span excerpt = excerpt_around(place);
    const char *marked_end = text + (place.end < excerpt.end ? place.end : excerpt.end);

    Text line = {0};
    text_add(&line, excerpt.start > 0 && text[excerpt.start - 1] != '\n' ? "..." : "");
    size_t indent = add_source(&line, text + excerpt.start, text + place.start);
    size_t marked = add_source(&line, text + place.start, marked_end) - indent;
    add_source(&line, marked_end, text + excerpt.end);
    text_add(&line, text[excerpt.end] && text[excerpt.end] != '\n' ? "..." : "");

    Text marker = {0};
    text_add(&marker, "^");
    text_add_repeated(&marker, "~", marked > 0 ? marked - 1 : 0);
    const char *number = text_format("%5u", span_position(place).line);
    fprintf(stderr, "%s | %s\n%*s | %*s%s\n", number, text_string(&line), (int)strlen(number), "",
            (int)indent, "", output_coloured(stderr, colour, text_string(&marker)));
}

static const char *shown(const char *message) {
    return text_visible(message, strlen(message), LIMIT_SHOWN_MESSAGE);
}

static void print_message(Span place, const char *label, Colour colour, const char *message) {
    const char *location = place.source ? span_location(place) : "prairie";
    fprintf(stderr, "%s: %s %s\n", output_coloured(stderr, COLOUR_BOLD, location),
            output_coloured(stderr, colour, label), shown(message));
    if (place.source) {
        print_excerpt(place, colour);
    }
}

static void print_diagnostic(const Diagnostic *diagnostic) {
    if (diagnostic->is_warning) {
        print_message(diagnostic->place, "warning:", COLOUR_YELLOW, diagnostic->message);
    } else {
        print_message(diagnostic->place, "error:", COLOUR_RED, diagnostic->message);
    }
    if (diagnostic->note) {
        print_message(diagnostic->note_place, "note:", COLOUR_CYAN, diagnostic->note);
    }
    for (size_t i = 0; i < diagnostic->details.count; i++) {
        fprintf(stderr, "  %s\n", shown(diagnostic->details.items[i]));
    }
}

void diagnostics_print(Diagnostics *all) {
    size_t errors = 0;
    size_t warnings = 0;
    if (all->count > 0) {
        output_flush_quietly();
    }
    for (size_t i = 0; i < all->count; i++) {
        size_t *seen = all->items[i]->is_warning ? &warnings : &errors;
        if (++*seen <= LIMIT_ERRORS) {
            print_diagnostic(all->items[i]);
        }
    }
    if (errors > LIMIT_ERRORS || warnings > LIMIT_ERRORS) {
        fprintf(stderr, "prairie: too many %s; only the first %d are shown\n",
                errors > LIMIT_ERRORS ? "errors" : "warnings", LIMIT_ERRORS);
    }
    *all = (Diagnostics){0};
}

void diagnostics_remark(const char *format, ...) {
    print_message(NOWHERE, "note:", COLOUR_CYAN, TEXT_FORMAT_ARGUMENTS(format));
}
