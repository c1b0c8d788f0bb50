/* PL/0's static rules. A name must be declared before it is used; only a procedure can be called,
 * and a procedure can only be called. Prairie itself finds a name that is declared twice, and a
 * constant that is assigned. */
#include "prairie/tree.h"

#include <string.h>

/* The names in scope, innermost first. Leaving a block is forgetting the front of the list. */
typedef struct Entry {
    const char *name;
    bool is_procedure;
    const struct Entry *next;
} Entry;

/* In the REPL, they last from one input to the next. */
static const Entry *globals;

static const Entry *declare(Node *declaration, const Entry *scope) {
    Entry *entry = prairie_allocate(sizeof *entry);
    *entry =
        (Entry){node_name(declaration), node_is(node_child(declaration, 0), "procedure"), scope};
    return entry;
}

static void check_use(Node *name, bool is_called, const Entry *scope) {
    while (scope && strcmp(scope->name, node_name(name)) != 0) {
        scope = scope->next;
    }
    if (!scope) {
        prairie_error(node_place(name), "'%s' is not declared before this", node_name(name));
    } else if (is_called && !scope->is_procedure) {
        prairie_error(node_place(name), "'%s' is not a procedure, so it cannot be called",
                      scope->name);
    } else if (!is_called && scope->is_procedure) {
        prairie_error(node_place(name), "'%s' is a procedure, so it can only be called",
                      scope->name);
    }
}

/* Returns the scope as the node's last child sees it. */
static const Entry *check(Node *node, const Entry *scope) {
    for (size_t i = 0; i < node_count(node); i++) {
        Node *child = node_child(node, i);
        if (node_is(child, "declare") || node_is(child, "constant")) {
            scope = declare(child, scope);
        }
        if (node_is(child, "name")) {
            check_use(child, node_is(node, "call"), scope);
        }
        check(child, scope);
    }
    return scope;
}

void fork_start(void) {
    globals = NULL;
}

void fork_check(Node *program) {
    globals = check(program, globals);
}
