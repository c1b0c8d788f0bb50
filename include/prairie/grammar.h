/* The header that a grammar includes: what scanner and parser actions may call. tree.h and value.h
 * are for a fork that has C of its own.
 *
 * Users' forks are written against it, so whatever is here stays. docs/grammar-header.md is its
 * reference page.
 *
 * `at` is the text that a node stands for, nearly always @$. A parameter with a plural name takes
 * a list made by ast_empty and ast_append, or a single node as a list of one. An optional part
 * may be NULL, or the empty list. */
#pragma once

#include "prairie/base/span.h"
#include "prairie/runtime/operator.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct Node Node;
typedef struct Scanner Scanner; /* flex's yyextra */

#pragma GCC visibility push(default)

/* ---- Mistakes that a scanner finds. Return the result as the token. ---- */

int scan_error(Scanner *scanner, const char *message);
int scan_unclosed(Scanner *scanner, const char *what); /* "string", "comment" */
int scan_stray(Scanner *scanner);                      /* text that starts no token */

/* ---- Leaves, from the text at `at` ---- */

Node *ast_name(Span at);
Node *ast_integer(Span at);
Node *ast_float(Span at);
Node *ast_word(Span at);           /* a string of the text just as it stands */
Node *ast_string(Span at);         /* a string of the text between its quotes */
Node *ast_escaped_string(Span at); /* the same, where \n \t \\ \' \" are escapes */
Node *ast_character(Span at);      /* one character or escape, between quotes */

/* ---- Leaves, whatever the text ---- */

Node *ast_named(Span at, const char *name);
Node *ast_boolean(Span at, bool truth);
Node *ast_number(Span at, double number);

/* ---- Lists of nodes ---- */

Node *ast_empty(Span at); /* also stands for an optional part left out */
/* `added` may be a list too. The result takes the place of `nodes`. */
__attribute__((warn_unused_result)) Node *ast_append(Node *nodes, Node *added);
Node *ast_program(Span at, Node *items);

/* ---- Expressions. `mark` is the operator's own text, where its errors point. ---- */

Node *ast_unary(Span at, Span mark, Operator operation, Node *operand);
Node *ast_binary(Span at, Span mark, Operator operation, Node *left, Node *right);
Node *ast_cast(Span at, Type type, Node *operand);
Node *ast_list(Span at, Node *elements);
Node *ast_index(Span at, Node *array, Node *index);

/* ---- Control ---- */

Node *ast_block(Span at, Node *statements);
Node *ast_if(Span at, Node *test, Node *yes, Node *no); /* `no` may be empty */
Node *ast_clause(Span at, Node *test, Node *value);
Node *ast_cond(Span at, Node *clauses, Node *otherwise); /* `otherwise` may be NULL */
Node *ast_while(Span at, Node *test, Node *body);
Node *ast_return(Span at, Node *value); /* `value` may be NULL */

/* ---- Variables. A target is a name, an index or a member. ---- */

Node *ast_assign(Span at, Node *target, Node *value);
Node *ast_increment(Span at, Span mark, Operator operation, Node *target); /* by 1 */
Node *ast_define(Span at, Node *name, Node *value);                        /* a global */
Node *ast_binding(Span at, Node *name, Node *value);
Node *ast_let(Span at, Node *bindings, Node *body);

/* ---- Functions and classes ---- */

Node *ast_function(Span at, Node *parameters, Node *body);
Node *ast_call(Span at, Node *function, Node *arguments);
Node *ast_late_call(Span at, Node *function, Node *arguments); /* the arguments go first */
Node *ast_method(Span at, Node *name, Node *parameters, Node *body);
Node *ast_class(Span at, Node *name, Node *variables, Node *methods);
Node *ast_new(Span at, Node *name);
Node *ast_member(Span at, Node *object, Node *name);

/* ---- Declarations with types ---- */

Node *ast_variable(Span at, Type type, Node *name, Node *initial); /* `initial` may be empty */
Node *ast_final(Span at, Type type, Node *name, Node *initial);
Node *ast_array(Span at, Type element_type, Node *name, Node *length);
Node *ast_parameter(Span at, Type type, Node *name); /* type | TYPE_ARRAY for an array */
Node *ast_typed_method(Span at, Type result, Node *name, Node *parameters, Node *body);
Node *ast_module(Span at, Node *name, Node *members); /* makes them globals, and calls main */

