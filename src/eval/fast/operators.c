/* Shapes for operators and casts: small integers, floats and booleans. */
#include "prairie/eval/fast_operands.h"
#include "prairie/runtime/integer.h"

#include <math.h>

static const Shapes shapes[OP_COUNT];

static NEVER_INLINE Value miss(Node *node, Frame *frame, Value left, Value right) {
    return fast_change_shape(node, node, shapes[node->operation], frame, (Operands){left, right});
}

ALWAYS_INLINE Value binary(Node *node, Frame *frame, Operator operation, Form left, Form right,
                           Tag tag) {
    Operands operands = fast_operands(node, node, frame, left, right);
    int64_t result = 0;
    if (fast_suit(&operands, left, right, tag)) {
        if (operator_is_comparison(operation)) {
            return value_boolean(fast_compare(operation, operands, tag));
        }
        if (tag == VALUE_FLOAT) {
            return value_float(
                fast_float_arithmetic(operation, operands.left.real, operands.right.real));
        }
        if (LIKELY(integer_try_small(operation, operands.left.integer, operands.right.integer,
                                     &result))) {
            return value_integer(result);
        }
    }
    return miss(node, frame, operands.left, operands.right);
}

#define EACH_OPERATOR(DO, shape)                                                                   \
    EACH_CASE(DO, shape, OP_ADD)                                                                   \
    EACH_CASE(DO, shape, OP_SUBTRACT)                                                              \
    EACH_CASE(DO, shape, OP_MULTIPLY)                                                              \
    EACH_CASE(DO, shape, OP_DIVIDE)                                                                \
    EACH_CASE(DO, shape, OP_REMAINDER)                                                             \
    EACH_CASE(DO, shape, OP_MODULO)                                                                \
    EACH_COMPARISON(DO, shape)

EACH_OPERATOR(DEFINE_SHAPE, binary)

static const Shapes shapes[OP_COUNT] = {EACH_OPERATOR(LIST_SHAPE, binary)};

static void mark_if_step(Node *node) {
    const Node *step = node->children[1];
    if ((node->operation == OP_ADD || node->operation == OP_SUBTRACT) &&
        node->children[0]->form == FORM_LOCAL && step->form == FORM_CONSTANT &&
        step->value.tag == VALUE_INTEGER && (uint64_t)step->value.integer <= INT32_MAX) {
        node->form = FORM_STEP;
        node->fast.step =
            (int32_t)(node->operation == OP_ADD ? step->value.integer : -step->value.integer);
    }
}

/* `deciding` is the value of the left operand that makes the right one needless. */
ALWAYS_INLINE Value logic(Node *node, Frame *frame, bool deciding) {
    Value value = fast_evaluate(node->children[0], frame);
    bool truth = LIKELY(value.tag == VALUE_BOOLEAN) ? value.integer
                                                    : plain_logical_operand(node, frame, value);
    if (truth != deciding) {
        value = fast_evaluate(node->children[1], frame);
    }
    return LIKELY(value.tag == VALUE_BOOLEAN) || node->is_widened
               ? value
               : value_boolean(plain_logical_operand(node, frame, value));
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
    if (operator_is_logical(node->operation)) {
        return node->operation == OP_AND  ? logical_and
               : node->operation == OP_OR ? logical_or
                                          : strict_logic;
    }
    if (node->operation == OP_POWER || node->operation == OP_CONCATENATE) {
        return NULL;
    }
    Evaluator shape = fast_float(node);
    if (!shape) {
        shape = fast_guess_shape(node, node, shapes[node->operation]);
        mark_if_step(node);
    }
    return shape;
}

/* ---- One operand ---- */

static Value logical_not(Node *node, Frame *frame) {
    Value value = fast_evaluate(node->children[0], frame);
    return LIKELY(value.tag == VALUE_BOOLEAN) ? value_boolean(!value.integer)
                                              : plain_apply_unary(node, frame, value);
}

static Value negate(Node *node, Frame *frame) {
    Value value = fast_evaluate(node->children[0], frame);
    if (value.tag == VALUE_INTEGER && value.integer != INT64_MIN) {
        return value_integer(-value.integer);
    }
    return value.tag == VALUE_FLOAT ? value_float(-value.real)
                                    : plain_apply_unary(node, frame, value);
}

static Value not_zero(Node *node, Frame *frame) {
    Value value = fast_evaluate(node->children[0], frame);
    return LIKELY(value.tag == VALUE_FLOAT) ? value_boolean(value.real != 0)
                                            : plain_apply_unary(node, frame, value);
}

static Value near_zero(Node *node, Frame *frame) {
    Value value = fast_evaluate(node->children[0], frame);
    return LIKELY(value.tag == VALUE_FLOAT) ? value_boolean(fabs(value.real) <= NUMBER_NEAR_ZERO)
                                            : plain_apply_unary(node, frame, value);
}

Evaluator fast_unary(Node *node) {
    static const Evaluator by_operator[OP_COUNT] = {[OP_NOT] = logical_not,
                                                    [OP_NEGATE] = negate,
                                                    [OP_NOT_ZERO] = not_zero,
                                                    [OP_NEAR_ZERO] = near_zero};
    return by_operator[node->operation];
}

/* Booleans and characters hold their numbers just as small integers do. */
ALWAYS_INLINE bool holds_small_integer(Value value) {
    return value.tag == VALUE_INTEGER || value.tag == VALUE_BOOLEAN || value.tag == VALUE_CHARACTER;
}

static Value cast_to_float(Node *node, Frame *frame) {
    Value value = fast_evaluate(node->children[0], frame);
    return LIKELY(holds_small_integer(value)) ? value_float((double)value.integer)
                                              : plain_apply_cast(node, frame, value);
}

static Value cast_to_bool(Node *node, Frame *frame) {
    Value value = fast_evaluate(node->children[0], frame);
    return LIKELY(holds_small_integer(value)) ? value_boolean(value.integer)
                                              : plain_apply_cast(node, frame, value);
}

static Value cast_to_int(Node *node, Frame *frame) {
    Value value = fast_evaluate(node->children[0], frame);
    if (value.tag == VALUE_FLOAT && fabs(value.real) < 0x1p63) {
        return value_integer((int64_t)value.real);
    }
    return holds_small_integer(value) ? value_integer(value.integer)
                                      : plain_apply_cast(node, frame, value);
}

Evaluator fast_cast(Node *node) {
    static const Evaluator by_type[TYPE_ARRAY] = {
        [TYPE_FLOAT] = cast_to_float, [TYPE_BOOL] = cast_to_bool, [TYPE_INT] = cast_to_int};
    return by_type[node->type];
}
