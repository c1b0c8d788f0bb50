/* Fast shapes: evaluators for common forms of a node, such as "variable minus constant".
 *
 * A tree walker's time goes into the indirect call for each node. A shape saves calls by doing its
 * children's work itself. It handles only the usual case, such as two small integers, and hands
 * all else, every error included, to the plain code. So shapes change speed and nothing more. */
#pragma once

#include "prairie/eval/plain.h"

/* Gives the node a fast shape if one fits. Its children have theirs already. Returns the node, or
 * in its place a simpler one of the same meaning. */
Node *fast_choose(Node *node);

/* Each returns the shape for a node of its kinds, or NULL if none fits. */
Evaluator fast_name(Node *node);
Evaluator fast_assignment(Node *node);
Evaluator fast_increment(Node *node);
Evaluator fast_index(Node *node);
Evaluator fast_variable(Node *node);
Evaluator fast_let(Node *node);
Evaluator fast_unary(Node *node);
Evaluator fast_binary(Node *node);
Evaluator fast_cast(Node *node);
Evaluator fast_if(Node *node);
Evaluator fast_while(Node *node);
Evaluator fast_block(Node *node);
Evaluator fast_function(Node *node);
Evaluator fast_call(Node *node);
Evaluator fast_builtin_call(Node *node);

/* Which primitive the node calls, if it is a call of one. */
Primitive fast_primitive_of(const Node *node);
/* Keeps in `holder` the global that the call names, and the built-in that it holds now. */
void fast_remember_builtin(Node *holder, const Node *call);

ALWAYS_INLINE bool fast_is_still_builtin(const Node *holder) {
    const Value *current = &((const Global *)holder->cached_target)->value;
    return current->builtin == holder->cached_key && current->tag == VALUE_BUILTIN;
}

ALWAYS_INLINE Value fast_slot(const Frame *frame, uint32_t slot) {
    return value_load(&frame->slots[slot]);
}

/* Evaluates a child, without a call if it is a local variable. */
ALWAYS_INLINE Value fast_evaluate(Node *node, Frame *frame) {
    return node->is_local ? fast_slot(frame, node->slot) : evaluate(node, frame);
}

/* FAST_DEFINE(name, IN_SLOT) defines an evaluator that calls name(node, frame, IN_SLOT), so that
 * the C compiler makes a copy for that one case. FAST_LIST is its entry in a table. */
#define FAST_DEFINE(shape, variant)                                                                \
    static Value shape##_##variant(Node *node, Frame *frame) {                                     \
        return shape(node, frame, variant);                                                        \
    }
#define FAST_LIST(shape, variant) [variant] = shape##_##variant,
