/* Shapes for if and cond. A comparison in a test is made on the spot, and its result goes straight
 * into a C `if` without ever becoming a value. */
#include "prairie/eval/fast_operands.h"

#include <math.h>

/* A macro, like FAST_RETURN, so that the branch is entered by a jump. */
#define RETURN_BRANCH(node, frame, truth)                                                          \
    do {                                                                                           \
        if (truth) {                                                                               \
            FAST_RETURN((node)->children[1], frame);                                               \
        }                                                                                          \
        if (LIKELY((node)->count > 2)) {                                                           \
            FAST_RETURN((node)->children[2], frame);                                               \
        }                                                                                          \
        if (LIKELY((node)->kind == NODE_IF)) {                                                     \
            return NOTHING;                                                                        \
        }                                                                                          \
        return plain_no_branch(node, frame);                                                       \
    } while (0)

/* A branch that was made from a logical operator fails as that operator would. */
static RARELY_CALLED bool reject_test(const Node *node, Frame *frame, Value value) {
    return node->operation == OP_NONE ? plain_test(node, frame, value)
                                      : plain_logical_operand(node, frame, value);
}

static Value if_anything(Node *node, Frame *frame) {
    Value value = fast_evaluate(node->children[0], frame);
    RETURN_BRANCH(node, frame,
                  LIKELY(value.tag == VALUE_BOOLEAN) ? value.integer
                                                     : reject_test(node, frame, value));
}

static const Shapes shapes[OP_COUNT];

static NEVER_INLINE Value miss(Node *node, Frame *frame, Value left, Value right) {
    const Node *test = node->children[0];
    Value value =
        fast_change_shape(node, test, shapes[test->operation], frame, (Operands){left, right});
    RETURN_BRANCH(node, frame, value.integer);
}

#define DEFINE_BRANCH(shape, operation, left_form, right_form, tag)                                \
    static Value SHAPE_NAME(shape, operation, left_form, right_form, tag)(Node * node,             \
                                                                          Frame * frame) {         \
        Operands operands = fast_operands(node, node->children[0], frame, left_form, right_form);  \
        if (!fast_suit(&operands, left_form, right_form, tag)) {                                   \
            return miss(node, frame, operands.left, operands.right);                               \
        }                                                                                          \
        RETURN_BRANCH(node, frame, fast_compare(operation, operands, tag));                        \
    }

EACH_COMPARISON(DEFINE_BRANCH, if_comparison)

static const Shapes shapes[OP_COUNT] = {EACH_COMPARISON(LIST_SHAPE, if_comparison)};

/* if empty?->(variable), the first step of nearly every function over lists */
static Value if_empty(Node *node, Frame *frame) {
    Value list = fast_slot(frame, node->slot);
    if (UNLIKELY(list.tag != VALUE_LIST || !fast_is_still_builtin(node))) {
        return if_anything(node, frame);
    }
    RETURN_BRANCH(node, frame, !list.list);
}

/* A variable tested for zero, which is all the branching that some languages have. */
static Value if_float_variable(Node *node, Frame *frame) {
    Value number = fast_slot(frame, node->slot);
    if (UNLIKELY(number.tag != VALUE_FLOAT)) {
        return if_anything(node, frame);
    }
    bool wants_zero = node->children[0]->operation == OP_NEAR_ZERO;
    RETURN_BRANCH(node, frame,
                  wants_zero ? fabs(number.real) <= NUMBER_NEAR_ZERO : number.real != 0);
}

Evaluator fast_if(Node *node) {
    const Node *test = node->children[0];
    if (operator_is_comparison(test->operation)) {
        return fast_guess_shape(node, test, shapes[test->operation]);
    }
    if (fast_primitive_of(test) == PRIMITIVE_IS_EMPTY && test->children[1]->form == FORM_LOCAL) {
        fast_remember_builtin(node, test);
        node->slot = test->children[1]->slot;
        return if_empty;
    }
    if ((test->operation == OP_NOT_ZERO || test->operation == OP_NEAR_ZERO) &&
        test->children[0]->form == FORM_LOCAL) {
        node->slot = test->children[0]->slot;
        return if_float_variable;
    }
    return if_anything;
}

/* ---- Logic as branches ----
 *
 * `if a && b then x else y` is `if a then (if b then x else y) else y`, with the one y shared.
 * Each comparison then gets a shape of its own, and no boolean is ever made. */

static bool is_logic(const Node *node) {
    return (node->kind == NODE_BINARY && !node->is_widened &&
            (node->operation == OP_AND || node->operation == OP_OR)) ||
           (node->kind == NODE_UNARY && node->operation == OP_NOT);
}

static Node *constant(Span at, Value value) {
    return fast_choose(ast_literal((Span){at.source, at.end, at.end}, value)); /* it has no text */
}

/* Branches on `test`, which is an operand of `logic`. */
static Node *branch_on(Node *test, const Node *logic, Span whole, Node *yes, Node *no) {
    if (!is_logic(test)) {
        Node *branch = ast_allocate(NODE_IF, whole, 3);
        branch->operation = logic->operation;
        branch->mark_start = logic->mark_start;
        branch->mark_end = logic->mark_end;
        branch->children[0] = test;
        branch->children[1] = yes;
        branch->children[2] = no;
        branch->evaluate = fast_if(branch);
        return branch;
    }
    if (test->operation == OP_NOT) {
        return branch_on(test->children[0], test, whole, /* yes: */ no, /* no: */ yes);
    }
    Node *rest = branch_on(test->children[1], test, whole, yes, no);
    bool is_and = test->operation == OP_AND;
    return branch_on(test->children[0], test, whole, is_and ? rest : yes, is_and ? no : rest);
}

Node *fast_branch_on_logic(Node *node) {
    Node *test = node->children[0];
    if (!is_logic(test) || (node->count < 3 && node->kind == NODE_COND)) {
        return node;
    }
    Node *no = node->count > 2 ? node->children[2] : constant(node->span, NOTHING);
    return branch_on(test, test, node->span, node->children[1], no);
}

Node *fast_logic_as_branches(Node *node) {
    return is_logic(node)
               ? branch_on(node, node, node->span, constant(node->span, value_boolean(true)),
                           constant(node->span, value_boolean(false)))
               : node;
}
