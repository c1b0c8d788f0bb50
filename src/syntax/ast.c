#include "prairie/syntax/ast.h"

#include "prairie/base/stack.h"

#include <string.h>

uint32_t ast_reduction;

Node *ast_allocate(NodeKind kind, Span at, size_t count) {
    Node *node = memory_take(sizeof(Node) + count * sizeof(Node *));
    node->evaluate = NULL;
    node->kind = (uint8_t)kind;
    node->count = (uint32_t)count;
    node->reduction = ast_reduction;
    node->span = at;
    node->mark_start = at.start;
    node->mark_end = at.end;
    return node;
}

Node *ast_wrap(NodeKind kind, Node *child) {
    Node *node = ast_allocate(kind, child->span, 1);
    node->children[0] = child;
    return node;
}

Node *ast_copy(const Node *node) {
    stack_check_nesting(node->span);
    Node *copy = memcpy(ast_allocate(node->kind, node->span, node->count), node, sizeof(Node));
    for (size_t i = 0; i < node->count; i++) {
        copy->children[i] = ast_copy(node->children[i]);
    }
    return copy;
}

Node *ast_literal(Span at, Value value) {
    Node *node = ast_allocate(NODE_LITERAL, at, 0);
    node->value = value;
    return node;
}

Span ast_mark(const Node *node) {
    return (Span){node->span.source, node->mark_start, node->mark_end};
}

Node *ast_shown_child(const Node *node, size_t position) {
    if (node->annotation && position-- == 0) {
        return node->annotation;
    }
    return position < node->count ? node->children[position] : NULL;
}

Node *ast_last_child(const Node *node) {
    return node->children[node->count - 1];
}

/* NULL for a node that goes by the usual name of its kind. */
static const char *special_name(const Node *node) {
    if (node->is_final) {
        return node->kind == NODE_DECLARE ? "constant" : "final";
    }
    return node->kind == NODE_NOTE ? node->note_kind
           : node->is_implicit     ? "coercion"
           : node->is_filled       ? "filled array"
           : node->is_procedure    ? "procedure"
           : node->ends_line       ? "printline"
           : node->is_import       ? "import"
                                   : NULL;
}

const char *ast_kind_name(const Node *node) {
    static const char *const names[NODE_KINDS] = {
        [NODE_LITERAL] = "literal",
        [NODE_NAME] = "name",
        [NODE_UNARY] = "unary",
        [NODE_BINARY] = "binary",
        [NODE_CAST] = "cast",
        [NODE_LIST] = "list",
        [NODE_ARRAY] = "array",
        [NODE_TABLE] = "table",
        [NODE_RECORD] = "record",
        [NODE_INDEX] = "index",
        [NODE_BLOCK] = "block",
        [NODE_RECURSIVE] = "recursive",
        [NODE_IF] = "if",
        [NODE_COND] = "cond",
        [NODE_WHILE] = "while",
        [NODE_FOR] = "for",
        [NODE_FOR_EACH] = "for each",
        [NODE_BREAK] = "break",
        [NODE_CONTINUE] = "continue",
        [NODE_RETURN] = "return",
        [NODE_THROW] = "throw",
        [NODE_TRY] = "try",
        [NODE_ASSIGN] = "assign",
        [NODE_INCREMENT] = "increment",
        [NODE_DEFINE] = "define",
        [NODE_DECLARE] = "declare",
        [NODE_VARIABLE] = "variable",
        [NODE_LET] = "let",
        [NODE_FUNCTION] = "function",
        [NODE_CALL] = "call",
        [NODE_CLASS] = "class",
        [NODE_OPEN_CLASS] = "open class",
        [NODE_THIS] = "this",
        [NODE_SUPER] = "super",
        [NODE_NEW] = "new",
        [NODE_MEMBER] = "member",
        [NODE_MODULE] = "module",
        [NODE_PRINT] = "print",
        [NODE_READ] = "read",
        [NODE_LOAD] = "load",
        [NODE_NOTE] = "note",
        [NODE_BOX] = "box",
        [NODE_GUARD] = "guard",
        [NODE_LEAP] = "leap",
        [NODE_STEP] = "step",
        [NODE_LANDING] = "landing",
        [NODE_PROGRAM] = "program",
        [NODE_BINDING] = "binding",
        [NODE_PARAMETER] = "parameter",
        [NODE_FIELD] = "field",
        [NODE_ENTRY] = "entry",
        [NODE_CATCH] = "catch",
        [NODE_CLAUSE] = "clause",
        [NODE_SEQUENCE] = "list of nodes",
    };
    const char *special = special_name(node);
    return special ? special : names[node->kind];
}

const char *ast_detail(const Node *node) {
    if (node->operation != OP_NONE) {
        return ast_operator_name(node->operation);
    }
    return node->kind != NODE_LITERAL && node->name
               ? text_copy(node->name->text, node->name->length)
               : NULL;
}

const char *ast_operator_name(Operator operation) {
    static const char *const names[OP_COUNT] = {
        [OP_ADD] = "+",
        [OP_SUBTRACT] = "-",
        [OP_MULTIPLY] = "*",
        [OP_DIVIDE] = "/",
        [OP_REMAINDER] = "%",
        [OP_MODULO] = "mod",
        [OP_POWER] = "^",
        [OP_EQUAL] = "==",
        [OP_NOT_EQUAL] = "!=",
        [OP_LESS] = "<",
        [OP_LESS_EQUAL] = "<=",
        [OP_GREATER] = ">",
        [OP_GREATER_EQUAL] = ">=",
        [OP_AND] = "&&",
        [OP_OR] = "||",
        [OP_STRICT_AND] = "and",
        [OP_STRICT_OR] = "or",
        [OP_CONCATENATE] = "concatenate",
        [OP_NOT] = "not",
        [OP_NEGATE] = "-",
        [OP_PLUS] = "+",
        [OP_NOT_ZERO] = "not-zero",
        [OP_NEAR_ZERO] = "near-zero",
        [OP_LENGTH] = "length",
    };
    return names[operation];
}

const char *ast_type_name(Type type) {
    static const char *const names[TYPE_ARRAY] = {
        [TYPE_UNKNOWN] = "unknown", [TYPE_VOID] = "void", [TYPE_INT] = "int",
        [TYPE_FLOAT] = "float",     [TYPE_BOOL] = "bool", [TYPE_CHAR] = "char",
        [TYPE_STRING] = "string",
    };
    return type & TYPE_ARRAY ? text_format("%s array", names[type & ~TYPE_ARRAY]) : names[type];
}
