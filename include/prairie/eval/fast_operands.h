/* Reading the two operands of an operator without calling their nodes.
 *
 * Each shape is written once, as an inline function that takes its operator and the forms of its
 * operands as parameters. A macro then calls it with every combination as constants, and the C
 * compiler reduces each copy to the few instructions that its case needs. */
#pragma once

#include "prairie/eval/fast.h"
#include "prairie/runtime/number.h"

typedef enum { FORM_LOCAL, FORM_CONSTANT, FORM_OTHER, FORM_COUNT } Form;

typedef struct {
    Value left;
    Value right;
} Operands;

/* The shapes for one operator, by the forms of its left and right operands. */
typedef Evaluator ShapesByForm[FORM_COUNT][FORM_COUNT];

/* Picks among the shapes for the binary node `operation`, and copies into `holder` what that shape
 * will read: the left slot, the right slot, and a constant. */
Evaluator fast_pick(Node *holder, const Node *operation, const ShapesByForm shapes);

ALWAYS_INLINE Operands fast_operands(const Node *holder, const Node *operation, Frame *frame,
                                     Form left, Form right) {
    Operands operands;
    operands.left = left == FORM_LOCAL      ? fast_slot(frame, holder->slot)
                    : left == FORM_CONSTANT ? value_load(&holder->value)
                                            : evaluate(operation->children[0], frame);
    operands.right = right == FORM_LOCAL      ? fast_slot(frame, holder->index)
                     : right == FORM_CONSTANT ? value_load(&holder->value)
                                              : evaluate(operation->children[1], frame);
    return operands;
}

ALWAYS_INLINE bool fast_both(Operands operands, Tag tag) {
    return operands.left.tag == tag && operands.right.tag == tag;
}

/* Returns false if the operands are not two small integers or two floats. */
ALWAYS_INLINE bool fast_compare(Operator operation, Operands operands, bool *truth) {
    if (LIKELY(fast_both(operands, VALUE_INTEGER))) {
        *truth = NUMBER_COMPARE(operation, operands.left.integer, operands.right.integer);
        return true;
    }
    if (LIKELY(fast_both(operands, VALUE_FLOAT))) {
        *truth = NUMBER_COMPARE(operation, operands.left.real, operands.right.real);
        return true;
    }
    return false;
}

/* Applies the operator of `node` to any operands at all. */
Value fast_apply_binary(const Node *node, Frame *frame, Value left, Value right);

/* DEFINE_SHAPES(arithmetic, OP_ADD) defines the eight evaluators that call
 * arithmetic(node, frame, OP_ADD, left, right), and SHAPES(arithmetic, OP_ADD) is their table. */
#define EACH_PAIR_OF_FORMS(DO, shape, operation)                                                   \
    DO(shape, operation, FORM_LOCAL, FORM_LOCAL)                                                   \
    DO(shape, operation, FORM_LOCAL, FORM_CONSTANT)                                                \
    DO(shape, operation, FORM_LOCAL, FORM_OTHER)                                                   \
    DO(shape, operation, FORM_CONSTANT, FORM_LOCAL)                                                \
    DO(shape, operation, FORM_CONSTANT, FORM_OTHER)                                                \
    DO(shape, operation, FORM_OTHER, FORM_LOCAL)                                                   \
    DO(shape, operation, FORM_OTHER, FORM_CONSTANT)                                                \
    DO(shape, operation, FORM_OTHER, FORM_OTHER)

#define DEFINE_SHAPE(shape, operation, left, right)                                                \
    static Value shape##_##operation##_##left##_##right(Node *node, Frame *frame) {                \
        return shape(node, frame, operation, left, right);                                         \
    }
#define LIST_SHAPE(shape, operation, left, right)                                                  \
    [operation][left][right] = shape##_##operation##_##left##_##right,

#define DEFINE_SHAPES(shape, operation) EACH_PAIR_OF_FORMS(DEFINE_SHAPE, shape, operation)
#define SHAPES(shape, operation) EACH_PAIR_OF_FORMS(LIST_SHAPE, shape, operation)

#define EACH_COMPARISON(DO, shape)                                                                 \
    DO(shape, OP_EQUAL)                                                                            \
    DO(shape, OP_NOT_EQUAL)                                                                        \
    DO(shape, OP_LESS)                                                                             \
    DO(shape, OP_LESS_EQUAL)                                                                       \
    DO(shape, OP_GREATER)                                                                          \
    DO(shape, OP_GREATER_EQUAL)
