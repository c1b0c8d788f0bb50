#include "prairie/runtime/value.h"

#include "prairie/base/stack.h"
#include "prairie/base/utf8.h"
#include "prairie/base/vector.h"
#include "prairie/runtime/number.h"

#include <string.h>

Value value_string(const char *bytes, size_t length) {
    String *string = memory_allocate_bytes(sizeof(String) + length + 1);
    *string = (String){.length = length};
    memcpy(string->bytes, bytes, length);
    string->bytes[length] = '\0';
    return (Value){VALUE_STRING, .string = string};
}

Value value_box(Value content) {
    Value *box = memory_take(sizeof(Value));
    *box = content;
    return (Value){VALUE_BOX, .box = box};
}

const Pair *value_pair(Value first, const Pair *rest) {
    Pair *pair = memory_take(sizeof(Pair));
    *pair = (Pair){first, rest};
    return pair;
}

const Pair *value_list_of(const Value *items, size_t count) {
    const Pair *list = NULL;
    while (count > 0) {
        list = value_pair(items[--count], list);
    }
    return list;
}

size_t value_list_length(const Pair *list) {
    size_t length = 0;
    for (; list; list = list->rest) {
        length++;
    }
    return length;
}

void value_list_add(ListBuilder *builder, Value element) {
    Pair *pair = memory_take(sizeof(Pair));
    *pair = (Pair){element, NULL};
    *(builder->last ? &builder->last->rest : &builder->list) = pair;
    builder->last = pair;
}

size_t value_string_characters(const String *string) {
    if (string->characters == 0) {
        ((String *)string)->characters = utf8_count(string->bytes, string->length);
    }
    return string->characters;
}

/* For any two values but a pair of lists that both have elements. */
static bool shallow_equal(Value first, Value second) {
    if (value_is_number(first) && value_is_number(second)) {
        return number_compare(OP_EQUAL, first, second);
    }
    if (first.tag != second.tag) {
        return false;
    }
    if (first.tag == VALUE_STRING) {
        return first.string->length == second.string->length &&
               memcmp(first.string->bytes, second.string->bytes, first.string->length) == 0;
    }
    if (first.tag == VALUE_METHOD) {
        return first.method->object == second.method->object &&
               first.method->closure == second.method->closure;
    }
    return first.integer == second.integer;
}

static bool has_elements(Value value) {
    return value.tag == VALUE_LIST && value.list;
}

/* Lists can nest deeper than any stack, so the tails still to compare wait in a vector. */
bool value_equal(Value first, Value second) {
    VECTOR(const Pair *) tails = {0};
    while (!stack_interrupted()) {
        if (has_elements(first) && has_elements(second)) {
            VECTOR_PUSH(&tails, first.list->rest);
            VECTOR_PUSH(&tails, second.list->rest);
            first = first.list->first;
            second = second.list->first;
        } else if (!shallow_equal(first, second)) {
            return false;
        } else if (tails.count == 0) {
            return true;
        } else {
            second = value_list(tails.items[--tails.count]);
            first = value_list(tails.items[--tails.count]);
        }
    }
    return false;
}
