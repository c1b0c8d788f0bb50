#include "prairie/tree.h"
#include "prairie/value.h"

#include <string.h>

static Value power(const Value *arguments, size_t count) {
    (void)count;
    long long result = 1;
    long long exponent = prairie_to_integer(arguments[1]);
    if (exponent < 0) {
        prairie_fail("the exponent %lld is negative", exponent);
    }
    for (; exponent > 0; exponent--) {
        result *= prairie_to_integer(arguments[0]);
    }
    return prairie_integer(result);
}

/* A table from each element to what the function makes of it. */
static Value tabulate(const Value *arguments, size_t count) {
    (void)count;
    Value table = prairie_table();
    for (size_t i = 0; i < prairie_length(arguments[1]); i++) {
        Value element = prairie_get(arguments[1], prairie_integer((long long)i));
        prairie_set(table, element, prairie_call(arguments[0], &element, 1));
    }
    return table;
}

static Value describe(const Value *arguments, size_t count) {
    if (count == 0) {
        return prairie_nothing();
    }
    Value parts[] = {prairie_string(prairie_kind(arguments[0])),
                     prairie_string(prairie_show(arguments[0])),
                     prairie_boolean(prairie_to_boolean(arguments[0]))};
    return prairie_array(parts, 3);
}

/* Halves the field that has this name. */
static Value halve(const Value *arguments, size_t count) {
    (void)count;
    Value key = prairie_string(prairie_to_string(arguments[1]));
    prairie_set(arguments[0], key,
                prairie_float(prairie_to_float(prairie_get(arguments[0], key)) / 2));
    return arguments[0];
}

void fork_start(void) {
    prairie_define("**", power, 2, 2);
    prairie_define("tabulate", tabulate, 2, 2);
    prairie_define("Describe", describe, 0, -1);
    prairie_define("halve", halve, 2, 2);
}

/* A literal must have the declared type, but an integer is made a float where one is wanted. */
static void check_declaration(Node *node) {
    Node *value = node_child(node, 0);
    const char *type = node_name(node_annotation(node));
    if (!node_is(value, "literal") || strcmp(node_name(value), type) == 0) {
        return;
    }
    if (strcmp(type, "float") == 0 && strcmp(prairie_kind(node_value(value)), "integer") == 0) {
        node_replace(node, 0, ast_cast(node_place(value), TYPE_FLOAT, value));
    } else if (strcmp(node_name(value), "nothing") == 0) {
        prairie_warning(node_place(node), "'%s' has a type but no value", node_name(node));
    } else {
        char *copy = strcpy(prairie_allocate(strlen(type) + 1), type);
        prairie_error(node_place(value), "this %s is no %s", node_kind(value), copy);
    }
}

void fork_check(Node *node) {
    if (node_is(node, "declare") && node_annotation(node)) {
        check_declaration(node);
    }
    for (size_t i = 0; i < node_count(node); i++) {
        fork_check(node_child(node, i));
    }
}
