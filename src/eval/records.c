/* Records and open classes. An object of an open class is a record whose layout names the class. */
#include "prairie/base/suggest.h"
#include "prairie/eval/failure.h"
#include "prairie/eval/plain.h"
#include "prairie/runtime/record.h"

Value plain_record(Node *node, Frame *frame) {
    memory_blame(node->span);
    Value made = record_new(record_empty_layout(NULL, node->count));
    for (size_t i = 0; i < node->count; i++) {
        Node *field = node->children[i];
        record_set(made.record, field->name, evaluate(field->children[0], frame));
    }
    return made;
}

/* ---- Classes ---- */

/* A class copies what it inherits, so no search ever goes up a chain of superclasses. */
static void inherit(OpenClass *class, const OpenClass *superclass) {
    for (size_t i = 0; i < superclass->methods.capacity; i++) {
        const TableEntry *method = &superclass->methods.entries[i];
        if (method->key) {
            table_set(&class->methods, method->key, method->value);
        }
    }
    for (size_t i = 0; i < superclass->presets.count; i++) {
        VECTOR_PUSH(&class->presets, superclass->presets.items[i]);
    }
    class->initialiser = superclass->initialiser;
}

static void add_member(OpenClass *class, Node *member, Frame *frame) {
    if (member->kind == NODE_BINDING) {
        VECTOR_PUSH(&class->presets, plain_function(member->children[0], frame).closure);
    } else if (member->kind == NODE_FUNCTION) {
        Closure *method = plain_function(member, frame).closure;
        table_set(&class->methods, member->name, method);
        class->initialiser = member->is_initialiser ? method : class->initialiser;
    }
}

Value plain_open_class(Node *node, Frame *frame) {
    OpenClass *class = NEW(OpenClass);
    size_t room = node->member;
    if (node->has_superclass) {
        Value superclass = frame->slots[node->slot] = evaluate(node->children[0], frame);
        if (superclass.tag != VALUE_OPEN_CLASS) {
            failure_raise(frame, node->children[0], FAULT_OTHER,
                          "a superclass must be a class, but this is %s",
                          failure_describe(frame, superclass));
        }
        inherit(class, superclass.open_class);
        room += superclass.open_class->layout->capacity;
    }
    for (size_t i = node->has_superclass; i < node->count; i++) {
        add_member(class, node->children[i], frame);
    }
    class->name = node->name;
    class->layout = record_empty_layout(class, room);
    return (Value){VALUE_OPEN_CLASS, .open_class = class};
}

Value plain_new_record(const Node *node, Frame *frame, const OpenClass *class) {
    memory_blame(node->span);
    Value made = record_new(class->layout);
    for (size_t i = 0; i < class->presets.count; i++) {
        Closure *preset = class->presets.items[i];
        record_set(made.record, preset->function->name,
                   plain_call_closure(preset, &made, frame, node));
    }
    return made;
}

/* ---- Fields and methods ---- */

static const char *nearest_member(const Layout *layout, const Symbol *name) {
    Strings known = {0};
    for (size_t i = 0; layout->class && i < layout->class->methods.capacity; i++) {
        if (layout->class->methods.entries[i].key) {
            VECTOR_PUSH(&known, symbol_shown(layout->class->methods.entries[i].key));
        }
    }
    for (; layout->before; layout = layout->before) {
        VECTOR_PUSH(&known, symbol_shown(layout->name));
    }
    return suggest_ending(symbol_shown(name), known);
}

Value plain_field(const Node *node, Frame *frame, Value record, const Symbol *name) {
    const Layout *layout = record.record->layout;
    uint32_t position = record_find(layout, name);
    if (position != RECORD_NO_FIELD) {
        return record.record->fields[position];
    }
    Closure *method = layout->class ? table_get(&layout->class->methods, name) : NULL;
    if (!method && !frame_machine(frame)->dialect->missing_is_nothing) {
        failure_raise(frame, node, FAULT_OTHER, "%s has no field%s '%s'%s",
                      failure_describe(frame, record), layout->class ? " or method" : "",
                      symbol_shown(name), nearest_member(layout, name));
    }
    return method ? plain_bind_method(record, method) : NOTHING;
}

void plain_set_field(const Node *member, Frame *frame, Value record, Value value) {
    if (record.tag != VALUE_RECORD) {
        failure_raise(frame, member, FAULT_OTHER,
                      record.tag == VALUE_OBJECT
                          ? "'.%s' cannot be set from outside %s"
                          : "'.%s' can be set only on an object or a record, but this is %s",
                      symbol_shown(member->name), failure_describe(frame, record));
    }
    memory_blame(member->span);
    record_set(record.record, member->name, value);
}

Closure *plain_super_method(const Node *node, Frame *frame) {
    const OpenClass *superclass = plain_home(node, frame)->open_class;
    Closure *method = table_get(&superclass->methods, node->name);
    if (!method) {
        failure_raise(frame, node, FAULT_OTHER, "the superclass %s has no method '%s'%s",
                      symbol_shown(superclass->name), symbol_shown(node->name),
                      nearest_member(superclass->layout, node->name));
    }
    return method;
}

Value plain_super(Node *node, Frame *frame) {
    return plain_bind_method(evaluate(node->children[0], frame), plain_super_method(node, frame));
}
