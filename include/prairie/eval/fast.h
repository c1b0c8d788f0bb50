/* Fast shapes: evaluators for common forms of a node, such as "variable minus constant".
 *
 * A tree walker's time goes into the indirect call for each node. A shape saves calls by doing its
 * children's work itself. It handles only the usual case, such as two small integers, and hands
 * all else, every error included, to the plain code. So shapes change speed and nothing more. */
#pragma once

#include "prairie/eval/plain.h"

/* Nodes so simple that a parent does their work sooner than it could call them. */
typedef enum {
    FORM_OTHER,
    FORM_LOCAL,     /* frame->slots[slot] */
    FORM_CONSTANT,  /* value */
    FORM_STEP,      /* frame->slots[slot] + step, if that is a small integer */
    FORM_STORE,     /* frame->slots[slot] = stored */
    FORM_INCREMENT, /* frame->slots[slot] += step, if that is a small integer */
    FORM_FLOAT,     /* evaluate_float gives its value as a double */
} Form;

/* Gives the node a fast shape if one fits. Its children have theirs already. Returns the node, or
 * in its place a simpler one of the same meaning. */
Node *fast_choose(Node *node);

/* Turns &&, || and ! within a test into branches. Returns the node to use in its place. */
Node *fast_branch_on_logic(Node *node);
/* The same for a chain of && and || whose value is wanted. */
Node *fast_logic_as_branches(Node *node);

/* Once a function has its body: makes that a loop, if it is one. */
void fast_loop_self_calls(const Node *function);

/* Each returns the shape for a node of its kinds, or NULL if none fits. */
Evaluator fast_literal(Node *node);
Evaluator fast_name(Node *node);
Evaluator fast_assignment(Node *node);
Evaluator fast_increment(Node *node);
Evaluator fast_index(Node *node);
Evaluator fast_variable(Node *node);
Evaluator fast_let(Node *node);
Evaluator fast_unary(Node *node);
Evaluator fast_binary(Node *node);
Evaluator fast_float(Node *node);
Evaluator fast_cast(Node *node);
Evaluator fast_if(Node *node);
Evaluator fast_while(Node *node);
Evaluator fast_block(Node *node);
Evaluator fast_return(Node *node);
Evaluator fast_function(Node *node);
Evaluator fast_call(Node *node);
Evaluator fast_builtin_call(Node *node);

/* Which primitive the node calls, if it is a call of one. */
Primitive fast_primitive_of(const Node *node);
/* Keeps in `holder` the global that the call names, and the built-in that it holds now. */
void fast_remember_builtin(Node *holder, const Node *call);

ALWAYS_INLINE bool fast_is_still_builtin(const Node *holder) {
    const Value *current = &holder->fast.callee->value;
    return LIKELY(current->builtin == holder->fast.builtin) &&
           LIKELY(current->tag == VALUE_BUILTIN);
}

ALWAYS_INLINE Value fast_slot(const Frame *frame, uint32_t slot) {
    return value_load(&frame->slots[slot]);
}

/* Evaluates a child, without a call if it is a local variable or a constant. */
ALWAYS_INLINE Value fast_evaluate(Node *node, Frame *frame) {
    if (node->form == FORM_LOCAL) {
        return fast_slot(frame, node->slot);
    }
    return node->form == FORM_CONSTANT ? value_load(&node->value) : evaluate(node, frame);
}

ALWAYS_INLINE bool fast_try_step(const Node *node, const Frame *frame, int64_t *sum) {
    const Value *variable = &frame->slots[node->slot];
    return LIKELY(variable->tag == VALUE_INTEGER) &&
           LIKELY(!__builtin_add_overflow(variable->integer, node->fast.step, sum));
}

/* fast_evaluate for an argument, a new value or an index, which is so often `n - 1` or `i + 1`. */
ALWAYS_INLINE Value fast_evaluate_step(Node *node, Frame *frame) {
    if (node->form == FORM_OTHER) {
        return evaluate(node, frame);
    }
    if (node->form == FORM_LOCAL) {
        return fast_slot(frame, node->slot);
    }
    int64_t sum = 0;
    if (node->form == FORM_STEP && fast_try_step(node, frame, &sum)) {
        return value_integer(sum);
    }
    return node->form == FORM_CONSTANT ? value_load(&node->value) : evaluate(node, frame);
}

/* `return fast_evaluate(...)`, written out so that gcc can turn the call into a jump. That is only
 * for speed: tail calls in programs do not depend on it. */
#define FAST_RETURN(child, frame)                                                                  \
    do {                                                                                           \
        Node *last = child;                                                                        \
        if (last->form == FORM_LOCAL) {                                                            \
            return fast_slot(frame, last->slot);                                                   \
        }                                                                                          \
        if (last->form == FORM_CONSTANT) {                                                         \
            return value_load(&last->value);                                                       \
        }                                                                                          \
        return last->evaluate(last, frame);                                                        \
    } while (0)

/* FAST_DEFINE(name, IN_SLOT) defines an evaluator that calls name(node, frame, IN_SLOT), so that
 * the C compiler makes a copy for that one case. FAST_LIST is its entry in a table. */
#define FAST_DEFINE(shape, variant)                                                                \
    static Value shape##_##variant(Node *node, Frame *frame) {                                     \
        return shape(node, frame, variant);                                                        \
    }
#define FAST_LIST(shape, variant) [variant] = shape##_##variant,
