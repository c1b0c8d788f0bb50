/* Arrays that can grow. Whatever takes a list takes one of these too. */
#include "prairie/library/library.h"
#include "prairie/runtime/array.h"

static Array *array_argument(const Call *call) {
    if (call->arguments[0].tag != VALUE_ARRAY || call->arguments[0].array->is_fixed) {
        builtin_reject(call, 0, "an array that can grow");
    }
    return call->arguments[0].array;
}

Value library_length(const Call *call) {
    size_t length = value_length(call->arguments[0]);
    if (length == SIZE_MAX) {
        builtin_reject(call, 0, "a list or a string, or a table or an array");
    }
    return value_integer((int64_t)length);
}

static Value push(const Call *call) {
    array_push(array_argument(call), call->arguments[1]);
    return NOTHING;
}

static Value pop(const Call *call) {
    Array *array = array_argument(call);
    if (array->length == 0) {
        builtin_reject(call, 0, "an array with an element");
    }
    Value last = array->values[--array->length];
    array->values[array->length] = (Value){0}; /* so that it can be collected */
    return last;
}

static Value to_array(const Call *call) {
    Value array = array_new(0, NOTHING, false);
    for (const Pair *pair = builtin_list(call, 0); pair; pair = pair->rest) {
        array_push(array.array, pair->first);
    }
    return array;
}

static Value kind(const Call *call) {
    Text text = {0};
    text_add(&text, print_kind(call->arguments[0]));
    return builtin_string_of(text);
}

const Builtin library_arrays[] = {
    {"length", library_length, 1, 1, .help = "(e) how many elements, characters or keys it has"},
    {"push", push, 2, 2, .help = "(A, e) adds the value to the end of the array"},
    {"pop", pop, 1, 1, .help = "(A) takes the last element off, and gives it"},
    {"toArray", to_array, 1, 1, .help = "(L) a new array of the elements of a list or an array"},
    {"kind", kind, 1, 1, .help = "(e) a word such as integer, string, array or function"},
    {0},
};
