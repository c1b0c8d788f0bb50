/* Sequence, choice and repetition. */
#include "prairie/eval/failure.h"
#include "prairie/eval/plain.h"

Value plain_block(Node *node, Frame *frame) {
    for (size_t i = 0; i + 1 < node->count; i++) {
        Value value = evaluate(node->children[i], frame);
        if (value.tag & SIGNAL) {
            return value;
        }
    }
    return node->count > 0 ? evaluate(ast_last_child(node), frame) : NOTHING;
}

bool plain_test(const Node *node, Frame *frame, Value value) {
    if (value.tag != VALUE_BOOLEAN) {
        const Node whole_test = {.span = node->children[0]->span,
                                 .mark_start = node->children[0]->span.start,
                                 .mark_end = node->children[0]->span.end};
        failure_raise(frame, &whole_test, FAULT_LOGIC,
                      "the test of this %s must be a boolean, but it is %s", ast_kind_name(node),
                      failure_describe(frame, value));
    }
    return value.integer;
}

Value plain_no_branch(const Node *node, Frame *frame) {
    if (node->kind == NODE_COND) {
        failure_raise(frame, node, FAULT_OTHER,
                      "no clause of this cond is true; a last one with the test 'true' would "
                      "catch the rest");
    }
    return NOTHING;
}

Value plain_if(Node *node, Frame *frame) {
    if (plain_test(node, frame, evaluate(node->children[0], frame))) {
        return evaluate(node->children[1], frame);
    }
    return node->count > 2 ? evaluate(node->children[2], frame) : plain_no_branch(node, frame);
}

Value plain_while(Node *node, Frame *frame) {
    while (plain_test(node, frame, evaluate(node->children[0], frame))) {
        Value value = evaluate(node->children[1], frame);
        if (value.tag & SIGNAL) {
            return value;
        }
        failure_check_interrupt(frame, node);
    }
    return NOTHING;
}

Value plain_return(Node *node, Frame *frame) {
    Value value = node->count > 0 ? evaluate(node->children[0], frame) : NOTHING;
    value.tag |= SIGNAL;
    return value;
}

Value plain_guard(Node *node, Frame *frame) {
    if (!stack_has_room(0)) {
        failure_stop(frame, node);
    }
    return evaluate(node->children[0], frame);
}
