/* The first pass before running: what each name means, and which calls are in tail position. After
 * it no name is ever looked up again. */
#include "prairie/eval/resolve.h"

#include "prairie/eval/scope.h"

/* Nodes nested between two checks of the stack, should no call come sooner. */
enum { GUARD_SPACING = 256 };

typedef enum {
    AS_OPERAND,   /* its value is wanted */
    AS_STATEMENT, /* it may `return`, since only blocks, branches and loops are around it */
    AS_RESULT,    /* the same, and its value is the function's: tail position */
} Role;

typedef struct {
    Machine *machine;
    Node *program;
    Diagnostics *errors;
    Scopes scopes;
    size_t depth;
} Resolver;

static void resolve(Resolver *resolver, Node **place, Role role);

static void resolve_children(Resolver *resolver, Node *node) {
    for (size_t i = 0; i < node->count; i++) {
        resolve(resolver, &node->children[i], AS_OPERAND);
    }
}

static Role as_statement(Role role) {
    return role == AS_OPERAND ? AS_OPERAND : AS_STATEMENT;
}

/* ---- Names ---- */

static void tie_to_global(Resolver *resolver, Node *node) {
    node->home = HOME_GLOBAL;
    node->global = machine_global(resolver->machine, node->name);
}

static void declare(Resolver *resolver, Node *declaration, Variable *variable, const char *group) {
    if (!scope_declare(&resolver->scopes, declaration->name, variable)) {
        diagnostics_error(resolver->errors, ast_mark(declaration), "'%s' appears twice in this %s",
                          symbol_shown(declaration->name), group);
    }
}

static Variable *give_slot(Resolver *resolver, Node *declaration) {
    declaration->variable = scope_new_variable(&resolver->scopes);
    declaration->home = HOME_FRAME;
    declaration->slot = declaration->variable->slot;
    return declaration->variable;
}

static Variable *resolve_name(Resolver *resolver, Node *node) {
    Variable *variable = table_get(&resolver->scopes.visible, node->name);
    if (!variable) {
        tie_to_global(resolver, node);
        return NULL;
    }
    Capture found = scope_reach(&resolver->scopes, variable->self ? *variable->self : variable);
    node->variable = variable;
    node->home = found.home;
    node->slot = found.slot;
    node->index = variable->slot;
    return variable;
}

static void resolve_target(Resolver *resolver, Node *target) {
    if (target->kind == NODE_INDEX) {
        resolve_children(resolver, target);
        return;
    }
    Variable *variable = resolve_name(resolver, target);
    if (variable) {
        variable->is_assigned = true;
    }
    if (variable && variable->holding == HELD_AS_METHOD) {
        diagnostics_error(resolver->errors, target->span,
                          "'%s' is a method of this class, so it cannot be assigned to",
                          symbol_shown(target->name));
    }
}

/* ---- Scopes ---- */

static void resolve_let(Resolver *resolver, Node *node, Role role) {
    Scope scope = scope_open(&resolver->scopes);
    /* The slots come first, so that a let within one value cannot reuse an earlier value's. */
    for (size_t i = 0; i + 1 < node->count; i++) {
        give_slot(resolver, node->children[i]);
    }
    for (size_t i = 0; i + 1 < node->count; i++) {
        resolve_children(resolver, node->children[i]);
    }
    for (size_t i = 0; i + 1 < node->count; i++) {
        declare(resolver, node->children[i], node->children[i]->variable, "list of variables");
    }
    resolve(resolver, &node->children[node->count - 1], role);
    scope_close(&resolver->scopes, scope);
}

static void resolve_block(Resolver *resolver, Node *node, Role role) {
    Scope scope = scope_open(&resolver->scopes);
    for (size_t i = 0; i < node->count; i++) {
        Node *statement = node->children[i];
        if (statement->kind == NODE_VARIABLE) {
            resolve_children(resolver, statement);
            declare(resolver, statement, give_slot(resolver, statement), "block");
        } else {
            resolve(resolver, &node->children[i], i + 1 == node->count ? role : as_statement(role));
        }
    }
    scope_close(&resolver->scopes, scope);
}

static void enter_function(Resolver *resolver, FunctionScope *scope) {
    *scope = (FunctionScope){.outer = resolver->scopes.function, .function = NEW(Function)};
    scope->function->machine = resolver->machine;
    scope->function->program = resolver->program;
    resolver->scopes.function = scope;
}

/* For a method, `self` is where its class's members look for the object. */
static void resolve_function(Resolver *resolver, Node *node, Variable **self) {
    FunctionScope inner;
    enter_function(resolver, &inner);
    Scope scope = scope_open(&resolver->scopes);
    if (self) {
        *self = scope_new_variable(&resolver->scopes);
        (*self)->name =
            symbol_named(text_format("the object at level %zu", resolver->scopes.level));
    }
    for (size_t i = 0; i + 1 < node->count; i++) {
        Node *parameter = node->children[i];
        declare(resolver, parameter, give_slot(resolver, parameter), "parameter list");
    }
    Function *function = node->function = inner.function;
    function->name = node->name;
    function->arity = inner.next_slot;
    resolve(resolver, &node->children[node->count - 1], AS_RESULT);
    scope_close(&resolver->scopes, scope);
    function->quick_arity =
        function->slot_count <= FRAME_SMALL_SLOTS ? function->arity : UINT32_MAX;
    function->captures = inner.captures.items;
    function->capture_count = (uint32_t)inner.captures.count;
    resolver->scopes.function = inner.outer;
}

