/* A function that is one `if`, with a call of itself in a branch, is how these languages write a
 * loop. This shape runs it as one: test, store the new arguments, and go round. */
#include "prairie/eval/call.h"
#include "prairie/eval/fast_operands.h"

/* `node` is the `if`, and its `branch` says which child is the call. */
ALWAYS_INLINE Value self_loop(Node *node, Frame *frame, Operator comparison, size_t count) {
    Node *call = node->children[node->fast.branch];
    const Value *function = &call->children[0]->global->value;
    bool repeats_if = node->fast.branch == 1;
    Cells cells = fast_cells(node, frame, comparison);
    while (LIKELY(fast_test(node, frame, comparison, cells) == repeats_if)) {
        if (UNLIKELY(function->closure != frame->closure || function->tag != VALUE_CLOSURE) ||
            stack_must_stop(frame)) {
            return evaluate(call, frame); /* the name has been rebound, or Ctrl-C was pressed */
        }
        Value values[FRAME_SMALL_SLOTS];
#pragma GCC unroll 4
        for (size_t i = 0; i < count; i++) {
            values[i] = fast_evaluate_step(call->children[1 + i], frame);
        }
#pragma GCC unroll 4
        for (size_t i = 0; i < count; i++) {
            frame->slots[i] = value_load(&values[i]);
        }
        frame->site = call;
    }
    return fast_evaluate(node->children[repeats_if ? 2 : 1], frame);
}

enum { MOST_ARGUMENTS = 4 };

#define DEFINE_LOOP(count, comparison)                                                             \
    static Value self_loop_##count##_##comparison(Node *node, Frame *frame) {                      \
        return self_loop(node, frame, comparison, count);                                          \
    }
#define LIST_LOOP(count, comparison) [count][comparison] = self_loop_##count##_##comparison,
#define EACH_LOOP(DO) EACH_TEST(DO, 1) EACH_TEST(DO, 2) EACH_TEST(DO, 3) EACH_TEST(DO, 4)

EACH_LOOP(DEFINE_LOOP)

static bool is_self_call(const Node *node, const Node *function) {
    const Node *callee = node->kind == NODE_CALL ? node->children[0] : NULL;
    return callee && !node->is_late && callee->kind == NODE_NAME && callee->home == HOME_GLOBAL &&
           callee->name == function->name && node->count - 1 == function->function->arity;
}

void fast_loop_self_calls(const Node *function) {
    static const Evaluator shapes[MOST_ARGUMENTS + 1][OP_COUNT] = {EACH_LOOP(LIST_LOOP)};
    Node *body = ast_last_child(function);
    size_t arity = function->function->arity;
    /* An `if` with an operator was made from logic, and one inside a box node is not the body. */
    bool is_simple_branch = (body->kind == NODE_IF || body->kind == NODE_COND) &&
                            body->count == 3 && body->operation == OP_NONE &&
                            function->function->body == body;
    if (!is_simple_branch || arity == 0 || arity > MOST_ARGUMENTS) {
        return;
    }
    for (uint32_t branch = 1; branch <= 2; branch++) {
        if (is_self_call(body->children[branch], function)) {
            body->fast.branch = branch;
            body->evaluate = shapes[arity][fast_test_kind(body)];
        }
    }
}
