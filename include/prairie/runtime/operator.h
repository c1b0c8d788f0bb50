/* The operators and declared types of all the languages together. */
#pragma once

typedef enum {
    OP_NONE,

    /* Two numbers give a number. */
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,    /* of two integers, truncated toward zero */
    OP_REMAINDER, /* has the sign of the left operand */
    OP_MODULO,    /* has the sign of the right operand */
    OP_POWER,     /* always a float */

    /* Two numbers give a boolean. */
    OP_EQUAL,
    OP_NOT_EQUAL,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_GREATER,
    OP_GREATER_EQUAL,

    /* Two booleans give a boolean. */
    OP_AND, /* these two skip the right operand when the left decides */
    OP_OR,
    OP_STRICT_AND, /* these two evaluate both */
    OP_STRICT_OR,

    /* Any two values give a string. */
    OP_CONCATENATE,

    /* One operand. */
    OP_NOT,
    OP_NEGATE,
    OP_PLUS,
    OP_NOT_ZERO,  /* whether a number is anything but 0 */
    OP_NEAR_ZERO, /* whether a number is at most 1e-6 from 0 */

#ifndef PRAIRIE_FORMAT_1
    OP_LENGTH, /* of a string, a list, an array or a table */
#endif

    OP_COUNT,

#ifndef PRAIRIE_FORMAT_1
    /* The operators of a dynamic language: each takes what its namesake takes, and more. */
    OP_ANY_ADD = 32 + OP_ADD,     /* joins two strings, two lists or two arrays */
    OP_ANY_EQUAL = 32 + OP_EQUAL, /* these two take any values */
    OP_ANY_NOT_EQUAL,
    OP_ANY_LESS, /* these four take two strings */
    OP_ANY_LESS_EQUAL,
    OP_ANY_GREATER,
    OP_ANY_GREATER_EQUAL,
    OP_ANY_AND, /* these two yield the operand that decides */
    OP_ANY_OR,
#endif
} Operator;

typedef enum {
    TYPE_UNKNOWN,
    TYPE_VOID,
    TYPE_INT,
    TYPE_FLOAT,
    TYPE_BOOL,
    TYPE_CHAR,
    TYPE_STRING,
    TYPE_ARRAY = 8, /* a flag, added to the type of the elements */
} Type;
