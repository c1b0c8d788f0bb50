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
Evaluator fast_let(Node *node);
Evaluator fast_unary(Node *node);
Evaluator fast_binary(Node *node);
Evaluator fast_cast(Node *node);
Evaluator fast_if(Node *node);
Evaluator fast_while(Node *node);
Evaluator fast_block(Node *node);
Evaluator fast_function(Node *node);
Evaluator fast_call(Node *node);
Evaluator fast_primitive(Node *node);

ALWAYS_INLINE Value fast_slot(const Frame *frame, uint32_t slot) {
    return value_load(&frame->slots[slot]);
}

/* Evaluates a child, without a call if it is a local variable. */
ALWAYS_INLINE Value fast_evaluate(Node *node, Frame *frame) {
    return node->is_local ? fast_slot(frame, node->slot) : evaluate(node, frame);
}
