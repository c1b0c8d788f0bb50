/* The constructors of expressions and statements. */
#include "prairie/runtime/number.h"
#include "prairie/syntax/assemble.h"
#include "prairie/syntax/parser.h"

Node *ast_program(Span at, Node *items) {
    return assemble_each(NODE_PROGRAM, at, items, "an item of ast_program");
}

Node *ast_unary(Span at, Span mark, Operator operation, Node *operand) {
    Node *node = ASSEMBLE(NODE_UNARY, at, assemble_expression(operand, "the operand of ast_unary"));
    node->operation =
        assemble_operator(operation, operator_is_unary(operation), "the operator of ast_unary");
    return assemble_marked(node, mark);
}

Node *ast_binary(Span at, Span mark, Operator operation, Node *left, Node *right) {
    Node *node =
        ASSEMBLE(NODE_BINARY, at, assemble_expression(left, "the left operand of ast_binary"),
                 assemble_expression(right, "the right operand of ast_binary"));
    node->operation = assemble_operator(operation, operation > OP_NONE && operation < OP_NOT,
                                        "the operator of ast_binary");
    return assemble_marked(node, mark);
}

Node *ast_cast(Span at, Type type, Node *operand) {
    if (type < TYPE_INT || type > TYPE_CHAR) {
        parser_reject_action("the type of ast_cast must be int, float, bool or char");
    }
    Node *node = ASSEMBLE(NODE_CAST, at, assemble_expression(operand, "the operand of ast_cast"));
    node->type = type;
    return node;
}

Node *ast_list(Span at, Node *elements) {
    return assemble_each(NODE_LIST, at, elements, "an element of ast_list");
}

Node *ast_index(Span at, Node *array, Node *index) {
    return ASSEMBLE(NODE_INDEX, at, assemble_expression(array, "the array of ast_index"),
                    assemble_expression(index, "the index of ast_index"));
}

Node *ast_block(Span at, Node *statements) {
    return assemble_each(NODE_BLOCK, at, statements, "a statement of ast_block");
}

Node *ast_if(Span at, Node *test, Node *yes, Node *no) {
    return ASSEMBLE(NODE_IF, at, assemble_expression(test, "the test of ast_if"),
                    assemble_expression(yes, "the first branch of ast_if"),
                    assemble_optional(no, "the second branch of ast_if"));
}

Node *ast_clause(Span at, Node *test, Node *value) {
    return ASSEMBLE(NODE_CLAUSE, at, assemble_expression(test, "the test of ast_clause"),
                    assemble_expression(value, "the value of ast_clause"));
}

/* Each clause becomes a node that holds the next one, just as `else if` would. */
Node *ast_cond(Span at, Node *clauses, Node *otherwise) {
    Nodes all = assemble_members(&clauses, "the clauses of ast_cond");
    if (all.count == 0) {
        parser_reject_action("ast_cond needs at least one clause");
    }
    Node *rest = otherwise ? assemble_optional(otherwise, "the default of ast_cond") : NULL;
    for (size_t i = all.count; i-- > 0;) {
        Node *clause = assemble_kind(all.items[i], NODE_CLAUSE, "a clause of ast_cond");
        Span span = {at.source, i > 0 ? clause->span.start : at.start, at.end};
        rest = ASSEMBLE(NODE_COND, span, clause->children[0], clause->children[1], rest);
        assemble_marked(rest, at);
    }
    return rest;
}

Node *ast_while(Span at, Node *test, Node *body) {
    return ASSEMBLE(NODE_WHILE, at, assemble_expression(test, "the test of ast_while"),
                    assemble_expression(body, "the body of ast_while"));
}

Node *ast_return(Span at, Node *value) {
    return ASSEMBLE(NODE_RETURN, at,
                    value ? assemble_optional(value, "the value of ast_return") : NULL);
}

Node *ast_assign(Span at, Node *target, Node *value) {
    return ASSEMBLE(NODE_ASSIGN, at, assemble_target(target, "the target of ast_assign"),
                    assemble_expression(value, "the value of ast_assign"));
}

Node *ast_increment(Span at, Span mark, Operator operation, Node *target) {
    Node *node =
        ASSEMBLE(NODE_INCREMENT, at, assemble_target(target, "the target of ast_increment"));
    node->operation = assemble_operator(operation, operation == OP_ADD || operation == OP_SUBTRACT,
                                        "the operator of ast_increment");
    return assemble_marked(node, mark);
}

Node *ast_call(Span at, Node *function, Node *arguments) {
    Node *passed = assemble_each(NODE_SEQUENCE, at, arguments, "an argument of ast_call");
    Node *node = ast_allocate(NODE_CALL, at, 1 + passed->count);
    node->children[0] = assemble_expression(function, "the function of ast_call");
    for (size_t i = 0; i < passed->count; i++) {
        node->children[1 + i] = passed->children[i];
    }
    return node;
}

Node *ast_late_call(Span at, Node *function, Node *arguments) {
    return assemble_variant(ast_call(at, function, arguments));
}

Node *ast_new(Span at, Node *name) {
    return ASSEMBLE(NODE_NEW, at, assemble_expression(name, "the class of ast_new"));
}

Node *ast_member(Span at, Node *object, Node *name) {
    Node *node = ASSEMBLE(NODE_MEMBER, at, assemble_expression(object, "the object of ast_member"));
    return assemble_named(node, name, "the name of ast_member");
}

Node *ast_print(Span at, Node *values) {
    return assemble_each(NODE_PRINT, at, values, "a value of ast_print");
}

Node *ast_print_line(Span at, Node *values) {
    return assemble_variant(ast_print(at, values));
}

Node *ast_read(Span at, Node *targets) {
    Node *node =
        assemble_node(NODE_READ, at, assemble_members(&targets, "the targets of ast_read"));
    for (size_t i = 0; i < node->count; i++) {
        node->children[i] = assemble_target(node->children[i], "a target of ast_read");
    }
    return node;
}

Node *ast_load(Span at, Node *path) {
    return ASSEMBLE(NODE_LOAD, at, assemble_expression(path, "the path of ast_load"));
}

Node *ast_import(Span at, Node *path) {
    return assemble_variant(ast_load(at, path));
}
