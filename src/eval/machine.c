#include "prairie/eval/machine.h"

#include "prairie/base/escape.h"
#include "prairie/eval/frame.h"

Global *machine_global(Machine *machine, const Symbol *name) {
    Global *global = table_get(&machine->globals, name);
    if (!global) {
        global = NEW(Global);
        table_set(&machine->globals, name, global);
    }
    return global;
}

void machine_define(Machine *machine, const char *name, Value value) {
    machine_global(machine, symbol_named(name))->value = value;
}

bool machine_has_builtin(Machine *machine, const char *name) {
    return machine_global(machine, symbol_named(name))->value.tag == VALUE_BUILTIN;
}

Strings machine_defined_names(const Machine *machine) {
    Strings names = {0};
    for (size_t i = 0; i < machine->globals.capacity; i++) {
        const TableEntry *entry = &machine->globals.entries[i];
        if (entry->key && ((Global *)entry->value)->value.tag != VALUE_UNSET) {
            VECTOR_PUSH(&names, text_copy(entry->key->text, entry->key->length));
        }
    }
    text_sort(names);
    return names;
}

Value machine_run(const Function *program, Frame *caller, const Node *site, ItemHandler handle,
                  void *context) {
    const Node *items = program->body;
    if (!stack_has_room(frame_size(program))) {
        escape_error(items->span, "stack overflow: there is no room for this file's variables");
    }
    Closure closure = {.function = program};
    Frame *frame = __builtin_alloca(frame_size(program));
    *frame = (Frame){&closure, caller, site, caller ? caller->depth + 1 : 0};

    Value value = NOTHING;
    for (size_t i = 0; i < items->count && !program->machine->is_ending; i++) {
        memory_blame(items->children[i]->span);
        value = evaluate(items->children[i], frame);
        if (handle) {
            handle(context, items->children[i], value);
        }
    }
    return value;
}
