/* Syntax diagrams. Each form is a box with a track that enters on the left and leaves on the right
 * at one height, so forms nest: measure the parts, then lay the track around them. */
#include "prairie/base/stack.h"
#include "prairie/base/utf8.h"
#include "prairie/views/export.h"

/* In pixels. */
enum { LETTER = 9, PADDING = 10, HALF_HEIGHT = 13, GAP = 12, RADIUS = 10, MARGIN = 20, TITLE = 28 };

typedef struct Shape {
    const Form *form;
    int width;
    int above; /* the track */
    int below;
    VECTOR(struct Shape *) parts;
} Shape;

static int larger(int one, int other) {
    return one > other ? one : other;
}

/* How far the track of a part lies under the one before it. */
static int drop_between(const Shape *upper, const Shape *lower) {
    return larger(upper->below + GAP + lower->above, 2 * RADIUS);
}

static Shape *measure(const Form *form) {
    stack_check_nesting(form->span);
    if ((form->kind == FORM_CHOICE || form->kind == FORM_SEQUENCE) && form->parts.count == 1) {
        return measure(form->parts.items[0]);
    }
    Shape *shape = NEW(Shape);
    shape->form = form;
    if (form->kind == FORM_SYMBOL) {
        *shape = (Shape){form, (int)utf8_width(form->name) * LETTER + 2 * PADDING, HALF_HEIGHT,
                         .below = HALF_HEIGHT};
        return shape;
    }
    /* An option's bypass goes above it, and a repetition's way back below. */
    for (size_t i = 0; i < form->parts.count + (form->kind == FORM_OPTION); i++) {
        bool is_bypass = form->kind == FORM_OPTION && i == 0;
        VECTOR_PUSH(&shape->parts,
                    measure(is_bypass ? form_of(FORM_SEQUENCE, NULL)
                                      : form->parts.items[i - (form->kind == FORM_OPTION)]));
    }
    if (form->kind == FORM_REPETITION && form->parts.count == 1) {
        VECTOR_PUSH(&shape->parts, measure(form_of(FORM_SEQUENCE, NULL)));
    }
    for (size_t i = 0, depth = 0; i < shape->parts.count; i++) {
        const Shape *part = shape->parts.items[i];
        if (form->kind == FORM_SEQUENCE) {
            shape->width += part->width + (shape->width > 0 && part->width > 0 ? GAP : 0);
            shape->above = larger(shape->above, part->above);
            shape->below = larger(shape->below, part->below);
        } else {
            depth += i > 0 ? (size_t)drop_between(shape->parts.items[i - 1], part) : 0;
            shape->width = larger(shape->width, part->width + 4 * RADIUS);
            shape->above = shape->parts.items[0]->above;
            shape->below = (int)depth + part->below;
        }
    }
    return shape;
}

static const char *as_text(const char *name) {
    return text_replace(text_replace(text_replace(text_safe(name), "&", "&amp;"), "<", "&lt;"), ">",
                        "&gt;");
}

static void draw_line(Text *svg, int from, int to, int y) {
    if (from != to) {
        text_add_format(svg, "<path d=\"M%d %dH%d\"/>\n", from, y, to);
    }
}

/* From the main track at `x` down to a lower one. `way` is 1 to set out rightwards, or -1. A branch
 * goes on that way at the bottom, and a loop turns back. */
static void draw_bend(Text *svg, int x, int y, int drop, int way, bool turns_back) {
    text_add_format(svg, "<path d=\"M%d %dq%d 0 %d %dv%dq0 %d %d %d\"/>\n", x, y, way * RADIUS,
                    way * RADIUS, RADIUS, drop - 2 * RADIUS, RADIUS,
                    (turns_back ? -way : way) * RADIUS, RADIUS);
}

/* On the way back of a loop, a sequence reads from right to left. */
static void draw(Text *svg, const Shape *shape, int x, int y, bool is_backwards);

