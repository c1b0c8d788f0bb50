/* The abstract syntax tree: one kind of node, for all the languages. The grammars build it, the
 * resolver annotates it, and the evaluator walks these very nodes. */
#pragma once

#include "prairie/base/source.h"
#include "prairie/grammar.h"
#include "prairie/runtime/value.h"

/* Beside each kind are its children. */
typedef enum {
    NODE_LITERAL,   /* none; has a value */
    NODE_NAME,      /* none; has a name */
    NODE_UNARY,     /* operand */
    NODE_BINARY,    /* left, right */
    NODE_CAST,      /* operand */
    NODE_LIST,      /* elements... */
    NODE_INDEX,     /* array, index */
    NODE_BLOCK,     /* statements... */
    NODE_IF,        /* test, yes, perhaps no */
    NODE_COND,      /* test, value, perhaps the next clause or the default */
    NODE_WHILE,     /* test, body */
    NODE_RETURN,    /* perhaps a value */
    NODE_ASSIGN,    /* target, value */
    NODE_INCREMENT, /* target */
    NODE_DEFINE,    /* value; has a name */
    NODE_VARIABLE,  /* perhaps an initial value, or an array's length; has a name and a type */
    NODE_LET,       /* bindings..., body */
    NODE_FUNCTION,  /* parameters..., body; may have a name */
    NODE_CALL,      /* function, arguments... */
    NODE_CLASS,     /* fields..., methods...; has a name */
    NODE_NEW,       /* class */
    NODE_MEMBER,    /* object; has a name */
    NODE_MODULE,    /* variables..., functions...; has a name */
    NODE_PRINT,     /* values... */
    NODE_READ,      /* targets... */
    NODE_LOAD,      /* path */

    /* Added by the resolver */
    NODE_BOX,   /* parameters..., body: moves to the heap those that closures share */
    NODE_GUARD, /* expression: checks the stack within a deeply nested one */

    /* Parts of other nodes, never evaluated alone */
    NODE_PROGRAM,   /* items... */
    NODE_BINDING,   /* value; has a name */
    NODE_PARAMETER, /* none; has a name */
    NODE_FIELD,     /* none; has a name */
    NODE_CLAUSE,    /* test, value; only while parsing */
    NODE_SEQUENCE,  /* a list of nodes; only while parsing */

    NODE_KINDS,
} NodeKind;

/* A name's value is found in two steps. First, where to look: */
typedef enum { HOME_GLOBAL, HOME_FRAME, HOME_CLOSURE } Home;
/* and then, how what is there holds the value. */
typedef enum { HELD_DIRECTLY, HELD_IN_BOX, HELD_IN_FIELD, HELD_AS_METHOD } Holding;

struct Frame;
typedef Value (*Evaluator)(Node *node, struct Frame *frame);

struct Node {
    Evaluator evaluate;     /* chosen after names are resolved */
    uint8_t kind;           /* a NodeKind */
    uint8_t form;           /* a Form: what a fast parent may do instead of calling `evaluate` */
    uint8_t operation : 5;  /* an Operator */
    uint8_t is_tail : 1;    /* its value is its function's result */
    uint8_t is_variant : 1; /* final, printline, import, a late call, or an implicit cast */
    uint8_t has_parent : 1;
    uint8_t type : 4; /* a Type: declared, or found by the checker */
    uint8_t home : 2;
    uint8_t holding : 2;
    uint32_t count; /* of children */
    uint32_t slot;  /* in the frame or the closure */
    uint32_t index; /* among a class's members, or a second slot in a fast shape */
    union {
        Value value;
        struct {
            const Symbol *name;
            union {
                struct Variable *variable; /* while resolving */
                struct Global *global;
                Function *function;
            };
        };
        struct { /* what a call found last time */
            const void *cached_key;
            void *cached_target;
        };
    };
    Span span;
    uint32_t mark_start; /* the part of the span where errors point */
    uint32_t mark_end;
    Node *children[];
};

/* A node whose children are yet to be filled in. */
Node *ast_allocate(NodeKind kind, Span at, size_t count);
/* A new parent for one child, over the same text. */
Node *ast_wrap(NodeKind kind, Node *child);
Node *ast_literal(Span at, Value value);

Span ast_mark(const Node *node);
Node *ast_last_child(const Node *node);
const char *ast_kind_name(const Node *node);
const char *ast_operator_name(Operator operation);
const char *ast_type_name(Type type);
