/* What the parts of the resolver share. */
#pragma once

#include "prairie/eval/scope.h"

/* What a node may do where it stands. A jump's signal needs a clear way out: nothing but blocks,
 * branches and loops between it and its target. Any other jump has to leap. */
enum {
    AS_OPERAND = 0,
    MAY_RETURN = 1,
    MAY_LEAVE_LOOP = 2,
    IS_RESULT = 4, /* its value is the function's: tail position */
    IS_IN_TRY = 8, /* so no call may give up the frame */
};

typedef unsigned Role;

typedef struct {
    const Node *name;
    bool is_assigned;
    bool is_in_function;
} GlobalUse;

typedef struct {
    Machine *machine;
    Node *program;
    Diagnostics *errors;
    Scopes scopes;
    size_t depth;
    Table declared_globals; /* from a name to its declaration in this program */
    VECTOR(GlobalUse) global_uses;
    bool loads; /* another file, which may declare anything */
} Resolver;

/* resolve.c */
void resolver_visit(Resolver *resolver, Node **place, Role role);
void resolver_visit_children(Resolver *resolver, Node *node);
/* Gives the body that has just been resolved a landing, if it needs one. */
void resolver_land(Node **body, bool *has_leap, bool is_for_return);
PRINTF_LIKE(3) void resolver_error(Resolver *resolver, Span place, const char *format, ...);

/* resolve_names.c */
/* NULL for a global. */
Variable *resolver_name(Resolver *resolver, Node *node);
void resolver_tie(Resolver *resolver, Node *node, Variable *variable);
void resolver_target(Resolver *resolver, Node *target);
void resolver_declare_global(Resolver *resolver, Node *declaration);
/* `group` is what the name must not appear twice in. */
void resolver_declare(Resolver *resolver, Node *declaration, Variable *variable, const char *group);
Variable *resolver_give_slot(Resolver *resolver, Node *declaration);
void resolver_check_globals(Resolver *resolver);

/* resolve_blocks.c */
/* One of the statements of a block, and so perhaps a declaration. */
void resolver_statement(Resolver *resolver, Node **place, Role role);
/* The same at the top level, where any `return` leaps. */
void resolver_item(Resolver *resolver, Node **place);
void resolver_block(Resolver *resolver, Node *node, Role role);
void resolver_let(Resolver *resolver, Node *node, Role role);
/* The node's last child, within the scope of the node's name. */
void resolver_named_body(Resolver *resolver, Node *node, Role role);

/* resolve_functions.c */
void resolver_enter_function(Resolver *resolver, FunctionScope *scope);
/* For a method, `self` is given the variable that holds the object. */
void resolver_function(Resolver *resolver, Node *node, Variable **self);
void resolver_return(Resolver *resolver, Node **place, Role role);
void resolver_class(Resolver *resolver, Node *node);
void resolver_open_class(Resolver *resolver, Node *node);
void resolver_this(Resolver *resolver, Node *node);
void resolver_super(Resolver *resolver, Node *node);
