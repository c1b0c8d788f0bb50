#include "prairie/syntax/ast.h"

Node *ast_allocate(NodeKind kind, Span at, size_t count) {
    Node *node = memory_take(sizeof(Node) + count * sizeof(Node *));
    node->evaluate = NULL;
    node->kind = (uint8_t)kind;
    node->count = (uint32_t)count;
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

Node *ast_literal(Span at, Value value) {
    Node *node = ast_allocate(NODE_LITERAL, at, 0);
    node->value = value;
    return node;
}

Span ast_mark(const Node *node) {
    return (Span){node->span.source, node->mark_start, node->mark_end};
}

Node *ast_last_child(const Node *node) {
    return node->children[node->count - 1];
}

const char *ast_kind_name(const Node *node) {
    static const char *const names[NODE_KINDS][2] = {
        [NODE_LITERAL] = {"literal"},
        [NODE_NAME] = {"name"},
        [NODE_UNARY] = {"unary"},
        [NODE_BINARY] = {"binary"},
        [NODE_CAST] = {"cast", "coercion"},
        [NODE_LIST] = {"list"},
        [NODE_INDEX] = {"index"},
        [NODE_BLOCK] = {"block"},
        [NODE_IF] = {"if"},
        [NODE_COND] = {"cond"},
        [NODE_WHILE] = {"while"},
        [NODE_RETURN] = {"return"},
        [NODE_ASSIGN] = {"assign"},
        [NODE_INCREMENT] = {"increment"},
        [NODE_DEFINE] = {"define"},
        [NODE_VARIABLE] = {"variable", "final"},
        [NODE_LET] = {"let"},
        [NODE_FUNCTION] = {"function"},
        [NODE_CALL] = {"call", "call"},
        [NODE_CLASS] = {"class"},
        [NODE_NEW] = {"new"},
        [NODE_MEMBER] = {"member"},
        [NODE_MODULE] = {"module"},
        [NODE_PRINT] = {"print", "printline"},
        [NODE_READ] = {"read"},
        [NODE_LOAD] = {"load", "import"},
        [NODE_BOX] = {"box"},
        [NODE_GUARD] = {"guard"},
        [NODE_PROGRAM] = {"program"},
        [NODE_BINDING] = {"binding"},
        [NODE_PARAMETER] = {"parameter"},
        [NODE_FIELD] = {"field"},
        [NODE_CLAUSE] = {"clause"},
        [NODE_SEQUENCE] = {"list of nodes"},
    };
    return names[node->kind][node->is_variant];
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
