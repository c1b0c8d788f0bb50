#include "prairie/runtime/print.h"

#include "prairie/base/limits.h"
#include "prairie/base/stack.h"
#include "prairie/base/utf8.h"
#include "prairie/runtime/array.h"
#include "prairie/runtime/integer.h"
#include "prairie/runtime/map.h"
#include "prairie/runtime/number.h"
#include "prairie/runtime/record.h"

#include <math.h>
#include <string.h>

static void print_float(Text *text, double real, const Style *style) {
    if (style->floats == FLOATS_SHORT) {
        text_add_format(text, "%g", isnan(real) ? fabs(real) : real); /* never -nan */
    } else {
        (style->floats == FLOATS_WHOLE ? number_write_whole : number_write_shortest)(text, real);
    }
}

/* Where there is no name, the space before its % goes too. */
static void print_form(Text *text, const Style *style, Shown kind, const char *name,
                       size_t length) {
    static const char *const usual[SHOWN_KINDS] = {
        "<nothing>", "false", "true", "'%'", "<function %>", NULL, "<class %>", "<object %>"};
    kind = kind == SHOWN_BUILTIN && !style->forms[kind] ? SHOWN_FUNCTION : kind;
    const char *form = style->forms[kind] ? style->forms[kind] : usual[kind];
    size_t before = strcspn(form, "%");
    text_add_bytes(text, form,
                   before - (!name && form[before] && before && form[before - 1] == ' '));
    if (form[before]) {
        text_add_bytes(text, name ? name : "", length);
        text_add(text, form + before + 1);
    }
}

static void print_named(Text *text, const Style *style, Shown kind, const Symbol *name) {
    print_form(text, style, kind, name ? name->text : NULL, name ? name->length : 0);
}

/* A value that has a form of its own, and is known by its name. */
static void print_by_form(Text *text, Value value, const Style *style) {
    switch (value.tag) {
    case VALUE_BOOLEAN:
        return print_named(text, style, value.integer ? SHOWN_TRUE : SHOWN_FALSE, NULL);
    case VALUE_CLOSURE:
        return print_named(text, style, SHOWN_FUNCTION, value.closure->function->name);
    case VALUE_METHOD:
        return print_named(text, style, SHOWN_FUNCTION, value.method->closure->function->name);
    case VALUE_BUILTIN:
        return print_named(text, style, SHOWN_BUILTIN, symbol_named(value.builtin->name));
    case VALUE_CLASS:
        return print_named(text, style, SHOWN_CLASS, value.class->name);
    case VALUE_OPEN_CLASS:
        return print_named(text, style, SHOWN_CLASS, value.open_class->name);
    case VALUE_OBJECT:
        return print_named(text, style, SHOWN_OBJECT, value.object->class->name);
    case VALUE_RECORD:
        return print_named(text, style, SHOWN_OBJECT, value.record->layout->class->name);
    default:
        return print_named(text, style, SHOWN_NOTHING, NULL);
    }
}

static void print_atom(Text *text, Value value, const Style *style) {
    char bytes[UTF8_LONGEST];
    if (value_is_integer(value)) {
        integer_write(text, value);
    } else if (value.tag == VALUE_FLOAT) {
        print_float(text, value.real, style);
    } else if (value.tag == VALUE_STRING) {
        print_form(text, style, SHOWN_STRING, value.string->bytes, value.string->length);
    } else if (value.tag == VALUE_CHARACTER) {
        print_form(text, &(Style){0}, SHOWN_STRING, bytes, utf8_encode(value.integer, bytes));
    } else if (value.tag == VALUE_ARRAY) {
        text_add(text, "<array>");
    } else {
        print_by_form(text, value, style);
    }
}

/* ---- Values with others inside them ---- */

/* NULL for an atom. */
static const char *brackets_of(Value value) {
    if (value.tag == VALUE_LIST || (value.tag == VALUE_ARRAY && !value.array->is_fixed)) {
        return "[]";
    }
    return value.tag == VALUE_TABLE || (value.tag == VALUE_RECORD && !value.record->layout->class)
               ? "{}"
               : NULL;
}

/* One whose closing bracket is still to come. */
typedef struct {
    Value whole;     /* or the rest of a list */
    size_t position; /* in a table, twice that of the next entry, or 1 more for its value */
    bool has_begun;
} Open;

static Value next_of_table(Open *open) {
    const Map *map = open->whole.map;
    while (open->position / 2 < map->used &&
           map->entries[open->position / 2].key.tag == VALUE_UNSET) {
        open->position += 2;
    }
    if (open->position / 2 == map->used) {
        return (Value){0};
    }
    const MapEntry *entry = &map->entries[open->position / 2];
    return open->position++ % 2 ? map_value_of(entry) : map_key_of(entry);
}

/* Unset after the last. */
static Value next_part(Open *open) {
    Value whole = open->whole;
    if (whole.tag == VALUE_LIST) {
        open->whole.list = whole.list ? whole.list->rest : NULL;
        return whole.list ? whole.list->first : (Value){0};
    }
    if (whole.tag == VALUE_TABLE) {
        return next_of_table(open);
    }
    bool is_array = whole.tag == VALUE_ARRAY;
    return open->position < (is_array ? whole.array->length : whole.record->layout->count)
               ? (is_array ? whole.array->values : whole.record->fields)[open->position++]
               : (Value){0};
}

