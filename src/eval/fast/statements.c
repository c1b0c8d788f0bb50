/* Shapes for blocks and loops. */
#include "prairie/eval/failure.h"
#include "prairie/eval/fast_operands.h"

/* Runs a statement whose value is not wanted. Returns false, with the signal in `result`, if it
 * returns from the function. */
ALWAYS_INLINE bool execute(Node *statement, Frame *frame, Value *result) {
    if (LIKELY(statement->form == FORM_STORE)) {
        frame->slots[statement->slot] = fast_evaluate_step(statement->fast.stored, frame);
        return true;
    }
    int64_t sum = 0;
    if (statement->form == FORM_INCREMENT && fast_try_step(statement, frame, &sum)) {
        frame->slots[statement->slot].integer = sum;
        return true;
    }
    *result = evaluate(statement, frame);
    return LIKELY(!(result->tag & SIGNAL));
}

/* The first few are written out, so that each has its own call for the processor to predict. */
ALWAYS_INLINE bool execute_all(Node *const *statements, size_t count, Frame *frame, Value *result) {
    enum { WRITTEN_OUT = 4 };
#pragma GCC unroll 4
    for (size_t i = 0; i < WRITTEN_OUT; i++) {
        if (i == count) {
            return true;
        }
        if (!execute(statements[i], frame, result)) {
            return false;
        }
    }
    for (size_t i = WRITTEN_OUT; i < count; i++) {
        if (!execute(statements[i], frame, result)) {
            return false;
        }
    }
    return true;
}

static Value block(Node *node, Frame *frame) {
    size_t before_last = node->count - 1;
    Value result;
    if (!execute_all(node->children, before_last, frame, &result)) {
        return result;
    }
    FAST_RETURN(node->children[before_last], frame);
}

Evaluator fast_block(Node *node) {
    return node->count > 0 ? block : NULL;
}

static Value return_value(Node *node, Frame *frame) {
    Value value = fast_evaluate_step(node->children[0], frame);
    value.tag |= SIGNAL;
    return value;
}

Evaluator fast_return(Node *node) {
    return node->count > 0 ? return_value : NULL;
}

/* ---- while ---- */

/* `operation` is the comparison that the test makes, if it makes one. */
ALWAYS_INLINE Value loop(Node *node, Frame *frame, Operator operation) {
    Node *body = node->children[1];
    Node *const *statements = body->kind == NODE_BLOCK ? body->children : &node->children[1];
    size_t count = body->kind == NODE_BLOCK ? body->count : 1;
    Value result;
    Cells cells = fast_cells(node, frame, operation);
    while (LIKELY(fast_test(node, frame, operation, cells))) {
        if (!execute_all(statements, count, frame, &result) && result.tag != SIGNAL_CONTINUE) {
            return result.tag == SIGNAL_BREAK ? NOTHING : result;
        }
        if (stack_must_stop(frame)) {
            failure_stop(frame, node);
        }
    }
    return NOTHING;
}

EACH_TEST(FAST_DEFINE, loop)

Evaluator fast_while(Node *node) {
    static const Evaluator shapes[OP_COUNT] = {EACH_TEST(FAST_LIST, loop)};
    return shapes[fast_test_kind(node)];
}
