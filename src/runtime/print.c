#include "prairie/runtime/print.h"

#include "prairie/base/limits.h"
#include "prairie/base/utf8.h"
#include "prairie/runtime/integer.h"
#include "prairie/runtime/map.h"
#include "prairie/runtime/number.h"

#include <math.h>

static void print_float(Text *text, double real, const Style *style) {
    if (style->has_short_floats) {
        text_add_format(text, "%g", isnan(real) ? fabs(real) : real); /* never -nan */
    } else {
        number_write_shortest(text, real);
    }
}

static void print_function(Text *text, const char *name, const Style *style) {
    bool is_named = name && !style->hides_function_names;
    text_add_format(text, "<function%s%s>", is_named ? " " : "", is_named ? name : "");
}

static const char *closure_name(const Closure *closure) {
    return closure->function->name ? closure->function->name->text : NULL;
}

/* A value with nothing to print inside it; so a table is one that is open already. */
static void print_atom(Text *text, Value value, const Style *style) {
    switch (value.tag) {
    case VALUE_BOOLEAN:
        text_add(text, value.integer ? "true" : "false");
        break;
    case VALUE_INTEGER:
    case VALUE_BIG_INTEGER:
        integer_write(text, value);
        break;
    case VALUE_FLOAT:
        print_float(text, value.real, style);
        break;
    case VALUE_CHARACTER:
    case VALUE_STRING:
        text_add(text, "'");
        print_bare(text, value, style);
        text_add(text, "'");
        break;
    case VALUE_LIST:
        text_add(text, "[]");
        break;
    case VALUE_TABLE:
        text_add(text, "{...}");
        break;
    case VALUE_ARRAY:
        text_add(text, "<array>");
        break;
    case VALUE_CLOSURE:
        print_function(text, closure_name(value.closure), style);
        break;
    case VALUE_METHOD:
        print_function(text, closure_name(value.method->closure), style);
        break;
    case VALUE_BUILTIN:
        print_function(text, value.builtin->name, style);
        break;
    case VALUE_CLASS:
        text_add_format(text, "<class %s>", value.class->name->text);
        break;
    case VALUE_OBJECT:
        text_add_format(text, "<object %s>", value.object->class->name->text);
        break;
    default:
        text_add(text, "<nothing>");
    }
}

/* A list or a table whose closing bracket is still to come. */
typedef struct {
    Map *map;
    const Pair *rest;
    size_t position; /* in a table, twice that of the next entry, or 1 more for its value */
    bool has_begun;
} Open;

/* Writes what comes before the next part, and returns that; or closes it, and returns unset. */
static Value advance(Text *text, Open *open) {
    Map *map = open->map;
    while (map && open->position / 2 < map->used &&
           map->entries[open->position / 2].key.tag == VALUE_UNSET) {
        open->position += 2;
    }
    if (map ? open->position / 2 == map->used : !open->rest) {
        text_add(text, map ? "}" : "]");
        if (map) {
            map->open_in_print = 0;
        }
        return (Value){0};
    }
    text_add(text, !open->has_begun ? "" : open->position % 2 ? ": " : ", ");
    open->has_begun = true;
    if (map) {
        const MapEntry *entry = &map->entries[open->position / 2];
        return open->position++ % 2 ? entry->value : entry->key;
    }
    const Pair *pair = open->rest;
    open->rest = pair->rest;
    return pair->first;
}

/* Stops once the text is longer than `most`. Values can nest deeper than any stack, so those still
 * open wait in a vector. Each print has a number, so one that stops early has no marks to clear. */
static void print_at_most(Text *text, Value value, const Style *style, size_t most) {
    static size_t prints;
    VECTOR(Open) opened = {0};
    for (prints++; text->length <= most;) {
        if (value.tag == VALUE_LIST && value.list) {
            text_add(text, "[");
            VECTOR_PUSH(&opened, (Open){.rest = value.list});
        } else if (value.tag == VALUE_TABLE && value.map->open_in_print != prints) {
            text_add(text, "{");
            value.map->open_in_print = prints;
            VECTOR_PUSH(&opened, (Open){.map = value.map});
        } else {
            print_atom(text, value, style);
        }
        while (opened.count > 0 &&
               (value = advance(text, &VECTOR_LAST(&opened))).tag == VALUE_UNSET) {
            opened.count--;
        }
        if (opened.count == 0) {
            return;
        }
    }
}

void print_value(Text *text, Value value, const Style *style) {
    print_at_most(text, value, style, SIZE_MAX);
}

void print_bare(Text *text, Value value, const Style *style) {
    if (value.tag == VALUE_STRING) {
        text_add_bytes(text, value.string->bytes, value.string->length);
    } else if (value.tag == VALUE_CHARACTER) {
        text_add_character(text, (uint32_t)value.integer);
    } else {
        print_value(text, value, style);
    }
}

static const char *noun_for(Value value, const Style *style) {
    static const char *const nouns[VALUE_BOX + 1] = {
        [VALUE_BOOLEAN] = "boolean", [VALUE_CHARACTER] = "character",
        [VALUE_INTEGER] = "integer", [VALUE_BIG_INTEGER] = "integer",
        [VALUE_FLOAT] = "float",     [VALUE_STRING] = "string",
        [VALUE_LIST] = "list",       [VALUE_TABLE] = "table",
    };
    return value.tag == VALUE_FLOAT && style->has_only_floats ? "number" : nouns[value.tag];
}

const char *print_description(Value value, const Style *style) {
    Text text = {0};
    print_at_most(&text, value, style, (size_t)UTF8_LONGEST * LIMIT_SHOWN_WORD);
    const char *shown = text_visible(text.bytes, text.length, LIMIT_SHOWN_WORD);
    const char *noun = noun_for(value, style);
    switch (value.tag) {
    case VALUE_NOTHING:
        return "nothing (no value)";
    case VALUE_ARRAY:
        return "an array";
    case VALUE_CLASS:
        return text_format("the class %s", symbol_shown(value.class->name));
    case VALUE_OBJECT:
        return text_format("an object of class %s", symbol_shown(value.object->class->name));
    default:
        if (noun) {
            return text_format("the %s %s", noun, shown);
        }
        return text_equal(shown, "<function>") ? "a function"
                                               : text_format("a function, %s", shown);
    }
}
