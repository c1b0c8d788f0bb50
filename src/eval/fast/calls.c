/* Shapes for calls and closures. Arguments are evaluated straight into the new frame, which has a
 * fixed size, so a call is a few stores and one indirect jump. */
#include "prairie/eval/call.h"
#include "prairie/eval/fast.h"

/* For a shape that serves any number of arguments. */
enum { SEVERAL = 5 };

typedef union {
    Frame frame;
    char bytes[sizeof(Frame) + FRAME_SMALL_SLOTS * sizeof(Value)];
} SmallFrame;

ALWAYS_INLINE size_t argument_count(const Node *node, size_t fixed) {
    return fixed == SEVERAL ? node->count - 1 : fixed;
}

/* A method's object, if there is one, goes before the arguments. */
ALWAYS_INLINE size_t evaluate_arguments(Node *node, Frame *frame, Object *object, bool is_method,
                                        size_t count, Value *values) {
    if (is_method) {
        values[0] = (Value){VALUE_OBJECT, .object = object};
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        values[is_method + i] = fast_evaluate_step(node->children[1 + i], frame);
    }
    return is_method + count;
}

ALWAYS_INLINE Value enter(Node *node, Frame *frame, Closure *closure, Object *object,
                          bool is_method, size_t count, bool is_tail) {
    if (is_tail) { /* every argument must see the old values, so none is stored until all are known
                    */
        Value values[FRAME_SMALL_SLOTS];
        size_t total = evaluate_arguments(node, frame, object, is_method, count, values);
#pragma GCC unroll 5
        for (size_t i = 0; i < total; i++) {
            frame->slots[i] = value_load(&values[i]);
        }
        return call_again(frame, closure, node);
    }
    SmallFrame callee;
    evaluate_arguments(node, frame, object, is_method, count, callee.frame.slots);
    Value result = call_run(&callee.frame, closure, frame, node);
    return UNLIKELY(result.tag == SIGNAL_PENDING_CALL) ? call_pending(frame) : result;
}

ALWAYS_INLINE bool is_quick(Value function, size_t count) {
    return LIKELY(function.tag == VALUE_CLOSURE &&
                  function.closure->function->quick_arity == count);
}

ALWAYS_INLINE Value call_global(Node *node, Frame *frame, size_t fixed, bool is_tail) {
    Value function = value_load(&node->fast.callee->value);
    size_t count = argument_count(node, fixed);
    return is_quick(function, count)
               ? enter(node, frame, function.closure, NULL, false, count, is_tail)
               : plain_call(node, frame);
}

ALWAYS_INLINE Value call_value(Node *node, Frame *frame, size_t fixed, bool is_tail) {
    Value function = fast_evaluate(node->children[0], frame);
    size_t count = argument_count(node, fixed);
    return is_quick(function, count)
               ? enter(node, frame, function.closure, NULL, false, count, is_tail)
               : plain_call_value(node, frame, function);
}

/* ---- Methods ---- */

/* A call site tends to see one class, so it remembers the last one and its method. */
static NEVER_INLINE Value call_and_remember(Node *node, Frame *frame, Value object) {
    Value member = plain_member_of(node->children[0], frame, object);
    if (object.tag == VALUE_OBJECT) {
        node->fast.class = object.object->class;
        node->fast.method = member.method->closure;
    }
    return plain_call_value(node, frame, member);
}

ALWAYS_INLINE Value enter_method(Node *node, Frame *frame, Object *object, Closure *method,
                                 size_t fixed, bool is_tail) {
    size_t count = argument_count(node, fixed);
    if (UNLIKELY(method->function->quick_arity != 1 + count)) {
        return plain_call_value(node, frame,
                                plain_bind_method((Value){VALUE_OBJECT, .object = object}, method));
    }
    return enter(node, frame, method, object, true, count, is_tail);
}

ALWAYS_INLINE Value call_member(Node *node, Frame *frame, size_t fixed, bool is_tail) {
    Value object = fast_evaluate(node->children[0]->children[0], frame);
    return LIKELY(object.tag == VALUE_OBJECT && object.object->class == node->fast.class)
               ? enter_method(node, frame, object.object, node->fast.method, fixed, is_tail)
               : call_and_remember(node, frame, object);
}

ALWAYS_INLINE Value call_own_method(Node *node, Frame *frame, size_t fixed, bool is_tail) {
    const Node *name = node->children[0];
    Object *object = frame->slots[name->slot].object;
    return enter_method(node, frame, object, object->class->members[name->member].method, fixed,
                        is_tail);
}

