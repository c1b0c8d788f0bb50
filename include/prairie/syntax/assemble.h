/* Putting nodes together for a grammar's actions. A user may have written those actions, so
 * nothing that they pass is trusted: a wrong part is an error that names the rule and the role. */
#pragma once

#include "prairie/syntax/ast.h"

/* Each takes the part's role ("the test of ast_if") and returns the part, ready to be a child.
 * A node that already has a parent is copied, since the resolver annotates each use. */
Node *assemble_expression(Node *node, const char *role);
Node *assemble_target(Node *node, const char *role);
Node *assemble_any(Node *node, const char *role);
Node *assemble_kind(Node *node, NodeKind kind, const char *role);
/* What the start rule left in *tree, as a program: a lone item becomes a program of one. */
Node *assemble_program(Node *tree);
/* An expression, or NULL for one that is left out. */
Node *assemble_optional(Node *node, const char *role);

/* Whether an optional part is there: neither NULL nor the empty list. */
bool assemble_has(Node *node, const char *role);
/* An optional expression, or else a literal of this value that stands for no text. */
Node *assemble_or(Node *node, Value otherwise, Span at, const char *role);

typedef struct {
    Node *const *items;
    size_t count;
} Nodes;

/* The members of a list; a single node, at `*node`, counts as a list of one. */
Nodes assemble_members(Node *const *node, const char *role);

Operator assemble_operator(Operator operation, bool is_right_kind, const char *role);
Type assemble_type(Type type, const char *role);

/* A node with the children given, leaving out any that is NULL. */
#define ASSEMBLE(kind, at, ...)                                                                    \
    ({                                                                                             \
        Node *const parts[] = {__VA_ARGS__};                                                       \
        assemble_node(kind, at, (Nodes){parts, COUNT_OF(parts)});                                  \
    })
Node *assemble_node(NodeKind kind, Span at, Nodes children);
/* A node whose children are the members of `list`, each an expression. */
Node *assemble_each(NodeKind kind, Span at, Node *list, const char *role);
/* The same, where each must be of the kind `of`. */
Node *assemble_each_of(NodeKind kind, Span at, Node *list, NodeKind of, const char *role);
Node *assemble_marked(Node *node, Span mark);
/* Gives the node the name, and makes its errors point there. */
Node *assemble_named(Node *node, Node *name, const char *role);
