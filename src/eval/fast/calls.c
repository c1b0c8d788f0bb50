/* Shapes for calls and closures. Arguments are evaluated straight into the new frame, which has a
 * fixed size, so a call is a few stores and one indirect call. A tail call is a jump. A method
 * need not be bound: its object simply goes before the arguments. */
#include "prairie/eval/fast.h"
#include "prairie/runtime/record.h"

/* For a shape that serves any number of arguments. */
enum { SEVERAL = 5 };

typedef enum { OF_GLOBAL, OF_VALUE, OF_MEMBER, OF_OWN_METHOD, OF_SUPER, OF_CLASS, CALLEES } Callee;

typedef struct {
    Closure *closure; /* NULL unless the quick way will do */
    Node *body;
    Value value; /* a method's object; and otherwise, what is to be called */
} Target;

ALWAYS_INLINE bool has_receiver(Callee callee) {
    return callee != OF_GLOBAL && callee != OF_VALUE;
}

/* ---- Finding what to call ---- */

ALWAYS_INLINE Target target_of_function(Value function, size_t count) {
    return LIKELY(function.tag == VALUE_CLOSURE && function.closure->function->quick_arity == count)
               ? (Target){function.closure, function.closure->function->body, function}
               : (Target){.value = function};
}

ALWAYS_INLINE Target target_of_method(Value receiver, Closure *method, size_t count) {
    return LIKELY(method->function->quick_arity == 1 + count)
               ? (Target){method, method->function->body, receiver}
               : (Target){.value = plain_bind_method(receiver, method)};
}

/* From a site to a body is four loads, each of which waits for the last. So a site keeps the body.
 */
static NEVER_INLINE bool remember(Node *node, const Function *function, size_t arity) {
    if (function->quick_arity != arity) {
        return false;
    }
    node->fast.function = function;
    node->fast.body = function->body;
    return true;
}

/* It does not keep the closure, which would keep all that it has captured from the collector. */
ALWAYS_INLINE Target target_of_global(Node *node, size_t count) {
    Value value = value_load(&node->fast.callee->value);
    bool is_quick = LIKELY(value.tag == VALUE_CLOSURE) &&
                    (LIKELY(value.closure->function == node->fast.function) ||
                     remember(node, value.closure->function, count));
    ASSUME(!is_quick || value.closure);
    return is_quick ? (Target){value.closure, node->fast.body, value} : (Target){.value = value};
}

/* A site tends to see one class, so it remembers the last. For a record it goes by the layout,
 * which also says that no field hides the method. */
static NEVER_INLINE bool find_method(Node *node, Frame *frame, Value object) {
    const Node *member = node->children[0];
    Closure *method = NULL;
    if (object.tag == VALUE_OBJECT) {
        method = plain_member_of(member, frame, object).method->closure;
    } else if (object.tag == VALUE_RECORD && object.record->layout->class &&
               record_find(object.record->layout, member->name) == RECORD_NO_FIELD) {
        method = table_get(&object.record->layout->class->methods, member->name);
    }
    bool is_quick = method && remember(node, method->function, node->count);
    node->fast.called = method;
    node->fast.kin = is_quick ? *(const void **)object.pointer : NULL;
    return is_quick;
}

/* An object's first word is its class, and a record's its layout. */
ALWAYS_INLINE Target target_of_member(Node *node, Frame *frame) {
    Value object = fast_evaluate(node->children[0]->children[0], frame);
    bool is_as_before = LIKELY(object.tag == VALUE_RECORD || object.tag == VALUE_OBJECT) &&
                        LIKELY(*(const void **)object.pointer == node->fast.kin);
    if (!is_as_before && !find_method(node, frame, object)) {
        return (Target){.value = plain_member_of(node->children[0], frame, object)};
    }
    ASSUME(node->fast.called);
    return (Target){node->fast.called, node->fast.body, object};
}

static NEVER_INLINE Closure *find_super_method(Node *node, Frame *frame,
                                               const OpenClass *superclass) {
    node->fast.called = plain_super_method(node->children[0], frame);
    node->fast.kin = superclass;
    return node->fast.called;
}

