/* Reading and writing variables. The resolver has already said where each one lives. */
#include "prairie/base/limits.h"
#include "prairie/eval/failure.h"
#include "prairie/eval/plain.h"
#include "prairie/runtime/array.h"
#include "prairie/runtime/integer.h"

/* For a field or a method, what lives in the home is the object. */
static Value *home_of(const Node *name, Frame *frame) {
    switch (name->home) {
    case HOME_FRAME:
        return &frame->slots[name->slot];
    case HOME_CLOSURE:
        return &frame->closure->captured[name->slot];
    default:
        return &name->global->value;
    }
}

static Value *cell_of(const Node *name, Frame *frame) {
    Value *home = home_of(name, frame);
    switch (name->holding) {
    case HELD_IN_BOX:
        return home->box;
    case HELD_IN_FIELD:
        return &home->object->fields[name->index];
    default:
        return home;
    }
}

Value plain_name(Node *node, Frame *frame) {
    Value value = value_load(cell_of(node, frame));
    if (node->holding == HELD_AS_METHOD) {
        return plain_bind_method(value.object, value.object->class->members[node->index].method);
    }
    if (value.tag == VALUE_UNSET && node->holding == HELD_IN_FIELD) {
        failure_raise(frame, node, FAULT_OTHER,
                      "the variable '%s' of this object has no value yet; assign to it first",
                      symbol_shown(node->name));
    }
    if (value.tag == VALUE_UNSET) {
        failure_unbound(frame, node);
    }
    return value;
}

/* ---- Places ---- */

Place plain_place(Node *target, Frame *frame) {
    Place place = {.target = target};
    if (target->kind == NODE_INDEX) {
        place.array = evaluate(target->children[0], frame);
        place.index = evaluate(target->children[1], frame);
    }
    return place;
}

static void check_element(Place place, Frame *frame) {
    if (place.array.tag != VALUE_ARRAY || !value_is_integer(place.index)) {
        failure_raise(frame, place.target, FAULT_OTHER,
                      "indexing needs an array and an integer, but got %s and %s",
                      failure_describe(frame, place.array), failure_describe(frame, place.index));
    }
    if (!array_has(place.array.array, place.index)) {
        Text index = {0};
        integer_write(&index, place.index);
        failure_raise(
            frame, place.target, FAULT_OTHER, "index %s is out of range: the array has length %zu",
            text_visible(index.bytes, index.length, LIMIT_SHOWN_WORD), place.array.array->length);
    }
}

Value plain_fetch(Place place, Frame *frame) {
    if (place.target->kind == NODE_NAME) {
        return plain_name(place.target, frame);
    }
    check_element(place, frame);
    return array_get(place.array.array, place.index.integer);
}

Value plain_store(Place place, Frame *frame, Value value) {
    if (place.target->kind == NODE_NAME) {
        return *cell_of(place.target, frame) = value;
    }
    check_element(place, frame);
    if (!array_can_hold(place.array.array, value)) {
        failure_raise(frame, place.target, FAULT_OTHER, "an array of booleans cannot hold %s",
                      failure_describe(frame, value));
    }
    array_set(place.array.array, place.index.integer, value);
    return value;
}

Value plain_index(Node *node, Frame *frame) {
    return plain_fetch(plain_place(node, frame), frame);
}

Value plain_assign(Node *node, Frame *frame) {
    Place place = plain_place(node->children[0], frame);
    return plain_store(place, frame, evaluate(node->children[1], frame));
}

Value plain_increment(Node *node, Frame *frame) {
    Place place = plain_place(node->children[0], frame);
    Value changed = plain_apply_binary(node, frame, plain_fetch(place, frame), value_integer(1));
    return plain_store(place, frame, changed);
}

/* ---- Declarations ---- */

/* A declaration that is reached again makes a new variable, so a shared one gets a new box. */
static Value initialise(const Node *declaration, Frame *frame, Value value) {
    *home_of(declaration, frame) = declaration->holding == HELD_IN_BOX ? value_box(value) : value;
    return value;
}

Value plain_define(Node *node, Frame *frame) {
    return initialise(node, frame, evaluate(node->children[0], frame));
}

Value plain_let(Node *node, Frame *frame) {
    for (size_t i = 0; i + 1 < node->count; i++) {
        plain_define(node->children[i], frame);
    }
    return evaluate(ast_last_child(node), frame);
}

Value plain_box(Node *node, Frame *frame) {
    for (size_t i = 0; i + 1 < node->count; i++) {
        initialise(node->children[i], frame, frame->slots[node->children[i]->slot]);
    }
    return evaluate(ast_last_child(node), frame);
}

Value plain_zero_of(Type type) {
    switch (type) {
    case TYPE_FLOAT:
        return value_float(0);
    case TYPE_BOOL:
        return value_boolean(false);
    case TYPE_CHAR:
        return value_character(0);
    case TYPE_STRING:
        return value_string("", 0);
    default:
        return value_integer(0);
    }
}

Value plain_zero_value(Node *declaration, Frame *frame) {
    Value zero = plain_zero_of(declaration->type & ~TYPE_ARRAY);
    if (!(declaration->type & TYPE_ARRAY)) {
        return zero;
    }
    Value length = evaluate(declaration->children[0], frame);
    if (length.tag != VALUE_INTEGER || length.integer < 0 || length.integer > LIMIT_ARRAY_LENGTH) {
        failure_raise(frame, declaration->children[0], FAULT_OTHER,
                      "an array's length must be from 0 to the limit of %d, but this is %s",
                      LIMIT_ARRAY_LENGTH, failure_describe(frame, length));
    }
    memory_blame(declaration->span);
    return array_new((size_t)length.integer, zero);
}

Value plain_variable(Node *node, Frame *frame) {
    bool has_initial_value = node->count > 0 && !(node->type & TYPE_ARRAY);
    return has_initial_value ? plain_define(node, frame)
                             : initialise(node, frame, plain_zero_value(node, frame));
}
