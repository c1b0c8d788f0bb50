/* A value is two words, a tag and a payload, which C passes and returns in two registers. Numbers,
 * booleans and characters are their own payload, so arithmetic never touches the heap.
 *
 * A fork sees this so that it can pass values. The members are Prairie's own, and may change. */
#pragma once

#include <stdint.h>

typedef struct Value {
    uint64_t tag; /* a Tag, a whole word wide so that copying it needs no masks */
    union {
        int64_t integer; /* also a boolean (0 or 1) and a character */
        double real;
        const struct BigInteger *big;
        const struct String *string;
        const struct Pair *list; /* NULL is the empty list */
        struct Array *array;
        struct Map *map;
        struct Closure *closure;
        const struct Builtin *builtin;
        const struct BoundMethod *method;
        const struct Class *class;
        struct Object *object;
        struct OpenClass *open_class;
        struct Record *record;
        struct Value *box;
        void *pointer;
    };
} Value;
