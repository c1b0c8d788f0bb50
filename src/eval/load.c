/* Running another file in the same globals. */
#include "prairie/base/escape.h"
#include "prairie/base/file.h"
#include "prairie/eval/failure.h"
#include "prairie/eval/plain.h"

static const char *path_to_load(Node *node, Frame *frame) {
    Value name = evaluate(node->children[0], frame);
    if (name.tag != VALUE_STRING) {
        failure_raise(frame, node, FAULT_OTHER, "a file's name must be a string, but this is %s",
                      failure_describe(frame, name));
    }
    const char *ending = frame_machine(frame)->dialect->ending;
    bool adds_ending = node->is_import && !text_ends_with(name.string->bytes, ending);
    const char *path = text_format("%s%s", name.string->bytes, adds_ending ? ending : "");
    const Source *from = node->span.source;
    if (!from->path) {
        return path;
    }
    /* Keep the path as the user knows it, unless a link leads to another folder. */
    bool is_linked = !text_equal(file_real_path(file_folder(from->name)), file_folder(from->path));
    return file_beside(is_linked ? from->path : from->name, path);
}

/* If the file is running already, the chain of loads from it to here; otherwise NULL. */
static const char *cycle_to(const Source *file, const Frame *frame) {
    const char *chain = file->name;
    for (; frame; frame = frame->caller) {
        const Node *body = frame->closure->function->body;
        const Source *running = body->span.source;
        if (body->kind == NODE_PROGRAM && running->path) {
            chain = text_format("%s -> %s", running->name, chain);
            if (text_equal(running->path, file->path)) {
                return chain;
            }
        }
    }
    return NULL;
}

/* Of a file that is not there, its folder decides, so the answer tells nothing of what is outside.
 */
static bool is_beneath(const char *folder, const char *path) {
    const char *place = file_exists(path) ? path : file_folder(path);
    const char *real = file_real_path(place);
    return real != place &&
           text_starts_with(text_format("%s/", real), folder[1] ? text_format("%s/", folder) : "/");
}

static const Function *compile_file(const Node *node, Machine *machine, Source *file) {
    Escape escape = {.status = STATUS_ERROR};
    const Function *program = machine->compile(machine, source_program(file), &escape.errors);
    if (!program) {
        const char *note = text_format("%s is loaded at %s", file->name, span_location(node->span));
        VECTOR_PUSH(&VECTOR_LAST(&escape.errors)->details, note);
        escape_with(escape);
    }
    diagnostics_print(&escape.errors); /* warnings */
    return program;
}

Value plain_load(Node *node, Frame *frame) {
    Machine *machine = frame_machine(frame);
    bool is_import = node->is_import;
    const char *path = path_to_load(node, frame);
    const char *problem = "under --restricted, a file must be beneath the program's own folder";
    bool is_allowed = !machine->confinement || is_beneath(machine->confinement, path);
    Source *file = is_allowed ? source_read_file(path, &problem) : NULL;
    if (!file) {
        failure_raise(frame, node, FAULT_OTHER, "cannot %s '%s': %s", ast_kind_name(node), path,
                      problem);
    }
    const char *cycle = cycle_to(file, frame);
    if (is_import && (cycle || table_get(&machine->imported, symbol_named(file->path)))) {
        return NOTHING;
    }
    if (cycle) {
        failure_raise(frame, node, FAULT_OTHER, "a file cannot load itself; the cycle is %s",
                      cycle);
    }
    Value last = machine_run(compile_file(node, machine, file), frame, node, NULL, NULL);
    table_set(&machine->imported, symbol_named(file->path), machine);
    return is_import ? NOTHING : last;
}