static void draw_branches(Text *svg, const Shape *shape, int x, int y, bool is_backwards) {
    bool is_loop = shape->form->kind == FORM_REPETITION;
    int inset = is_loop ? 2 * RADIUS : 0;
    for (size_t i = 0, drop = 0; i < shape->parts.count; i++) {
        const Shape *part = shape->parts.items[i];
        int start = x + (shape->width - part->width) / 2;
        int margin = i > 0 ? 2 * RADIUS : 0;
        drop += i > 0 ? (size_t)drop_between(shape->parts.items[i - 1], part) : 0;
        if (i > 0) {
            draw_bend(svg, x + inset, y, (int)drop, is_loop ? -1 : 1, is_loop);
            draw_bend(svg, x + shape->width - inset, y, (int)drop, is_loop ? 1 : -1, is_loop);
        }
        if (i > 0 && is_loop) {
            text_add_format(svg, "<path d=\"M%d %dl4 -6l4 6\"/>\n",
                            x + (is_backwards ? shape->width - RADIUS : RADIUS) - 4,
                            y + (int)drop / 2 + 3);
        }
        draw_line(svg, x + margin, start, y + (int)drop);
        draw(svg, part, start, y + (int)drop, is_backwards != (is_loop && i > 0));
        draw_line(svg, start + part->width, x + shape->width - margin, y + (int)drop);
    }
}

static void draw(Text *svg, const Shape *shape, int x, int y, bool is_backwards) {
    const Form *form = shape->form;
    if (form->kind == FORM_SYMBOL) {
        text_add_format(
            svg,
            "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"%d\" fill=\"%s\"/>\n"
            "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s</text>\n",
            x, y - HALF_HEIGHT, shape->width, 2 * HALF_HEIGHT, form->is_terminal ? HALF_HEIGHT : 0,
            form->is_terminal ? "#fbf0d3" : "#e8f0f7", x + shape->width / 2, y + 5,
            as_text(form->name));
    } else if (form->kind != FORM_SEQUENCE) {
        draw_branches(svg, shape, x, y, is_backwards);
    }
    for (size_t i = 0, used = 0; form->kind == FORM_SEQUENCE && i < shape->parts.count; i++) {
        const Shape *part = shape->parts.items[is_backwards ? shape->parts.count - 1 - i : i];
        int gap = used > 0 && part->width > 0 ? GAP : 0;
        draw_line(svg, x + (int)used, x + (int)used + gap, y);
        draw(svg, part, x + (int)used + gap, y, is_backwards);
        used += (size_t)(gap + part->width);
    }
}

Track export_track(const Form *body, int top) {
    const Shape *shape = measure(body);
    int y = top + GAP + larger(shape->above, RADIUS);
    int end = 2 * MARGIN + shape->width + MARGIN;
    Track track = {.right = end + MARGIN, .bottom = y + larger(shape->below, RADIUS) + GAP};
    text_add_format(&track.shapes, "<path d=\"M%d %dv12m0 -6h%dM%d %dh%dm0 -6v12\"/>\n", MARGIN,
                    y - 6, MARGIN, end - MARGIN, y, MARGIN);
    draw(&track.shapes, shape, 2 * MARGIN, y, false);
    return track;
}

Text export_railroad(Productions rules) {
    Text body = {0};
    int width = 0;
    int y = 0;
    for (size_t i = 0; i < rules.count; i++) {
        const char *name = rules.items[i].name;
        Track track = export_track(rules.items[i].body, y + TITLE);
        text_add_format(&body, "<text x=\"%d\" y=\"%d\" font-weight=\"bold\">%s</text>\n%s", MARGIN,
                        y + TITLE, as_text(name), text_string(&track.shapes));
        y = track.bottom;
        width = larger(width, larger(track.right, 2 * MARGIN + (int)utf8_width(name) * LETTER));
    }
    Text svg = {0};
    text_add_format(&svg,
                    "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$d\" height=\"%2$d\" "
                    "viewBox=\"0 0 %1$d %2$d\">\n"
                    "<style>path { fill: none } path, rect { stroke: #5b7083; stroke-width: 1.5 } "
                    "text { font-family: monospace; font-size: 15px; fill: #1c2530 }</style>\n"
                    "<rect width=\"100%%\" height=\"100%%\" fill=\"white\" style=\"stroke: "
                    "none\"/>\n%3$s</svg>\n",
                    width, y + MARGIN, text_string(&body));
    return svg;
}