static void resolve_class(Resolver *resolver, Node *node) {
    Scope scope = scope_open(&resolver->scopes);
    Variable **self = NEW(Variable *);
    for (uint32_t i = 0; i < node->count; i++) {
        Variable *member = NEW(Variable);
        bool is_field = node->children[i]->kind == NODE_FIELD;
        *member = (Variable){
            .slot = i, .holding = is_field ? HELD_IN_FIELD : HELD_AS_METHOD, .self = self};
        declare(resolver, node->children[i], member, "class");
    }
    for (size_t i = 0; i < node->count; i++) {
        if (node->children[i]->kind == NODE_FUNCTION) {
            resolve_function(resolver, node->children[i], self);
        }
    }
    scope_close(&resolver->scopes, scope);
    tie_to_global(resolver, node);
}

/* The children of a program or a module, where a variable is a global. */
static void resolve_outermost(Resolver *resolver, Node *node) {
    for (size_t i = 0; i < node->count; i++) {
        Node *child = node->children[i];
        if (child->kind == NODE_VARIABLE) {
            resolve_children(resolver, child);
            tie_to_global(resolver, child);
        } else if (child->kind == NODE_FUNCTION) {
            resolve_function(resolver, child, NULL);
        } else {
            resolve(resolver, &node->children[i], AS_OPERAND);
        }
    }
}

/* ---- Everything else ---- */

/* Lists never change, so one made of constants is built once, here. */
static void fold_list(Node *node) {
    const Pair *list = NULL;
    for (size_t i = node->count; i-- > 0;) {
        if (node->children[i]->kind != NODE_LITERAL) {
            return;
        }
        list = value_pair(node->children[i]->value, list);
    }
    node->kind = NODE_LITERAL;
    node->count = 0;
    node->value = value_list(list);
}

static void resolve_test_and_branches(Resolver *resolver, Node *node, Role role) {
    for (size_t i = 0; i < node->count; i++) {
        resolve(resolver, &node->children[i], i == 0 ? AS_OPERAND : role);
    }
}

static void resolve_return(Resolver *resolver, Node *node, Role role) {
    if (role == AS_OPERAND) {
        diagnostics_error(resolver->errors, node->span,
                          "a return must be a statement of a function, not part of an expression");
    }
    if (node->count > 0) {
        resolve(resolver, &node->children[0], AS_RESULT);
    }
}

static void resolve_targets(Resolver *resolver, Node *node) {
    for (size_t i = 0; i < node->count; i++) {
        if (node->kind == NODE_ASSIGN && i > 0) {
            resolve(resolver, &node->children[i], AS_OPERAND);
        } else {
            resolve_target(resolver, node->children[i]);
        }
    }
}

static void resolve_by_kind(Resolver *resolver, Node *node, Role role) {
    switch (node->kind) {
    case NODE_NAME:
        resolve_name(resolver, node);
        break;
    case NODE_LIST:
        resolve_children(resolver, node);
        fold_list(node);
        break;
    case NODE_BLOCK:
        resolve_block(resolver, node, role);
        break;
    case NODE_IF:
    case NODE_COND:
        resolve_test_and_branches(resolver, node, role);
        break;
    case NODE_WHILE:
        resolve_test_and_branches(resolver, node, as_statement(role));
        break;
    case NODE_RETURN:
        resolve_return(resolver, node, role);
        break;
    case NODE_ASSIGN:
    case NODE_INCREMENT:
    case NODE_READ:
        resolve_targets(resolver, node);
        break;
    case NODE_DEFINE:
        resolve_children(resolver, node);
        tie_to_global(resolver, node);
        break;
    case NODE_VARIABLE:
        diagnostics_error(resolver->errors, node->span, "a declaration must stand in a block");
        break;
    case NODE_LET:
        resolve_let(resolver, node, role);
        break;
    case NODE_FUNCTION:
        resolve_function(resolver, node, NULL);
        break;
    case NODE_CLASS:
        resolve_class(resolver, node);
        break;
    case NODE_MODULE:
        resolve_outermost(resolver, node);
        break;
    default:
        resolve_children(resolver, node);
    }
}

static void resolve(Resolver *resolver, Node **place, Role role) {
    Node *node = *place;
    stack_check_nesting(node->span);
    node->is_tail = role == AS_RESULT;
    resolver->depth++;
    resolve_by_kind(resolver, node, role);
    if (resolver->depth-- % GUARD_SPACING == 0 && node->count > 0) {
        *place = ast_wrap(NODE_GUARD, node);
    }
}

const Function *resolve_program(Machine *machine, Node *program, Diagnostics *errors) {
    Resolver resolver = {.machine = machine, .program = program, .errors = errors};
    FunctionScope outermost;
    enter_function(&resolver, &outermost);
    resolve_outermost(&resolver, program);
    if (diagnostics_have_error(errors)) {
        return NULL;
    }
    outermost.function->body = resolve_evaluators(program, machine->is_plain);
    return outermost.function;
}
