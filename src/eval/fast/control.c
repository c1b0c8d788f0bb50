/* Shapes for blocks, branches and loops. A comparison in a test is made on the spot, and its
 * result goes straight into a C `if` without ever becoming a value. */
#include "prairie/eval/failure.h"
#include "prairie/eval/fast_operands.h"

ALWAYS_INLINE bool truth_of(const Node *node, Frame *frame, Value value) {
    return LIKELY(value.tag == VALUE_BOOLEAN) ? value.integer : plain_test(node, frame, value);
}

/* ---- if and cond ---- */

ALWAYS_INLINE Value take_branch(Node *node, Frame *frame, bool truth) {
    if (truth) {
        return fast_evaluate(node->children[1], frame);
    }
    if (LIKELY(node->count > 2)) {
        return fast_evaluate(node->children[2], frame);
    }
    return node->kind == NODE_IF ? NOTHING : plain_no_branch(node, frame);
}

static Value if_anything(Node *node, Frame *frame) {
    return take_branch(node, frame, truth_of(node, frame, fast_evaluate(node->children[0], frame)));
}

static NEVER_INLINE Value if_unusual_operands(Node *node, Frame *frame, Value left, Value right) {
    return take_branch(node, frame, fast_apply_binary(node->children[0], frame, left, right).integer);
}

ALWAYS_INLINE Value if_comparison(Node *node, Frame *frame, Operator operation, Form left, Form right) {
    Operands operands = fast_operands(node, node->children[0], frame, left, right);
    bool truth = false;
    return fast_compare(operation, operands, &truth) ? take_branch(node, frame, truth)
                                                     : if_unusual_operands(node, frame, operands.left, operands.right);
}

EACH_COMPARISON(DEFINE_SHAPES, if_comparison)

/* if empty?->(variable), the first step of nearly every function over lists */
static Value if_empty(Node *node, Frame *frame) {
    Value list = fast_slot(frame, node->slot);
    if (LIKELY(list.tag == VALUE_LIST && fast_is_still_builtin(node))) {
        return take_branch(node, frame, !list.list);
    }
    return if_anything(node, frame);
}

Evaluator fast_if(Node *node) {
    static const ShapesByForm shapes[OP_COUNT] = {EACH_COMPARISON(SHAPES, if_comparison)};
    const Node *test = node->children[0];
    if (operator_is_comparison(test->operation)) {
        return fast_pick(node, test, shapes[test->operation]);
    }
    if (fast_primitive_of(test) == PRIMITIVE_IS_EMPTY && test->children[1]->is_local) {
        fast_remember_builtin(node, test);
        node->slot = test->children[1]->slot;
        return if_empty;
    }
    return if_anything;
}

/* ---- while ---- */

/* Runs the body of a loop once. Returns false, with the signal in `result`, if that leaves it. */
ALWAYS_INLINE bool go_round(Node *node, Frame *frame, Value *result) {
    Node *body = node->children[1];
    bool is_block = body->kind == NODE_BLOCK;
    Node **statement = is_block ? body->children : &node->children[1];
    for (Node **end = statement + (is_block ? body->count : 1); statement < end; statement++) {
        *result = evaluate(*statement, frame);
        if (UNLIKELY(result->tag & SIGNAL)) {
            return false;
        }
    }
    if (stack_must_stop(frame)) {
        failure_stop(frame, node);
    }
    return true;
}

static Value while_anything(Node *node, Frame *frame) {
    Value result;
    while (truth_of(node, frame, evaluate(node->children[0], frame))) {
        if (!go_round(node, frame, &result)) {
            return result;
        }
    }
    return NOTHING;
}

ALWAYS_INLINE Value while_comparison(Node *node, Frame *frame, Operator operation, Form left, Form right) {
    for (Value result;;) {
        Operands operands = fast_operands(node, node->children[0], frame, left, right);
        bool truth = false;
        if (!fast_compare(operation, operands, &truth)) {
            truth = fast_apply_binary(node->children[0], frame, operands.left, operands.right).integer;
        }
        if (UNLIKELY(!truth)) {
            return NOTHING;
        }
        if (!go_round(node, frame, &result)) {
            return result;
        }
    }
}

EACH_COMPARISON(DEFINE_SHAPES, while_comparison)

Evaluator fast_while(Node *node) {
    static const ShapesByForm shapes[OP_COUNT] = {EACH_COMPARISON(SHAPES, while_comparison)};
    const Node *test = node->children[0];
    return operator_is_comparison(test->operation) ? fast_pick(node, test, shapes[test->operation])
                                                   : while_anything;
}

/* ---- Blocks ---- */

/* With the loop unrolled, each statement has a call of its own for the processor to predict. */
ALWAYS_INLINE Value block_of(Node *node, Frame *frame, size_t count) {
#pragma GCC unroll 4
    for (size_t i = 0; i < count - 1; i++) {
        Value value = evaluate(node->children[i], frame);
        if (UNLIKELY(value.tag & SIGNAL)) {
            return value;
        }
    }
    return fast_evaluate(node->children[count - 1], frame);
}

static Value block_of_two(Node *node, Frame *frame) {
    return block_of(node, frame, 2);
}

static Value block_of_three(Node *node, Frame *frame) {
    return block_of(node, frame, 3);
}

static Value block_of_four(Node *node, Frame *frame) {
    return block_of(node, frame, 4);
}

Evaluator fast_block(Node *node) {
    static const Evaluator shapes[] = {[2] = block_of_two, block_of_three, block_of_four};
    return node->count < COUNT_OF(shapes) ? shapes[node->count] : NULL;
}