typedef struct {
    Text *text;
    VECTOR(Open) opened; /* values can nest deeper than any stack */
    Map inside;          /* those of them that could hold themselves */
} Printer;

static void open_brackets(Printer *printer, Value value, const char *brackets) {
    text_add_bytes(printer->text, brackets, 1);
    if (value.tag != VALUE_LIST && map_get(&printer->inside, map_key(value)).tag != VALUE_UNSET) {
        text_add_format(printer->text, "...%s", brackets + 1);
        return;
    }
    if (value.tag != VALUE_LIST) {
        map_put(&printer->inside, map_key(value), NOTHING);
    }
    VECTOR_PUSH(&printer->opened, (Open){.whole = value});
}

/* Writes what comes before the next part, and returns that; or closes it, and returns unset. */
static Value advance(Printer *printer) {
    Open *open = &VECTOR_LAST(&printer->opened);
    Value whole = open->whole;
    Value part = next_part(open);
    if (part.tag == VALUE_UNSET) {
        text_add(printer->text, brackets_of(whole) + 1);
        printer->opened.count--;
        if (whole.tag != VALUE_LIST) {
            map_remove(&printer->inside, map_key(whole));
        }
        return part;
    }
    bool follows_key = whole.tag == VALUE_TABLE && open->position % 2 == 0;
    text_add(printer->text, !open->has_begun ? "" : follows_key ? ": " : ", ");
    open->has_begun = true;
    if (whole.tag == VALUE_RECORD) {
        text_add_format(printer->text,
                        "%s: ", record_field_name(whole.record->layout, open->position - 1)->text);
    }
    return part;
}

/* Stops once the text is longer than `most`, or on Ctrl-C. */
static void print_at_most(Text *text, Value value, const Style *style, size_t most) {
    Printer printer = {.text = text};
    while (value.tag != VALUE_UNSET && text->length <= most) {
        const char *brackets = brackets_of(value);
        brackets ? open_brackets(&printer, value, brackets) : print_atom(text, value, style);
        value = (Value){0};
        while (value.tag == VALUE_UNSET && printer.opened.count > 0 && !stack_interrupted()) {
            value = advance(&printer);
        }
    }
}

void print_value(Text *text, Value value, const Style *style) {
    print_at_most(text, value, style, SIZE_MAX);
}

void print_bare(Text *text, Value value, const Style *style) {
    if (value.tag == VALUE_STRING) {
        text_add_bytes(text, value.string->bytes, value.string->length);
    } else if (value.tag == VALUE_INTEGER) {
        integer_write(text, value);
    } else if (value.tag == VALUE_CHARACTER) {
        text_add_character(text, (uint32_t)value.integer);
    } else {
        print_value(text, value, style);
    }
}

const char *print_kind(Value value) {
    static const char *const nouns[VALUE_BOX + 1] = {
        [VALUE_NOTHING] = "nothing",     [VALUE_BOOLEAN] = "boolean",
        [VALUE_CHARACTER] = "character", [VALUE_INTEGER] = "integer",
        [VALUE_BIG_INTEGER] = "integer", [VALUE_FLOAT] = "float",
        [VALUE_STRING] = "string",       [VALUE_LIST] = "list",
        [VALUE_ARRAY] = "array",         [VALUE_TABLE] = "table",
        [VALUE_CLOSURE] = "function",    [VALUE_BUILTIN] = "function",
        [VALUE_METHOD] = "function",     [VALUE_CLASS] = "class",
        [VALUE_OPEN_CLASS] = "class",    [VALUE_OBJECT] = "object",
        [VALUE_RECORD] = "record",
    };
    return value.tag == VALUE_RECORD && value.record->layout->class ? "object" : nouns[value.tag];
}

const char *print_briefly(Value value, const Style *style) {
    Text text = {0};
    print_at_most(&text, value, style, (size_t)UTF8_LONGEST * LIMIT_SHOWN_WORD);
    return text_visible(text_string(&text), text.length, LIMIT_SHOWN_WORD);
}

const char *print_description(Value value, const Style *style) {
    const char *shown = print_briefly(value, style);
    const char *noun = print_kind(value);
    const char *name = print_briefly(value, &(Style){.forms = {[SHOWN_CLASS] = "%", "%"}});
    if (value.tag == VALUE_NOTHING) {
        return style->forms[SHOWN_NOTHING] ? shown : "nothing (no value)";
    }
    if (value.tag == VALUE_ARRAY && value.array->is_fixed) {
        return "an array";
    }
    if (text_equal(noun, "function")) {
        return text_equal(shown, "<function>") ? "a function"
                                               : text_format("a function, %s", shown);
    }
    if (text_equal(noun, "object")) {
        return text_format("an object of class %s", name);
    }
    return text_format("the %s %s",
                       value.tag == VALUE_FLOAT && style->has_only_floats ? "number" : noun,
                       text_equal(noun, "class") ? name : shown);
}
