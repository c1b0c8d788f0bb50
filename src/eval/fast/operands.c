/* Picking among the shapes of a binary operator. */
#include "prairie/eval/fast_operands.h"

static Form form_of(const Node *operand) {
    return operand->form <= FORM_CONSTANT ? operand->form : FORM_OTHER;
}

Forms fast_copy_operands(Node *holder, const Node *operation, bool expects_floats) {
    const Node *left = operation->children[0];
    const Node *right = operation->children[1];
    bool both_constant = left->form == FORM_CONSTANT && right->form == FORM_CONSTANT;
    const Node *constant = right->form == FORM_CONSTANT ? right : left;
    holder->slot = left->slot;
    holder->fast.right_slot = right->slot;
    if (constant->form == FORM_CONSTANT) {
        /* Beside a float, an integer constant can be made a float once and for all. */
        bool converts = expects_floats && constant->value.tag == VALUE_INTEGER;
        holder->fast.constant =
            converts ? value_float((double)constant->value.integer) : constant->value;
    }
    return (Forms){both_constant ? FORM_OTHER : form_of(left), form_of(right)};
}

static Evaluator pick(Node *holder, const Node *operation, const Shapes shapes,
                      bool expects_floats) {
    Forms forms = fast_copy_operands(holder, operation, expects_floats);
    return shapes[forms.left][forms.right][expects_floats];
}

static bool looks_like_float(const Node *operand) {
    return operand->type == TYPE_FLOAT ||
           (operand->form == FORM_CONSTANT && operand->value.tag == VALUE_FLOAT);
}

Evaluator fast_guess_shape(Node *holder, const Node *operation, const Shapes shapes) {
    return pick(holder, operation, shapes,
                looks_like_float(operation->children[0]) ||
                    looks_like_float(operation->children[1]));
}

Value fast_change_shape(Node *holder, const Node *operation, const Shapes shapes, Frame *frame,
                        Operands operands) {
    const Node *left = operation->children[0];
    const Node *right = operation->children[1];
    operands.left = left->form == FORM_CONSTANT ? left->value : operands.left;
    operands.right = right->form == FORM_CONSTANT ? right->value : operands.right;
    bool are_floats = fast_as_floats(&operands);
    if (are_floats || fast_both(operands, VALUE_INTEGER)) {
        holder->form = FORM_OTHER;
        holder->evaluate = pick(holder, operation, shapes, are_floats);
    }
    Operator kind = operation->operation;
    if (!are_floats) {
        return plain_apply_binary(operation, frame, operands.left, operands.right);
    }
    return operator_is_comparison(kind)
               ? value_boolean(fast_compare(kind, operands, VALUE_FLOAT))
               : value_float(fast_float_arithmetic(kind, operands.left.real, operands.right.real));
}
