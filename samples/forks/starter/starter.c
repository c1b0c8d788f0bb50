/* The language's own C. Prairie compiles every .c file in this folder, and calls these two
 * functions if they exist. Its docs/fork-code.md says what they can use. */
#include "prairie/tree.h"
#include "prairie/value.h"

#include <string.h>

/* Runs before each program. This is where prairie_define makes a built-in function. */
void fork_start(void) {
}

/* Static rules go here. Prairie has the usual ones for names already. */
static void check(Node *node) {
    if (node_is(node, "binary") && strcmp(node_name(node), "/") == 0 &&
        strcmp(prairie_text(node_place(node_child(node, 1))), "0") == 0) {
        prairie_warning(node_place(node), "this divides by zero");
    }
    for (size_t i = 0; i < node_count(node); i++) {
        check(node_child(node, i));
    }
}

/* Sees the tree before it runs, as `prairie ast` shows it. */
void fork_check(Node *program) {
    check(program);
}
