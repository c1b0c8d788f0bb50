/* Shapes for operators and casts: small integers, floats and booleans. */
#include "prairie/eval/fast_operands.h"
#include "prairie/runtime/integer.h"

#include <math.h>

static Form form_of(const Node *node) {
    return node->is_local ? FORM_LOCAL : node->kind == NODE_LITERAL ? FORM_CONSTANT : FORM_OTHER;
}

Evaluator fast_pick(Node *holder, const Node *operation, const ShapesByForm shapes) {
    const Node *left = operation->children[0];
    const Node *right = operation->children[1];
    Form right_form = form_of(right);
    /* The holder has room for one constant. */
    Form left_form = left->kind == NODE_LITERAL && right_form == FORM_CONSTANT ? FORM_OTHER : form_of(left);
    holder->slot = left->slot;
    holder->index = right->slot;
    if (left_form == FORM_CONSTANT || right_form == FORM_CONSTANT) {
        holder->value = (right_form == FORM_CONSTANT ? right : left)->value;
    }
    return shapes[left_form][right_form];
}

ALWAYS_INLINE double float_arithmetic(Operator operation, double left, double right) {
    return operation == OP_ADD        ? left + right
           : operation == OP_SUBTRACT ? left - right
           : operation == OP_MULTIPLY ? left * right
           : operation == OP_DIVIDE   ? left / right
                                      : number_float_arithmetic(operation, left, right);
}

/* An integer beside a float is common enough to get a second, shorter way. */
NEVER_INLINE Value fast_apply_binary(const Node *node, Frame *frame, Value left, Value right) {
    bool is_mixed = (left.tag == VALUE_INTEGER && right.tag == VALUE_FLOAT) ||
                    (left.tag == VALUE_FLOAT && right.tag == VALUE_INTEGER);
    if (!is_mixed) {
        return plain_apply_binary(node, frame, left, right);
    }
    Operator operation = node->operation;
    double first = left.tag == VALUE_FLOAT ? left.real : (double)left.integer;
    double second = right.tag == VALUE_FLOAT ? right.real : (double)right.integer;
    return operator_is_comparison(operation) ? value_boolean(NUMBER_COMPARE(operation, first, second))
                                             : value_float(float_arithmetic(operation, first, second));
}

ALWAYS_INLINE Value arithmetic(Node *node, Frame *frame, Operator operation, Form left, Form right) {
    Operands operands = fast_operands(node, node, frame, left, right);
    int64_t result = 0;
    if (LIKELY(fast_both(operands, VALUE_INTEGER))) {
        if (LIKELY(integer_try_small(operation, operands.left.integer, operands.right.integer, &result))) {
            return value_integer(result);
        }
    } else if (LIKELY(fast_both(operands, VALUE_FLOAT))) {
        return value_float(float_arithmetic(operation, operands.left.real, operands.right.real));
    }
    return fast_apply_binary(node, frame, operands.left, operands.right);
}

ALWAYS_INLINE Value comparison(Node *node, Frame *frame, Operator operation, Form left, Form right) {
    Operands operands = fast_operands(node, node, frame, left, right);
    bool truth = false;
    return fast_compare(operation, operands, &truth) ? value_boolean(truth)
                                                     : fast_apply_binary(node, frame, operands.left, operands.right);
}

#define EACH_ARITHMETIC(DO, shape)                                                                 \
    DO(shape, OP_ADD)                                                                              \
    DO(shape, OP_SUBTRACT)                                                                         \
    DO(shape, OP_MULTIPLY)                                                                         \
    DO(shape, OP_DIVIDE)                                                                           \
    DO(shape, OP_REMAINDER)                                                                        \
    DO(shape, OP_MODULO)

EACH_ARITHMETIC(DEFINE_SHAPES, arithmetic)
EACH_COMPARISON(DEFINE_SHAPES, comparison)

/* `deciding` is the value of the left operand that makes the right one needless. */
ALWAYS_INLINE Value logic(Node *node, Frame *frame, bool deciding) {
    Value value = fast_evaluate(node->children[0], frame);
    if (LIKELY(value.tag == VALUE_BOOLEAN) && value.integer != deciding) {
        value = fast_evaluate(node->children[1], frame);
    }
    return LIKELY(value.tag == VALUE_BOOLEAN) ? value : value_boolean(plain_logical_operand(node, frame, value));
}

