/* Comparing values, and sorting them. */
#include "prairie/library/library.h"
#include "prairie/runtime/integer.h"
#include "prairie/runtime/number.h"

#include <math.h>
#include <string.h>

static bool is_ordered_number(Value value) {
    return value_is_integer(value) || (value.tag == VALUE_FLOAT && !isnan(value.real));
}

/* Exact, unlike `<`: several large integers round to one float, and a sort needs a true order. */
static int order_of_numbers(Value left, Value right) {
    if (left.tag == VALUE_FLOAT && right.tag == VALUE_FLOAT) {
        return (left.real > right.real) - (left.real < right.real);
    }
    int order = number_compare(OP_LESS, left, right) ? -1 : number_compare(OP_GREATER, left, right);
    if (order != 0 || (left.tag != VALUE_FLOAT && right.tag != VALUE_FLOAT)) {
        return order;
    }
    if (right.tag != VALUE_FLOAT) {
        return -order_of_numbers(right, left);
    }
    return isinf(right.real) ? (right.real > 0 ? -1 : 1)
                             : order_of_numbers(left, integer_from_float(right.real));
}

/* For any two values but a pair of lists that both have elements. */
static int shallow_order(const Call *call, Value left, Value right) {
    if (left.tag == VALUE_STRING && right.tag == VALUE_STRING) {
        return value_string_order(left.string, right.string);
    }
    if (left.tag == VALUE_LIST && right.tag == VALUE_LIST) {
        return (left.list != NULL) - (right.list != NULL);
    }
    if (!is_ordered_number(left) || !is_ordered_number(right)) {
        builtin_fail(call,
                     "needs two numbers other than NaN, two strings or two lists to put in order, "
                     "but got %s and %s",
                     failure_describe(call->frame, left), failure_describe(call->frame, right));
    }
    return order_of_numbers(left, right);
}

/* Lists can nest deeper than any stack, so the tails still to compare wait in a vector. */
static int deep_order(const Call *call, Value left, Value right) {
    VECTOR(const Pair *) tails = {0};
    for (int order = 0;;) {
        builtin_check_stop(call);
        if (left.tag == VALUE_LIST && right.tag == VALUE_LIST && left.list && right.list) {
            VECTOR_PUSH(&tails, left.list->rest);
            VECTOR_PUSH(&tails, right.list->rest);
            left = left.list->first;
            right = right.list->first;
            continue;
        }
        order = shallow_order(call, left, right);
        if (order != 0 || tails.count == 0) {
            return order;
        }
        right = value_list(tails.items[--tails.count]);
        left = value_list(tails.items[--tails.count]);
    }
}

ALWAYS_INLINE int order_of(const Call *call, Value left, Value right) {
    if (left.tag != VALUE_INTEGER || right.tag != VALUE_INTEGER) {
        return deep_order(call, left, right);
    }
    builtin_check_stop(call);
    return (left.integer > right.integer) - (left.integer < right.integer);
}

static Value is_same(const Call *call) {
    bool is_equal = value_equal(call->arguments[0], call->arguments[1]);
    builtin_check_stop(call);
    return value_boolean(is_equal);
}

static Value compare(const Call *call) {
    return value_integer(order_of(call, call->arguments[0], call->arguments[1]));
}

/* ---- Merge sort. The C library's need not be stable, and must not be left by an error. ---- */

typedef struct {
    Value key;
    const Pair *element;
} Keyed;

static void merge_sort(const Call *call, Keyed *items, size_t count, Keyed *spare) {
    size_t half = count / 2;
    if (half == 0) {
        return;
    }
    merge_sort(call, items, half, spare);
    merge_sort(call, items + half, count - half, spare);
    if (order_of(call, items[half - 1].key, items[half].key) <= 0) {
        return;
    }
    memcpy(spare, items, half * sizeof *items);
    for (size_t left = 0, right = half, next = 0; left < half; next++) {
        bool takes_left = right == count || order_of(call, spare[left].key, items[right].key) <= 0;
        items[next] = takes_left ? spare[left++] : items[right++];
    }
}

static Value sort(const Call *call) {
    const Pair *list = builtin_list(call, 0);
    Value key = call->count > 1 ? builtin_function(call, 1) : NOTHING;
    size_t count = value_list_length(list);
    Keyed *items = NEW_ARRAY(Keyed, count + count / 2 + 1);
    for (Keyed *item = items; list; list = list->rest) {
        *item++ =
            (Keyed){call->count > 1 ? BUILTIN_APPLY(call, key, list->first) : list->first, list};
    }
    merge_sort(call, items, count, items + count);
    while (count > 0) {
        list = value_pair(items[--count].element->first, list);
    }
    return value_list(list);
}

const Builtin library_order[] = {
    {"same?", is_same, 2, 2, .help = "(a, b) whether any two values are equal"},
    {"compare", compare, 2, 2,
     .help = "(a, b) -1, 0 or 1, for two numbers, two strings or two lists"},
    {"sort", sort, 1, 2,
     .help = "(L) or (L, key) the elements in order, by what key makes of each"},
    {0},
};
