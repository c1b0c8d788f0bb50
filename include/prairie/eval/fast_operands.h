/* Shapes for a binary operator: one for each operator, each form of each operand, and each of the
 * two common kinds of number.
 *
 * A shape is written once, as an inline function that takes all that as parameters. A macro calls
 * it with every combination as constants, and the C compiler reduces each copy to the few
 * instructions that its case needs. A node starts with a guess at its kind of number, and changes
 * its own shape when the guess proves wrong. */
#pragma once

#include "prairie/eval/fast.h"
#include "prairie/runtime/number.h"

typedef struct {
    Value left;
    Value right;
} Operands;

/* One operator's shapes: by left form, right form, and whether they expect floats. */
typedef Evaluator Shapes[FORM_CONSTANT + 1][FORM_CONSTANT + 1][2];

typedef struct {
    Form left;
    Form right;
} Forms;

/* `holder` is the binary node `operation` itself, or the branch that tests it. This copies into the
 * holder what a shape will read: two slots, or a slot and a constant. */
Forms fast_copy_operands(Node *holder, const Node *operation, bool expects_floats);
/* Does that, and picks a first shape. */
Evaluator fast_guess_shape(Node *holder, const Node *operation, const Shapes shapes);
/* For operands that did not fit the holder's shape. Returns the operator's result. */
Value fast_change_shape(Node *holder, const Node *operation, const Shapes shapes, Frame *frame,
                        Operands operands);

ALWAYS_INLINE Operands fast_operands(const Node *holder, const Node *operation, Frame *frame,
                                     Form left, Form right) {
    Operands operands;
    operands.left = left == FORM_LOCAL      ? fast_slot(frame, holder->slot)
                    : left == FORM_CONSTANT ? value_load(&holder->fast.constant)
                                            : evaluate(operation->children[0], frame);
    operands.right = right == FORM_LOCAL      ? fast_slot(frame, holder->fast.right_slot)
                     : right == FORM_CONSTANT ? value_load(&holder->fast.constant)
                                              : evaluate(operation->children[1], frame);
    return operands;
}

ALWAYS_INLINE bool fast_both(Operands operands, Tag tag) {
    return LIKELY(operands.left.tag == tag) && LIKELY(operands.right.tag == tag);
}

ALWAYS_INLINE double fast_float_arithmetic(Operator operation, double left, double right) {
    return operation == OP_ADD        ? left + right
           : operation == OP_SUBTRACT ? left - right
           : operation == OP_MULTIPLY ? left * right
           : operation == OP_DIVIDE   ? left / right
                                      : number_float_arithmetic(operation, left, right);
}

/* Returns whether both are floats, once a small integer beside a float has been made one. */
ALWAYS_INLINE bool fast_as_floats(Operands *operands) {
    if (fast_both(*operands, VALUE_FLOAT)) {
        return true;
    }
    if (operands->left.tag == VALUE_FLOAT && operands->right.tag == VALUE_INTEGER) {
        operands->right = value_float((double)operands->right.integer);
        return true;
    }
    if (operands->left.tag == VALUE_INTEGER && operands->right.tag == VALUE_FLOAT) {
        operands->left = value_float((double)operands->left.integer);
        return true;
    }
    return false;
}

/* Whether the operands suit a shape that expects numbers with this tag. A constant may have been
 * made a float in advance, so beside one of those only a true float will do. */
ALWAYS_INLINE bool fast_suit(Operands *operands, Form left, Form right, Tag tag) {
    bool may_mix = tag == VALUE_FLOAT && left != FORM_CONSTANT && right != FORM_CONSTANT;
    return may_mix ? fast_as_floats(operands) : fast_both(*operands, tag);
}

/* Both operands have that tag. */
ALWAYS_INLINE bool fast_compare(Operator operation, Operands operands, Tag tag) {
    return tag == VALUE_FLOAT
               ? NUMBER_COMPARE(operation, operands.left.real, operands.right.real)
               : NUMBER_COMPARE(operation, operands.left.integer, operands.right.integer);
}

/* The comparison that a loop's test makes, or OP_NONE. */
static inline Operator fast_test_kind(const Node *loop) {
    Operator operation = loop->children[0]->operation;
    return operator_is_comparison(operation) ? operation : OP_NONE;
}

/* Where a loop finds the operands of its test, worked out before it starts. NULL for one that has
 * to be evaluated. */