ALWAYS_INLINE Target target_of_super(Node *node, Frame *frame, size_t count) {
    const Node *super = node->children[0];
    const OpenClass *superclass = frame->closure->captured[super->slot].open_class;
    Closure *method = LIKELY(superclass == node->fast.kin)
                          ? node->fast.called
                          : find_super_method(node, frame, superclass);
    return target_of_method(fast_evaluate(super->children[0], frame), method, count);
}

/* With no declared fields, nothing can tell that the object is made before the arguments. */
ALWAYS_INLINE Target target_of_class(Node *node, Frame *frame, size_t count) {
    Value value = evaluate(node->children[0], frame);
    const OpenClass *class = value.open_class;
    if (UNLIKELY(value.tag != VALUE_OPEN_CLASS || class->presets.count > 0 || !class->initialiser ||
                 class->initialiser->function->quick_arity != 1 + count)) {
        return (Target){.value = value};
    }
    memory_blame(node->span);
    return (Target){class->initialiser, class->initialiser->function->body,
                    record_new(class->layout)};
}

ALWAYS_INLINE Target target_of(Node *node, Frame *frame, Callee callee, size_t count) {
    const Node *name = node->children[0];
    switch (callee) {
    case OF_GLOBAL:
        return target_of_global(node, count);
    case OF_VALUE:
        return target_of_function(fast_evaluate(node->children[0], frame), count);
    case OF_MEMBER:
        return target_of_member(node, frame);
    case OF_OWN_METHOD: {
        Value self = fast_slot(frame, name->slot);
        return target_of_method(self, self.object->class->members[name->member].method, count);
    }
    case OF_SUPER:
        return target_of_super(node, frame, count);
    default:
        return target_of_class(node, frame, count);
    }
}

/* ---- Calling it ---- */

static Evaluator shape_for(const Node *node, Callee callee);

/* A name that turns out to be a class's will most likely stay so. */
static NEVER_INLINE Value call_plainly(Node *node, Frame *frame, Value function) {
    if (function.tag == VALUE_UNSET) {
        return plain_call(node, frame);
    }
    if (function.tag == VALUE_OPEN_CLASS && node->children[0]->kind == NODE_NAME &&
        !node->is_late) {
        node->evaluate = shape_for(node, OF_CLASS);
    }
    return plain_call_value(node, frame, function);
}

ALWAYS_INLINE void evaluate_arguments(Node *node, Frame *frame, size_t count, Value *values) {
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        values[i] = fast_evaluate_step(node->children[1 + i], frame);
    }
}

ALWAYS_INLINE Value call(Node *node, Frame *frame, Callee callee, size_t count) {
    Target target = target_of(node, frame, callee, count);
    if (UNLIKELY(!target.closure)) {
        return call_plainly(node, frame, target.value);
    }
    SmallFrame inner;
    if (has_receiver(callee)) {
        inner.frame.slots[0] = target.value;
    }
    evaluate_arguments(node, frame, count, inner.frame.slots + has_receiver(callee));
    call_open(&inner.frame, target.closure, frame, node);
    return call_run(&inner.frame, target.body);
}

/* Every argument must see the old values, so none is stored until all are known. */
ALWAYS_INLINE void refill(Node *node, Frame *frame, Target target, Callee callee, size_t count) {
    Value values[FRAME_SMALL_SLOTS];
    evaluate_arguments(node, frame, count, values);
    if (has_receiver(callee)) {
        frame->slots[0] = target.value;
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        frame->slots[has_receiver(callee) + i] = value_load(&values[i]);
    }
    frame->closure = target.closure;
    frame->site = node;
}

static RARELY_CALLED Value pause_tail_call(Node *node, Frame *frame) {
    return call_again(frame, frame->closure, node);
}

