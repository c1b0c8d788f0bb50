/* Shapes for calls of built-in functions. A program may rebind `first` at any moment, so each
 * shape starts by checking that the global still holds what it held when the shape was chosen. */
#include "prairie/eval/call.h"
#include "prairie/eval/fast.h"
#include "prairie/runtime/integer.h"

/* The plain way, for arguments that are evaluated already. */
static NEVER_INLINE Value apply(Node *node, Frame *frame, Value first, Value second) {
    Value function = {VALUE_BUILTIN, .builtin = node->fast.builtin};
    return plain_apply(node, frame, (Value[]){function, first, second});
}

ALWAYS_INLINE Value of_list(Node *node, Frame *frame, Primitive primitive, bool is_local) {
    if (UNLIKELY(!fast_is_still_builtin(node))) {
        return plain_call(node, frame);
    }
    Value list = is_local ? fast_slot(frame, node->slot) : evaluate(node->children[1], frame);
    bool needs_pair = primitive == PRIMITIVE_FIRST || primitive == PRIMITIVE_REST;
    if (UNLIKELY(list.tag != VALUE_LIST || (needs_pair && !list.list))) {
        return apply(node, frame, list, NOTHING);
    }
    return primitive == PRIMITIVE_FIRST ? value_load(&list.list->first)
           : primitive == PRIMITIVE_REST
               ? value_list(list.list->rest)
               : value_boolean(!list.list == (primitive == PRIMITIVE_IS_EMPTY));
}

ALWAYS_INLINE Value of_local_list(Node *node, Frame *frame, Primitive primitive) {
    return of_list(node, frame, primitive, true);
}

ALWAYS_INLINE Value of_other_list(Node *node, Frame *frame, Primitive primitive) {
    return of_list(node, frame, primitive, false);
}

#define EACH_LIST_PRIMITIVE(DO, shape)                                                             \
    DO(shape, PRIMITIVE_FIRST)                                                                     \
    DO(shape, PRIMITIVE_REST)                                                                      \
    DO(shape, PRIMITIVE_IS_EMPTY)                                                                  \
    DO(shape, PRIMITIVE_IS_PAIR)

EACH_LIST_PRIMITIVE(FAST_DEFINE, of_local_list)
EACH_LIST_PRIMITIVE(FAST_DEFINE, of_other_list)

static Value insert(Node *node, Frame *frame) {
    if (UNLIKELY(!fast_is_still_builtin(node))) {
        return plain_call(node, frame);
    }
    Value element = fast_evaluate(node->children[1], frame);
    Value list = fast_evaluate(node->children[2], frame);
    Pair *pair = LIKELY(list.tag == VALUE_LIST) ? memory_take_ready(sizeof(Pair)) : NULL;
    if (UNLIKELY(!pair)) {
        return apply(node, frame, element, list);
    }
    *pair = (Pair){element, list.list};
    return value_list(pair);
}

ALWAYS_INLINE Value remainder_of(Node *node, Frame *frame, Form form, bool by_constant) {
    if (UNLIKELY(!fast_is_still_builtin(node))) {
        return plain_call(node, frame);
    }
    Value left =
        form == FORM_LOCAL ? fast_slot(frame, node->slot) : evaluate(node->children[1], frame);
    Value right = by_constant ? value_load(&node->children[2]->value)
                              : fast_evaluate(node->children[2], frame);
    int64_t result = 0;
    if (LIKELY(left.tag == VALUE_INTEGER) && LIKELY(right.tag == VALUE_INTEGER) &&
        LIKELY(integer_try_small(OP_REMAINDER, left.integer, right.integer, &result))) {
        return value_integer(result);
    }
    return apply(node, frame, left, right);
}

ALWAYS_INLINE Value remainder_by_constant(Node *node, Frame *frame, Form form) {
    return remainder_of(node, frame, form, true);
}

ALWAYS_INLINE Value remainder_by_other(Node *node, Frame *frame, Form form) {
    return remainder_of(node, frame, form, false);
}

#define EACH_DIVIDEND(DO, shape) DO(shape, FORM_OTHER) DO(shape, FORM_LOCAL)

EACH_DIVIDEND(FAST_DEFINE, remainder_by_constant)
EACH_DIVIDEND(FAST_DEFINE, remainder_by_other)

/* Any other built-in, with a few arguments whose number is known to suit it. */
static Value call_directly(Node *node, Frame *frame) {
    if (UNLIKELY(!fast_is_still_builtin(node))) {
        return plain_call(node, frame);
    }
    const Builtin *builtin = node->fast.builtin;
    size_t count = node->count - 1;
    Value arguments[FRAME_SMALL_SLOTS];
    for (size_t i = 0; i < count; i++) {
        arguments[i] = fast_evaluate(node->children[1 + i], frame);
    }
    memory_blame(node->span);
    return builtin->call(&(Call){builtin, arguments, count, node, frame});
}

/* The built-in that the node calls with a right number of arguments, as things stand, or NULL. */
static const Builtin *builtin_called_by(const Node *node) {
    const Node *callee = node->kind == NODE_CALL && !node->is_late ? node->children[0] : NULL;
    if (!callee || callee->kind != NODE_NAME || callee->home != HOME_GLOBAL ||
        callee->global->value.tag != VALUE_BUILTIN) {
        return NULL;
    }
    const Builtin *builtin = callee->global->value.builtin;
    size_t count = node->count - 1;
    return count >= builtin->fewest_arguments && count <= builtin->most_arguments ? builtin : NULL;
}

Primitive fast_primitive_of(const Node *node) {
    const Builtin *builtin = builtin_called_by(node);
    return builtin ? builtin->primitive : PRIMITIVE_NONE;
}

void fast_remember_builtin(Node *holder, const Node *call) {
    Global *global = call->children[0]->global;
    holder->fast.callee = global;
    holder->fast.builtin = global->value.builtin;
}

Evaluator fast_builtin_call(Node *node) {
    static const Evaluator of_locals[] = {EACH_LIST_PRIMITIVE(FAST_LIST, of_local_list)};
    static const Evaluator of_others[] = {EACH_LIST_PRIMITIVE(FAST_LIST, of_other_list)};
    static const Evaluator by_constants[] = {EACH_DIVIDEND(FAST_LIST, remainder_by_constant)};
    static const Evaluator by_others[] = {EACH_DIVIDEND(FAST_LIST, remainder_by_other)};
    if (!builtin_called_by(node) || node->count - 1 > FRAME_SMALL_SLOTS) {
        return NULL;
    }
    fast_remember_builtin(node, node);
    Primitive primitive = fast_primitive_of(node);
    if (primitive == PRIMITIVE_NONE || primitive == PRIMITIVE_INSERT) {
        return primitive == PRIMITIVE_INSERT ? insert : call_directly;
    }
    Form form = node->children[1]->form == FORM_LOCAL ? FORM_LOCAL : FORM_OTHER;
    node->slot = node->children[1]->slot;
    if (primitive == PRIMITIVE_REMAINDER) {
        return (node->children[2]->form == FORM_CONSTANT ? by_constants : by_others)[form];
    }
    return (form == FORM_LOCAL ? of_locals : of_others)[primitive];
}
