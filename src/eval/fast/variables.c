/* Shapes for variables and array elements. The plain functions ask each time where a variable
 * lives; these know. */
#include "prairie/eval/fast.h"
#include "prairie/runtime/array.h"
#include "prairie/runtime/integer.h"

/* The ways of living that have shapes. */
typedef enum { IN_SLOT, IN_CLOSURE, IN_CAPTURED_BOX, IN_OWN_FIELD, IN_GLOBAL, ELSEWHERE } Address;

static Address address_of(const Node *name) {
    static const Address addresses[][HELD_AS_METHOD + 1] = {
        [HOME_GLOBAL] = {IN_GLOBAL},
        [HOME_FRAME] = {IN_SLOT, ELSEWHERE, IN_OWN_FIELD, ELSEWHERE},
        [HOME_CLOSURE] = {IN_CLOSURE, IN_CAPTURED_BOX, ELSEWHERE, ELSEWHERE},
    };
    return name->kind == NODE_NAME ? addresses[name->home][name->holding] : ELSEWHERE;
}

ALWAYS_INLINE Value *cell_at(Address address, const Node *name, Frame *frame) {
    switch (address) {
    case IN_SLOT:
        return &frame->slots[name->slot];
    case IN_CLOSURE:
        return &frame->closure->captured[name->slot];
    case IN_CAPTURED_BOX:
        return frame->closure->captured[name->slot].box;
    case IN_OWN_FIELD:
        return &frame->slots[name->slot].object->fields[name->member];
    default:
        return &name->global->value;
    }
}

ALWAYS_INLINE Value name(Node *node, Frame *frame, Address address) {
    Value value = value_load(cell_at(address, node, frame));
    bool may_be_unset = address != IN_SLOT && address != IN_CLOSURE;
    return may_be_unset && UNLIKELY(value.tag == VALUE_UNSET) ? plain_name(node, frame) : value;
}

ALWAYS_INLINE Value assign(Node *node, Frame *frame, Address address) {
    Value value = fast_evaluate_step(node->children[1], frame);
    Value *cell = cell_at(address, node->children[0], frame);
    if (address == IN_GLOBAL && UNLIKELY(cell->tag == VALUE_UNSET)) {
        return plain_store((Place){.target = node->children[0]}, frame, value);
    }
    *cell = value;
    return value;
}

ALWAYS_INLINE Value increment(Node *node, Frame *frame, Address address) {
    Value *cell = cell_at(address, node->children[0], frame);
    int64_t result = 0;
    if (UNLIKELY(cell->tag != VALUE_INTEGER ||
                 !integer_try_small(OP_ADD, cell->integer, node->fast.step, &result))) {
        return plain_increment(node, frame);
    }
    cell->integer = result;
    return value_integer(result);
}

#define EACH_ADDRESS(DO, shape)                                                                    \
    DO(shape, IN_SLOT)                                                                             \
    DO(shape, IN_CLOSURE)                                                                          \
    DO(shape, IN_CAPTURED_BOX)                                                                     \
    DO(shape, IN_OWN_FIELD)                                                                        \
    DO(shape, IN_GLOBAL)

EACH_ADDRESS(FAST_DEFINE, name)
EACH_ADDRESS(FAST_DEFINE, assign)
EACH_ADDRESS(FAST_DEFINE, increment)

Evaluator fast_name(Node *node) {
    static const Evaluator shapes[ELSEWHERE + 1] = {EACH_ADDRESS(FAST_LIST, name)};
    node->form = address_of(node) == IN_SLOT ? FORM_LOCAL : FORM_OTHER;
    return shapes[address_of(node)];
}

Evaluator fast_literal(Node *node) {
    node->form = FORM_CONSTANT;
    return plain_literal;
}

/* ---- Array elements ---- */

ALWAYS_INLINE Place element_place(Node *target, Frame *frame, Address address) {
    Value array = address == ELSEWHERE ? evaluate(target->children[0], frame)
                                       : name(target->children[0], frame, address);
    return (Place){target, array, fast_evaluate_step(target->children[1], frame)};
}

ALWAYS_INLINE bool is_in_range(Place place) {
    return LIKELY(place.whole.tag == VALUE_ARRAY) && array_has(place.whole.array, place.index);
}

/* These take a place in pieces, which lets the shapes keep theirs in registers. */
static RARELY_CALLED Value load_slowly(Node *target, Frame *frame, Value array, Value index) {
    return plain_fetch((Place){target, array, index}, frame);
}

static RARELY_CALLED Value store_slowly(Node *target, Frame *frame, Value array, Value index,
                                        Value value) {
    return plain_store((Place){target, array, index}, frame, value);
}

ALWAYS_INLINE Value element(Node *node, Frame *frame, Address address) {
    Place place = element_place(node, frame, address);
    return is_in_range(place) ? array_get(place.whole.array, place.index.integer)
                              : load_slowly(node, frame, place.whole, place.index);
}

