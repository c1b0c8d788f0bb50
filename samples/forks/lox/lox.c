/* The two static rules of Lox that are its own. Prairie knows the usual ones. */
#include "prairie/tree.h"

#include <string.h>

enum { MOST_ARGUMENTS = 255 };

/* A call's first child is the function, and a procedure's last is its body. */
static void check_count(Node *node, size_t first, const char *things) {
    if (node_count(node) - 1 > MOST_ARGUMENTS) {
        prairie_error(node_place(node_child(node, first + MOST_ARGUMENTS)),
                      "there can be no more than %d %s", MOST_ARGUMENTS, things);
    }
}

/* `unfinished` is the local variable whose initial value the node is part of, or "". */
static void check(Node *node, bool is_local, const char *unfinished) {
    if (node_is(node, "call")) {
        check_count(node, 1, "arguments");
    } else if (node_is(node, "procedure")) {
        check_count(node, 0, "parameters");
        unfinished = "";
    } else if (node_is(node, "open class")) {
        unfinished = "";
    } else if (node_is(node, "declare") && is_local) {
        unfinished = node_name(node);
    } else if (node_is(node, "name") && strcmp(node_name(node), unfinished) == 0) {
        prairie_error(node_place(node),
                      "the local variable '%s' cannot be used in its own initial value",
                      unfinished);
    }
    is_local |= node_is(node, "block") || node_is(node, "for");
    for (size_t i = 0; i < node_count(node); i++) {
        check(node_child(node, i), is_local, unfinished);
    }
}

void fork_check(Node *program) {
    check(program, false, "");
}
