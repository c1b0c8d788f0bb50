#include "prairie/syntax/assemble.h"

#include "prairie/syntax/parser.h"

#include <string.h>

static Node *present(Node *node, const char *role) {
    if (!memory_is_block(node) || node->kind >= NODE_KINDS) {
        parser_reject_action(
            text_format("%s is missing; does every rule that it comes from set $$?", role));
    }
    return node;
}

static _Noreturn void reject_kind(const Node *node, const char *role, const char *wanted) {
    parser_reject_action(text_format("%s must be %s, not '%s'", role, wanted, ast_kind_name(node)));
}

static Node *adopt(Node *node) {
    Node *child = node->has_parent ? ast_copy(node) : node;
    child->has_parent = true;
    return child;
}

Node *assemble_expression(Node *node, const char *role) {
    if (present(node, role)->kind >= NODE_PROGRAM) {
        reject_kind(node, role, "an expression");
    }
    return adopt(node);
}

Node *assemble_target(Node *node, const char *role) {
    if (present(node, role)->kind != NODE_NAME && node->kind != NODE_INDEX &&
        node->kind != NODE_MEMBER) {
        reject_kind(node, role, "a name, an index or a member");
    }
    return adopt(node);
}

Node *assemble_any(Node *node, const char *role) {
    return adopt(present(node, role));
}

Node *assemble_kind(Node *node, NodeKind kind, const char *role) {
    if (present(node, role)->kind != kind) {
        reject_kind(node, role, text_format("a '%s' node", ast_kind_name(&(Node){.kind = kind})));
    }
    return adopt(node);
}

Node *assemble_program(Node *tree) {
    bool is_program = present(tree, "*tree, which the start rule sets,")->kind == NODE_PROGRAM;
    return is_program ? tree : ast_program(tree->span, tree);
}

Node *assemble_optional(Node *node, const char *role) {
    return assemble_has(node, role) ? assemble_expression(node, role) : NULL;
}

bool assemble_has(Node *node, const char *role) {
    return node && (present(node, role)->kind != NODE_SEQUENCE || node->count > 0);
}

Node *assemble_or(Node *node, Value otherwise, Span at, const char *role) {
    Span nowhere = {at.source, at.start, at.start};
    return assemble_expression(assemble_has(node, role) ? node : ast_literal(nowhere, otherwise),
                               role);
}

Nodes assemble_members(Node *const *node, const char *role) {
    bool is_list = present(*node, role)->kind == NODE_SEQUENCE;
    return is_list ? (Nodes){(*node)->children, (*node)->count} : (Nodes){node, 1};
}

Operator assemble_operator(Operator operation, bool is_right_kind, const char *role) {
    if (!is_right_kind) {
        parser_reject_action(text_format("%s is missing, or is not one that it takes", role));
    }
    return operation;
}

Type assemble_type(Type type, const char *role) {
    unsigned element = type & ~(unsigned)TYPE_ARRAY;
    if (element == TYPE_UNKNOWN || element > TYPE_STRING) {
        parser_reject_action(text_format("%s is missing, or is not a type", role));
    }
    return type;
}

Node *assemble_node(NodeKind kind, Span at, Nodes children) {
    Node *node = ast_allocate(kind, at, children.count);
    node->count = 0;
    for (size_t i = 0; i < children.count; i++) {
        if (children.items[i]) {
            node->children[node->count++] = children.items[i];
        }
    }
    return node;
}

Node *assemble_each(NodeKind kind, Span at, Node *list, const char *role) {
    Node *node = assemble_node(kind, at, assemble_members(&list, role));
    for (size_t i = 0; i < node->count; i++) {
        node->children[i] = assemble_expression(node->children[i], role);
    }
    return node;
}

Node *assemble_each_of(NodeKind kind, Span at, Node *list, NodeKind of, const char *role) {
    Node *node = assemble_node(kind, at, assemble_members(&list, role));
    for (size_t i = 0; i < node->count; i++) {
        node->children[i] = assemble_kind(node->children[i], of, role);
    }
    return node;
}

Node *assemble_marked(Node *node, Span mark) {
    node->mark_start = mark.start;
    node->mark_end = mark.end;
    return node;
}

Node *assemble_named(Node *node, Node *name, const char *role) {
    node->name = assemble_kind(name, NODE_NAME, role)->name;
    return assemble_marked(node, name->span);
}

Node *ast_empty(Span at) {
    return ast_allocate(NODE_SEQUENCE, at, 0);
}

/* A list has room for the next power of two of its count, so it moves only on reaching one. */
static Node *append_one(Node *list, Node *added) {
    size_t count = list->count;
    if ((count & (count - 1)) == 0) {
        Node *larger = ast_allocate(NODE_SEQUENCE, list->span, count > 0 ? 2 * count : 1);
        memcpy(larger->children, list->children, count * sizeof(Node *));
        list = larger;
    }
    list->children[count] = added;
    list->count = (uint32_t)count + 1;
    return list;
}

Node *ast_append(Node *nodes, Node *added) {
    if (present(nodes, "the list of ast_append")->kind != NODE_SEQUENCE) {
        nodes = append_one(ast_empty(nodes->span), nodes);
    }
    Nodes members = assemble_members(&added, "what ast_append adds");
    for (size_t i = 0; i < members.count; i++) {
        nodes = append_one(nodes, members.items[i]);
    }
    return nodes;
}