/* ---- The world outside ---- */

Node *ast_print(Span at, Node *values);
Node *ast_print_line(Span at, Node *values);
Node *ast_read(Span at, Node *targets);
Node *ast_load(Span at, Node *path);
Node *ast_import(Span at, Node *path); /* loads a file only once, and adds its ending */

/* ---- Shorthands, each for a few of the nodes above ---- */

/* define name = function */
Node *ast_define_function(Span at, Node *name, Node *parameters, Node *body);
/* The same with one parameter, in a block that yields 0.0 */
Node *ast_define_formula(Span at, Node *name, const char *parameter, Node *body);
/* A let with one binding */
Node *ast_bind(Span at, Node *name, Node *value, Node *body);
/* A call with no arguments */
Node *ast_plain_call(Span at, Node *function);
/* A call of the global with this name; `arguments` may be NULL */
Node *ast_call_named(Span at, const char *name, Node *arguments);
/* A comparison, cast to 1.0 or 0.0 */
Node *ast_indicator(Span at, Span mark, Operator operation, Node *left, Node *right);
/* An if whose test is a unary or a binary operation */
Node *ast_if_unary(Span at, Span mark, Operator operation, Node *operand, Node *yes, Node *no);
Node *ast_if_binary(Span at, Span mark, Operator operation, Node *left, Node *right, Node *yes,
                    Node *no);
/* A block of the declarations and then the statements */
Node *ast_scope(Span at, Node *declarations, Node *statements);

/* A fork in format 1 may have taken any name below for its own. It is then built without them. */
#ifndef PRAIRIE_FORMAT_1

/* ---- An action's own mistakes, and its own memory ---- */

/* The parse goes on, so that all are reported; after an error the program does not run. */
__attribute__((format(printf, 2, 3))) void prairie_error(Span at, const char *format, ...);
__attribute__((format(printf, 2, 3))) void prairie_warning(Span at, const char *format, ...);
/* Zeroed and never freed. A node that only memory from malloc points to would be collected. */
void *prairie_allocate(size_t size);
const char *prairie_text(Span at);

/* ---- More leaves ---- */

Node *ast_nothing(Span at);
Node *ast_integer_of(Span at, long long integer);
Node *ast_string_of(Span at, const char *text);

/* ---- Variables of a block, or globals at the top level ---- */

/* `value` is optional, and so is `name` if the value is a function or a class that has one. */
Node *ast_declare(Span at, Node *name, Node *value);
Node *ast_constant(Span at, Node *name, Node *value);
/* Statements whose declarations can all see each other. They belong to the block around. */
Node *ast_recursive(Span at, Node *statements);
/* A function that yields only what a return gives it. `name` is optional. */
Node *ast_procedure(Span at, Node *name, Node *parameters, Node *body);

/* ---- More control ---- */

Node *ast_for(Span at, Node *start, Node *test, Node *step, Node *body); /* three are optional */
Node *ast_for_each(Span at, Node *name, Node *collection, Node *body);
Node *ast_break(Span at);
Node *ast_continue(Span at);
Node *ast_throw(Span at, Node *value);
Node *ast_try(Span at, Node *body, Node *name, Node *handler, Node *cleanup); /* three optional */

/* ---- Arrays, tables, records and their classes ---- */

Node *ast_array_of(Span at, Node *elements);
Node *ast_filled_array(Span at, Node *length, Node *initial);
Node *ast_table(Span at, Node *entries);
Node *ast_entry(Span at, Node *key, Node *value);
Node *ast_record(Span at, Node *bindings);
/* A class as a value. Members are named functions, and declarations of fields. A call of the class
 * makes an object, and runs the method called `initialiser`. That and `superclass` are optional. */
Node *ast_open_class(Span at, Node *name, Node *superclass, Node *members, const char *initialiser);
Node *ast_this(Span at);
Node *ast_super(Span at, Node *name); /* a method of the superclass */

/* ---- Types and the like, which only a checking pass reads ---- */

/* A node of a kind of your own, which never runs. `name` and `children` are optional. */
Node *ast_note(Span at, const char *kind, Node *name, Node *children);
Node *ast_annotate(Node *node, Node *note); /* `note` is optional; returns `node` */

#endif

#pragma GCC visibility pop
