/* What a fork's own C may ask of a tree, and the notes that it may leave there. */
#include "prairie/base/escape.h"
#include "prairie/base/stack.h"
#include "prairie/runtime/print.h"
#include "prairie/syntax/assemble.h"
#include "prairie/syntax/parser.h"
#include "prairie/tree.h"
#include "prairie/value.h"

void *prairie_allocate(size_t size) {
    return memory_allocate(size);
}

const char *prairie_text(Span at) {
    return at.source ? span_text(at) : "";
}

Node *ast_note(Span at, const char *kind, Node *name, Node *children) {
    const char *role = "a child of ast_note";
    Node *node =
        assemble_node(NODE_NOTE, at, children ? assemble_members(&children, role) : (Nodes){0});
    for (size_t i = 0; i < node->count; i++) {
        node->children[i] = assemble_any(node->children[i], role);
    }
    node->note_kind = text_format("%s", kind ? kind : "note");
    role = "the name of ast_note";
    return assemble_has(name, role) ? assemble_named(node, name, role) : node;
}

Node *ast_annotate(Node *node, Node *note) {
    const char *role = "the note of ast_annotate";
    if (!assemble_has(node, "the node of ast_annotate") || node->kind == NODE_SEQUENCE) {
        parser_reject_action("ast_annotate needs one node to put the note on");
    }
    if (assemble_has(note, role)) {
        node->annotation = note == node ? NULL : assemble_expression(note, role);
    }
    return node;
}

/* A checking pass is recursive, and it asks about every node. So this is where its depth is
 * watched.
 */
static const Node *checked(const Node *node, const char *function) {
    static Span last_seen;
    if (!node) {
        escape_error(last_seen, "the fork's C gives %s a NULL%s", function,
                     last_seen.source ? ", just after it has looked at this" : "");
    }
    last_seen = node->span;
    stack_check_nesting(node->span);
    return node;
}

const char *node_kind(const Node *node) {
    return ast_kind_name(checked(node, __func__));
}

const char *node_name(const Node *node) {
    const char *name =
        checked(node, __func__)->kind == NODE_LITERAL ? print_kind(node->value) : ast_detail(node);
    return name ? name : "";
}

bool node_is(const Node *node, const char *kind) {
    return node && text_equal(node_kind(node), kind);
}

Span node_place(const Node *node) {
    return checked(node, __func__)->span;
}

size_t node_count(const Node *node) {
    return checked(node, __func__)->count;
}

Node *node_child(const Node *node, size_t position) {
    return position < checked(node, __func__)->count ? node->children[position] : NULL;
}

Node *node_annotation(const Node *node) {
    return checked(node, __func__)->annotation;
}

Value node_value(const Node *node) {
    return checked(node, __func__)->kind == NODE_LITERAL ? node->value : NOTHING;
}

void node_replace(Node *node, size_t position, Node *child) {
    const char *role = "the child of node_replace";
    const Node *old = node_child(node, position);
    bool is_member = node->kind == NODE_CLASS || node->kind == NODE_MODULE ||
                     (node->kind == NODE_OPEN_CLASS && position >= node->has_superclass);
    if (!old || old->kind >= NODE_PROGRAM || is_member || node->kind == NODE_SUPER) {
        parser_reject_action(text_format(
            "node_replace finds no expression at position %zu of '%s'%s", position,
            ast_kind_name(node), old ? "; build a new one, and put that in its place" : ""));
    }
    bool is_target = node->kind == NODE_READ || node->kind == NODE_INCREMENT ||
                     (node->kind == NODE_ASSIGN && position == 0);
    node->children[position] = (is_target ? assemble_target : assemble_expression)(child, role);
}
