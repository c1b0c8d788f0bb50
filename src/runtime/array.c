#include "prairie/runtime/array.h"

Value array_new(size_t length, Value initial) {
    bool holds_booleans = initial.tag == VALUE_BOOLEAN;
    Array *array = holds_booleans ? memory_allocate_bytes(sizeof(Array) + length)
                                  : memory_allocate(sizeof(Array) + length * sizeof(Value));
    array->length = length;
    array->holds_booleans = holds_booleans;
    for (size_t i = 0; i < length; i++) {
        array_set(array, (int64_t)i, initial);
    }
    return (Value){VALUE_ARRAY, .array = array};
}