#define DEFINE_CALLS(callee, fixed)                                                                \
    static Value call_##callee##_##fixed(Node *node, Frame *frame) {                               \
        return call(node, frame, callee, (fixed) == SEVERAL ? node->count - 1 : (fixed));          \
    }                                                                                              \
    static Value tail_call_##callee##_##fixed(Node *node, Frame *frame) {                          \
        size_t count = (fixed) == SEVERAL ? node->count - 1 : (fixed);                             \
        Target target = target_of(node, frame, callee, count);                                     \
        if (UNLIKELY(!target.closure)) {                                                           \
            return call_plainly(node, frame, target.value);                                        \
        }                                                                                          \
        refill(node, frame, target, callee, count);                                                \
        if (FAST_MUST_PAUSE(frame)) {                                                              \
            return pause_tail_call(node, frame);                                                   \
        }                                                                                          \
        FAST_GO(target.body, frame);                                                               \
    }
#define LIST_CALLS(callee, fixed)                                                                  \
    [callee][fixed] = {call_##callee##_##fixed, tail_call_##callee##_##fixed},

#define EACH_COUNT(DO, callee)                                                                     \
    DO(callee, 0) DO(callee, 1) DO(callee, 2) DO(callee, 3) DO(callee, 4) DO(callee, SEVERAL)
#define EACH_CALL(DO)                                                                              \
    EACH_COUNT(DO, OF_GLOBAL)                                                                      \
    EACH_COUNT(DO, OF_VALUE)                                                                       \
    EACH_COUNT(DO, OF_MEMBER)                                                                      \
    EACH_COUNT(DO, OF_OWN_METHOD) EACH_COUNT(DO, OF_SUPER) EACH_COUNT(DO, OF_CLASS)

EACH_CALL(DEFINE_CALLS)

/* ---- Choosing ---- */

static Evaluator shape_for(const Node *node, Callee callee) {
    static const Evaluator shapes[CALLEES][SEVERAL + 1][2] = {EACH_CALL(LIST_CALLS)};
    return shapes[callee][node->count - 1 < SEVERAL ? node->count - 1 : SEVERAL][node->is_tail];
}

/* A late call of one argument: the function is looked up after that. */
static Value call_late(Node *node, Frame *frame) {
    SmallFrame inner;
    Value argument = inner.frame.slots[0] = evaluate(node->children[1], frame);
    Target target = target_of_function(evaluate(node->children[0], frame), 1);
    if (!target.closure || node->is_tail) {
        return plain_apply(node, frame, (Value[]){target.value, argument});
    }
    call_open(&inner.frame, target.closure, frame, node);
    return call_run(&inner.frame, target.body);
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

/* CALLEES for a call that has no shape of these. */
static Callee callee_of(Node *node) {
    enum { DEEPEST_LOOK = 4 };
    const Node *callee = node->children[0];
    if (callee->kind == NODE_NAME && callee->home == HOME_GLOBAL) {
        bool is_in_order =
            !node->is_late || (node->count == 2 && only_computes(node->children[1], DEEPEST_LOOK));
        bool is_builtin = callee->global->value.tag == VALUE_BUILTIN && !callee->global->may_change;
        return is_in_order && !is_builtin ? OF_GLOBAL : CALLEES;
    }
    bool is_own_method = callee->kind == NODE_NAME && callee->home == HOME_FRAME &&
                         callee->holding == HELD_AS_METHOD;
    return node->is_late                                                ? CALLEES
           : is_own_method                                              ? OF_OWN_METHOD
           : callee->kind == NODE_SUPER && callee->home == HOME_CLOSURE ? OF_SUPER
           : callee->kind == NODE_MEMBER                                ? OF_MEMBER
                                                                        : OF_VALUE;
}

Evaluator fast_tail_call(Node *node) {
    Callee callee = callee_of(node);
    if (callee == OF_GLOBAL) {
        node->fast.callee = node->children[0]->global;
    }
    return callee == CALLEES ? NULL : shape_for(node, callee);
}

/* A tail call that is not known to be reached by jumps alone has to yield its signal. */
Evaluator fast_call(Node *node) {
    if (callee_of(node) == CALLEES) {
        return !node->is_late ? fast_builtin_call(node) : node->count == 2 ? call_late : NULL;
    }
    return node->is_tail ? NULL : fast_tail_call(node);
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
