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
        return &frame->slots[name->slot].object->fields[name->index];
    default:
        return &name->global->value;
    }
}

ALWAYS_INLINE Value name(Node *node, Frame *frame, Address address) {
    Value value = value_load(cell_at(address, node, frame));
    bool may_be_unset = address == IN_GLOBAL || address == IN_OWN_FIELD;
    return may_be_unset && UNLIKELY(value.tag == VALUE_UNSET) ? plain_name(node, frame) : value;
}

ALWAYS_INLINE Value assign(Node *node, Frame *frame, Address address) {
    Value value = fast_evaluate(node->children[1], frame);
    *cell_at(address, node->children[0], frame) = value;
    return value;
}

ALWAYS_INLINE Value increment(Node *node, Frame *frame, Address address) {
    Value *cell = cell_at(address, node->children[0], frame);
    int64_t result = 0;
    if (UNLIKELY(cell->tag != VALUE_INTEGER ||
                 !integer_try_small(OP_ADD, cell->integer, node->value.integer, &result))) {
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
    return shapes[address_of(node)];
}

/* ---- Array elements ---- */

ALWAYS_INLINE Place element_place(Node *target, Frame *frame, Address address) {
    Value array = address == ELSEWHERE ? evaluate(target->children[0], frame)
                                       : name(target->children[0], frame, address);
    return (Place){target, array, fast_evaluate(target->children[1], frame)};
}

ALWAYS_INLINE bool is_in_range(Place place) {
    return LIKELY(place.array.tag == VALUE_ARRAY && array_has(place.array.array, place.index));
}

/* These take a place in pieces, which lets the shapes keep theirs in registers. */
static RARELY_CALLED Value load_slowly(Node *target, Frame *frame, Value array, Value index) {
    return plain_fetch((Place){target, array, index}, frame);
}

static RARELY_CALLED Value store_slowly(Node *target, Frame *frame, Value array, Value index, Value value) {
    return plain_store((Place){target, array, index}, frame, value);
}

ALWAYS_INLINE Value element(Node *node, Frame *frame, Address address) {
    Place place = element_place(node, frame, address);
    return is_in_range(place) ? array_get(place.array.array, place.index.integer)
                              : load_slowly(node, frame, place.array, place.index);
}

ALWAYS_INLINE Value assign_element(Node *node, Frame *frame, Address address) {
    Place place = element_place(node->children[0], frame, address);
    Node *source = node->children[1];
    Value value = source->kind == NODE_LITERAL ? value_load(&source->value) : fast_evaluate(source, frame);
    if (!is_in_range(place) || UNLIKELY(!array_can_hold(place.array.array, value))) {
        return store_slowly(place.target, frame, place.array, place.index, value);
    }
    array_set(place.array.array, place.index.integer, value);
    return value;
}

static Value increment_element(Node *node, Frame *frame) {
    Place place = element_place(node->children[0], frame, ELSEWHERE);
    Value old = is_in_range(place) ? array_get(place.array.array, place.index.integer)
                                   : load_slowly(place.target, frame, place.array, place.index);
    int64_t result = 0;
    if (UNLIKELY(old.tag != VALUE_INTEGER || !integer_try_small(OP_ADD, old.integer, node->value.integer, &result))) {
        Value changed = plain_apply_binary(node, frame, old, value_integer(1));
        return store_slowly(place.target, frame, place.array, place.index, changed);
    }
    array_set(place.array.array, place.index.integer, value_integer(result));
    return value_integer(result);
}

#define EACH_ARRAY_ADDRESS(DO, shape) DO(shape, IN_SLOT) DO(shape, IN_GLOBAL)

EACH_ARRAY_ADDRESS(FAST_DEFINE, element)
EACH_ARRAY_ADDRESS(FAST_DEFINE, assign_element)

Evaluator fast_index(Node *node) {
    static const Evaluator shapes[ELSEWHERE + 1] = {EACH_ARRAY_ADDRESS(FAST_LIST, element)};
    return shapes[address_of(node->children[0])];
}

Evaluator fast_assignment(Node *node) {
    static const Evaluator to_names[ELSEWHERE + 1] = {EACH_ADDRESS(FAST_LIST, assign)};
    static const Evaluator to_elements[ELSEWHERE + 1] = {EACH_ARRAY_ADDRESS(FAST_LIST, assign_element)};
    const Node *target = node->children[0];
    return target->kind == NODE_NAME ? to_names[address_of(target)] : to_elements[address_of(target->children[0])];
}

Evaluator fast_increment(Node *node) {
    static const Evaluator shapes[ELSEWHERE + 1] = {EACH_ADDRESS(FAST_LIST, increment)};
    node->value = value_integer(node->operation == OP_ADD ? 1 : -1);
    return node->children[0]->kind == NODE_INDEX ? increment_element : shapes[address_of(node->children[0])];
}

/* ---- Declarations ---- */

static bool is_unboxed_local(const Node *declaration) {
    return declaration->home == HOME_FRAME && declaration->holding == HELD_DIRECTLY;
}

static Value initialise_slot(Node *node, Frame *frame) {
    Value value = fast_evaluate(node->children[0], frame);
    frame->slots[node->slot] = value;
    return value;
}

Evaluator fast_variable(Node *node) {
    return is_unboxed_local(node) && node->count > 0 && !(node->type & TYPE_ARRAY) ? initialise_slot : NULL;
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