static Value logical_and(Node *node, Frame *frame) {
    return logic(node, frame, false);
}

static Value logical_or(Node *node, Frame *frame) {
    return logic(node, frame, true);
}

static Value strict_logic(Node *node, Frame *frame) {
    Operands operands = fast_operands(node, node, frame, FORM_OTHER, FORM_OTHER);
    if (UNLIKELY(!fast_both(operands, VALUE_BOOLEAN))) {
        return plain_apply_binary(node, frame, operands.left, operands.right);
    }
    int64_t truths = operands.left.integer + operands.right.integer;
    return value_boolean(truths > (node->operation == OP_STRICT_AND));
}

Evaluator fast_binary(Node *node) {
    static const ShapesByForm shapes[OP_COUNT] = {EACH_ARITHMETIC(SHAPES, arithmetic)
                                                      EACH_COMPARISON(SHAPES, comparison)};
    if (operator_is_logical(node->operation)) {
        return node->operation == OP_AND ? logical_and : node->operation == OP_OR ? logical_or : strict_logic;
    }
    return fast_pick(node, node, shapes[node->operation]);
}

/* ---- One operand ---- */

static Value logical_not(Node *node, Frame *frame) {
    Value value = fast_evaluate(node->children[0], frame);
    return LIKELY(value.tag == VALUE_BOOLEAN) ? value_boolean(!value.integer) : plain_apply_unary(node, frame, value);
}

static Value negate(Node *node, Frame *frame) {
    Value value = fast_evaluate(node->children[0], frame);
    if (value.tag == VALUE_INTEGER && value.integer != INT64_MIN) {
        return value_integer(-value.integer);
    }
    return value.tag == VALUE_FLOAT ? value_float(-value.real) : plain_apply_unary(node, frame, value);
}

static Value not_zero(Node *node, Frame *frame) {
    Value value = fast_evaluate(node->children[0], frame);
    return LIKELY(value.tag == VALUE_FLOAT) ? value_boolean(value.real != 0) : plain_apply_unary(node, frame, value);
}

static Value near_zero(Node *node, Frame *frame) {
    Value value = fast_evaluate(node->children[0], frame);
    return LIKELY(value.tag == VALUE_FLOAT) ? value_boolean(fabs(value.real) <= NUMBER_NEAR_ZERO)
                                            : plain_apply_unary(node, frame, value);
}

Evaluator fast_unary(Node *node) {
    static const Evaluator shapes[OP_COUNT] = {
        [OP_NOT] = logical_not, [OP_NEGATE] = negate, [OP_NOT_ZERO] = not_zero, [OP_NEAR_ZERO] = near_zero};
    return shapes[node->operation];
}

/* Booleans and characters hold their numbers just as small integers do. */
ALWAYS_INLINE bool holds_small_integer(Value value) {
    return value.tag == VALUE_INTEGER || value.tag == VALUE_BOOLEAN || value.tag == VALUE_CHARACTER;
}

static Value cast_to_float(Node *node, Frame *frame) {
    Value value = fast_evaluate(node->children[0], frame);
    return LIKELY(holds_small_integer(value)) ? value_float((double)value.integer) : plain_apply_cast(node, frame, value);
}

static Value cast_to_bool(Node *node, Frame *frame) {
    Value value = fast_evaluate(node->children[0], frame);
    return LIKELY(holds_small_integer(value)) ? value_boolean(value.integer) : plain_apply_cast(node, frame, value);
}

static Value cast_to_int(Node *node, Frame *frame) {
    Value value = fast_evaluate(node->children[0], frame);
    if (value.tag == VALUE_FLOAT && fabs(value.real) < 0x1p63) {
        return value_integer((int64_t)value.real);
    }
    return holds_small_integer(value) ? value_integer(value.integer) : plain_apply_cast(node, frame, value);
}

Evaluator fast_cast(Node *node) {
    static const Evaluator shapes[TYPE_ARRAY] = {
        [TYPE_FLOAT] = cast_to_float, [TYPE_BOOL] = cast_to_bool, [TYPE_INT] = cast_to_int};
    return shapes[node->type];
}
