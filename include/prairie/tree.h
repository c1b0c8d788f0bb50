/* For a fork's checking pass: looking over the finished tree. Forks are written against it, so
 * whatever is here stays. docs/fork-code.md is its reference page. */
#pragma once

#include "prairie/grammar.h"

#pragma GCC visibility push(default)

/* Yours to define. It is given each program, and each input of the REPL, before that runs. */
void fork_check(Node *program);
/* Yours too, and the place to reset what that has learnt. See value.h. */
void fork_start(void); /* NOLINT(readability-redundant-declaration): either header will do */

/* These two say what `prairie ast` shows: "binary" and "+", or "declare" and "x". A literal's name
 * is the kind of its value, such as "integer". A node that has no name has "". */
const char *node_kind(const Node *node);
const char *node_name(const Node *node);
bool node_is(const Node *node, const char *kind); /* false for NULL */
Span node_place(const Node *node);

size_t node_count(const Node *node);
Node *node_child(const Node *node, size_t position); /* NULL past the last */
Node *node_annotation(const Node *node);             /* NULL if it has none */

/* Puts one expression in the place of another. */
void node_replace(Node *node, size_t position, Node *child);

#pragma GCC visibility pop
