/* Shapes for arithmetic that a type checker has found to be on floats.
 *
 * A Value travels in integer registers, and moving a float in and out of those costs more than the
 * arithmetic. So each such node has a second function, which returns a C double, and one such node
 * calls another through that. Nothing need be checked: floats neither overflow nor fail. */
#include "prairie/eval/fast_operands.h"

typedef double (*FloatEvaluator)(Node *node, Frame *frame);

ALWAYS_INLINE double operand(Node *node, Frame *frame, size_t position, Form form) {
    if (form != FORM_OTHER) {
        return form == FORM_CONSTANT
                   ? node->fast.real
                   : frame->slots[position ? node->fast.right_slot : node->slot].real;
    }
    Node *child = node->children[position];
    if (LIKELY(child->form == FORM_FLOAT)) {
        return child->fast.evaluate_float(child, frame);
    }
    return evaluate(child, frame).real;
}

#define DEFINE_BOTH(shape, operation, left, right, tag)                                            \
    static inline double SHAPE_NAME(as_double, operation, left, right, tag)(Node * node,           \
                                                                            Frame * frame) {       \
        double first = operand(node, frame, 0, left);                                              \
        return fast_float_arithmetic(operation, first, operand(node, frame, 1, right));            \
    }                                                                                              \
    __attribute__((flatten)) static Value SHAPE_NAME(as_value, operation, left, right,             \
                                                     tag)(Node * node, Frame * frame) {            \
        return value_float(SHAPE_NAME(as_double, operation, left, right, tag)(node, frame));       \
    }

#define EACH_OPERATOR(DO, shape)                                                                   \
    EACH_FORM(DO, shape, OP_ADD, VALUE_FLOAT)                                                      \
    EACH_FORM(DO, shape, OP_SUBTRACT, VALUE_FLOAT)                                                 \
    EACH_FORM(DO, shape, OP_MULTIPLY, VALUE_FLOAT)                                                 \
    EACH_FORM(DO, shape, OP_DIVIDE, VALUE_FLOAT)

EACH_OPERATOR(DEFINE_BOTH, unused)

Evaluator fast_float(Node *node) {
    static const Shapes as_values[] = {EACH_OPERATOR(LIST_SHAPE, as_value)};
    static const FloatEvaluator as_doubles[][FORM_CONSTANT + 1][FORM_CONSTANT + 1][2] = {
        EACH_OPERATOR(LIST_SHAPE, as_double)};
    if (node->type != TYPE_FLOAT || node->operation > OP_DIVIDE) {
        return NULL;
    }
    Forms forms = fast_copy_operands(node, node, true);
    node->form = FORM_FLOAT;
    /* This takes the place of the constant's tag, which these shapes never read. */
    node->fast.evaluate_float = as_doubles[node->operation][forms.left][forms.right][true];
    return as_values[node->operation][forms.left][forms.right][true];
}