typedef struct {
    const Value *left;
    const Value *right;
} Cells;

ALWAYS_INLINE const Value *fast_cell(const Node *operand, const Frame *frame) {
    return operand->form == FORM_LOCAL      ? &frame->slots[operand->slot]
           : operand->form == FORM_CONSTANT ? &operand->value
                                            : NULL;
}

ALWAYS_INLINE Cells fast_cells(const Node *loop, const Frame *frame, Operator kind) {
    const Node *test = loop->children[0];
    return kind == OP_NONE
               ? (Cells){0}
               : (Cells){fast_cell(test->children[0], frame), fast_cell(test->children[1], frame)};
}

/* Evaluates the test of a loop, which cannot change its shape while it goes round. */
ALWAYS_INLINE bool fast_test(Node *loop, Frame *frame, Operator kind, Cells cells) {
    Node *test = loop->children[0];
    if (kind == OP_NONE) {
        Value value = fast_evaluate(test, frame);
        return LIKELY(value.tag == VALUE_BOOLEAN) ? value.integer : plain_test(loop, frame, value);
    }
    Operands operands;
    operands.left =
        LIKELY(cells.left) ? value_load(cells.left) : evaluate(test->children[0], frame);
    operands.right =
        LIKELY(cells.right) ? value_load(cells.right) : evaluate(test->children[1], frame);
    if (fast_both(operands, VALUE_INTEGER)) {
        return fast_compare(kind, operands, VALUE_INTEGER);
    }
    return fast_as_floats(&operands)
               ? fast_compare(kind, operands, VALUE_FLOAT)
               : plain_apply_binary(test, frame, operands.left, operands.right).integer;
}

#define EACH_TEST(DO, shape)                                                                       \
    DO(shape, OP_NONE)                                                                             \
    DO(shape, OP_EQUAL)                                                                            \
    DO(shape, OP_NOT_EQUAL)                                                                        \
    DO(shape, OP_LESS)                                                                             \
    DO(shape, OP_LESS_EQUAL)                                                                       \
    DO(shape, OP_GREATER)                                                                          \
    DO(shape, OP_GREATER_EQUAL)

/* Each of these applies DO(shape, operation, left, right, tag) to every combination. */
#define EACH_FORM(DO, shape, operation, tag)                                                       \
    DO(shape, operation, FORM_LOCAL, FORM_LOCAL, tag)                                              \
    DO(shape, operation, FORM_LOCAL, FORM_CONSTANT, tag)                                           \
    DO(shape, operation, FORM_LOCAL, FORM_OTHER, tag)                                              \
    DO(shape, operation, FORM_CONSTANT, FORM_LOCAL, tag)                                           \
    DO(shape, operation, FORM_CONSTANT, FORM_OTHER, tag)                                           \
    DO(shape, operation, FORM_OTHER, FORM_LOCAL, tag)                                              \
    DO(shape, operation, FORM_OTHER, FORM_CONSTANT, tag)                                           \
    DO(shape, operation, FORM_OTHER, FORM_OTHER, tag)

#define EACH_CASE(DO, shape, operation)                                                            \
    EACH_FORM(DO, shape, operation, VALUE_INTEGER) EACH_FORM(DO, shape, operation, VALUE_FLOAT)

#define EACH_COMPARISON(DO, shape)                                                                 \
    EACH_CASE(DO, shape, OP_EQUAL)                                                                 \
    EACH_CASE(DO, shape, OP_NOT_EQUAL)                                                             \
    EACH_CASE(DO, shape, OP_LESS)                                                                  \
    EACH_CASE(DO, shape, OP_LESS_EQUAL)                                                            \
    EACH_CASE(DO, shape, OP_GREATER)                                                               \
    EACH_CASE(DO, shape, OP_GREATER_EQUAL)

#define SHAPE_NAME(shape, operation, left, right, tag)                                             \
    shape##_##operation##_##left##_##right##_##tag

#define DEFINE_SHAPE(shape, operation, left, right, tag)                                           \
    static Value SHAPE_NAME(shape, operation, left, right, tag)(Node * node, Frame * frame) {      \
        return shape(node, frame, operation, left, right, tag);                                    \
    }

/* An entry in an array of Shapes that is indexed by operator. */
#define LIST_SHAPE(shape, operation, left, right, tag)                                             \
    [operation][left][right][(tag) == VALUE_FLOAT] = SHAPE_NAME(shape, operation, left, right, tag),