/* ---- Choosing ---- */

#define EACH_COUNT(DO, shape)                                                                      \
    DO(shape, 0) DO(shape, 1) DO(shape, 2) DO(shape, 3) DO(shape, 4) DO(shape, SEVERAL)

#define DEFINE_CALLS(shape, count)                                                                 \
    static Value shape##_##count(Node *node, Frame *frame) {                                       \
        return shape(node, frame, count, false);                                                   \
    }                                                                                              \
    static Value tail_##shape##_##count(Node *node, Frame *frame) {                                \
        return shape(node, frame, count, true);                                                    \
    }
#define LIST_CALLS(shape, count) [count] = {shape##_##count, tail_##shape##_##count},

EACH_COUNT(DEFINE_CALLS, call_global)
EACH_COUNT(DEFINE_CALLS, call_value)
EACH_COUNT(DEFINE_CALLS, call_member)
EACH_COUNT(DEFINE_CALLS, call_own_method)

/* A late call of one argument: the function is looked up after that. */
static Value call_late(Node *node, Frame *frame) {
    SmallFrame callee;
    Value argument = callee.frame.slots[0] = evaluate(node->children[1], frame);
    Value function = evaluate(node->children[0], frame);
    if (!is_quick(function, 1) || node->is_tail) {
        return plain_apply(node, frame, (Value[]){function, argument});
    }
    Value result = call_run(&callee.frame, function.closure, frame, node);
    return UNLIKELY(result.tag == SIGNAL_PENDING_CALL) ? call_pending(frame) : result;
}

/* Whether the expression only reads and computes, so that nothing can tell when it is evaluated.
 * It looks no deeper than `depth`, which keeps choosing linear. */
static bool only_computes(const Node *node, int depth) {
    bool is_harmless = node->kind == NODE_LITERAL || node->kind == NODE_NAME ||
                       node->kind == NODE_UNARY || node->kind == NODE_BINARY;
    for (size_t i = 0; is_harmless && i < node->count; i++) {
        is_harmless = depth > 0 && only_computes(node->children[i], depth - 1);
    }
    return is_harmless;
}

Evaluator fast_call(Node *node) {
    enum { DEEPEST_LOOK = 4 };
    typedef Evaluator ShapesByCount[SEVERAL + 1][2];
    static const ShapesByCount of_globals = {EACH_COUNT(LIST_CALLS, call_global)};
    static const ShapesByCount of_values = {EACH_COUNT(LIST_CALLS, call_value)};
    static const ShapesByCount of_members = {EACH_COUNT(LIST_CALLS, call_member)};
    static const ShapesByCount of_own_methods = {EACH_COUNT(LIST_CALLS, call_own_method)};

    const Node *callee = node->children[0];
    bool is_global = callee->kind == NODE_NAME && callee->home == HOME_GLOBAL;
    size_t count = node->count - 1 < SEVERAL ? node->count - 1 : SEVERAL;
    if (node->is_late &&
        !(is_global && count == 1 && only_computes(node->children[1], DEEPEST_LOOK))) {
        return count == 1 ? call_late : NULL;
    }
    if (is_global && callee->global->value.tag == VALUE_BUILTIN) {
        return fast_builtin_call(node);
    }
    if (is_global) {
        node->fast.callee = callee->global;
        return of_globals[count][node->is_tail];
    }
    if (callee->kind == NODE_NAME && callee->home == HOME_FRAME &&
        callee->holding == HELD_AS_METHOD) {
        return of_own_methods[count][node->is_tail];
    }
    return (callee->kind == NODE_MEMBER ? of_members : of_values)[count][node->is_tail];
}

/* ---- Closures ---- */

ALWAYS_INLINE Value closure_capturing(Node *node, Frame *frame, size_t count) {
    Closure *closure = memory_take_ready(sizeof(Closure) + count * sizeof(Value));
    return LIKELY(closure) ? call_fill_closure(closure, node->function, count, frame)
                           : plain_function(node, frame);
}

#define EACH_CAPTURE_COUNT(DO, shape)                                                              \
    DO(shape, 0) DO(shape, 1) DO(shape, 2) DO(shape, 3) DO(shape, 4)

EACH_CAPTURE_COUNT(FAST_DEFINE, closure_capturing)

Evaluator fast_function(Node *node) {
    static const Evaluator shapes[] = {EACH_CAPTURE_COUNT(FAST_LIST, closure_capturing)};
    size_t count = node->function->capture_count;
    return count < COUNT_OF(shapes) ? shapes[count] : NULL;
}