/* The index is a local variable, perhaps plus a constant, so this needs no call at all. */
ALWAYS_INLINE Value near_element(Node *node, Frame *frame, Address address) {
    Value array = value_load(cell_at(address, node->children[0], frame));
    Value index = fast_slot(frame, node->slot);
    index.integer = (int64_t)((uint64_t)index.integer +
                              (uint64_t)node->fast.step); /* a wrapped sum is out of range */
    if (!is_in_range((Place){node, array, index})) {
        return plain_index(node, frame);
    }
    return array_get(array.array, index.integer);
}

ALWAYS_INLINE Value assign_element(Node *node, Frame *frame, Address address) {
    Place place = element_place(node->children[0], frame, address);
    Value value = fast_evaluate(node->children[1], frame);
    if (!is_in_range(place) || UNLIKELY(!array_can_hold(place.whole.array, value))) {
        return store_slowly(place.target, frame, place.whole, place.index, value);
    }
    array_set(place.whole.array, place.index.integer, value);
    return value;
}

static Value increment_element(Node *node, Frame *frame) {
    Place place = element_place(node->children[0], frame, ELSEWHERE);
    Value old = is_in_range(place) ? array_get(place.whole.array, place.index.integer)
                                   : load_slowly(place.target, frame, place.whole, place.index);
    int64_t result = 0;
    if (UNLIKELY(old.tag != VALUE_INTEGER ||
                 !integer_try_small(OP_ADD, old.integer, node->fast.step, &result))) {
        Value changed = plain_apply_binary(node, frame, old, value_integer(1));
        return store_slowly(place.target, frame, place.whole, place.index, changed);
    }
    array_set(place.whole.array, place.index.integer, value_integer(result));
    return value_integer(result);
}

#define EACH_ARRAY_ADDRESS(DO, shape) DO(shape, IN_SLOT) DO(shape, IN_GLOBAL)

EACH_ARRAY_ADDRESS(FAST_DEFINE, element)
EACH_ARRAY_ADDRESS(FAST_DEFINE, near_element)
EACH_ARRAY_ADDRESS(FAST_DEFINE, assign_element)

Evaluator fast_index(Node *node) {
    static const Evaluator shapes[ELSEWHERE + 1] = {EACH_ARRAY_ADDRESS(FAST_LIST, element)};
    static const Evaluator near_shapes[ELSEWHERE + 1] = {
        EACH_ARRAY_ADDRESS(FAST_LIST, near_element)};
    const Node *index = node->children[1];
    bool is_near = index->form == FORM_LOCAL || index->form == FORM_STEP;
    node->slot = index->slot;
    node->fast.step = index->form == FORM_STEP ? index->fast.step : 0;
    return (is_near ? near_shapes : shapes)[address_of(node->children[0])];
}

Evaluator fast_assignment(Node *node) {
    static const Evaluator to_names[ELSEWHERE + 1] = {EACH_ADDRESS(FAST_LIST, assign)};
    static const Evaluator to_elements[ELSEWHERE + 1] = {
        EACH_ARRAY_ADDRESS(FAST_LIST, assign_element)};
    const Node *target = node->children[0];
    if (target->form == FORM_LOCAL) {
        node->form = FORM_STORE;
        node->slot = target->slot;
        node->fast.stored = node->children[1];
    }
    return target->kind == NODE_INDEX ? to_elements[address_of(target->children[0])]
                                      : to_names[address_of(target)];
}

Evaluator fast_increment(Node *node) {
    static const Evaluator shapes[ELSEWHERE + 1] = {EACH_ADDRESS(FAST_LIST, increment)};
    node->fast.step = node->operation == OP_ADD ? 1 : -1;
    if (node->children[0]->form == FORM_LOCAL) {
        node->form = FORM_INCREMENT;
        node->slot = node->children[0]->slot;
    }
    return node->children[0]->kind == NODE_INDEX ? increment_element
                                                 : shapes[address_of(node->children[0])];
}

/* ---- Declarations ---- */

static bool is_unboxed_local(const Node *declaration) {
    return declaration->home == HOME_FRAME && declaration->holding == HELD_DIRECTLY;
}

static inline Value initialise_slot(Node *node, Frame *frame) {
    Value value = fast_evaluate_step(node->children[0], frame);
    frame->slots[node->slot] = value;
    return value;
}

Evaluator fast_variable(Node *node) {
    if (!is_unboxed_local(node) || (node->type & TYPE_ARRAY)) {
        return NULL;
    }
    node->form = FORM_STORE;
    if (node->count == 0) {
        node->fast.stored = fast_choose(ast_literal(node->span, plain_zero_of(node->type)));
        return NULL;
    }
    node->fast.stored = node->children[0];
    return initialise_slot;
}

static Value let_one(Node *node, Frame *frame) {
    initialise_slot(node->children[0], frame);
    return evaluate(node->children[1], frame);
}

static Value let_several(Node *node, Frame *frame) {
    size_t count = node->count - 1;
    for (size_t i = 0; i < count; i++) {
        initialise_slot(node->children[i], frame);
    }
    return evaluate(node->children[count], frame);
}

Evaluator fast_let(Node *node) {
    for (size_t i = 0; i + 1 < node->count; i++) {
        if (!is_unboxed_local(node->children[i])) {
            return NULL;
        }
    }
    return node->count == 2 ? let_one : let_several;
}
