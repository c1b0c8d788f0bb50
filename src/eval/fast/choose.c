/* Choosing a shape for a node, after taking away any wrapper that would only cost a call. */
#include "prairie/eval/fast.h"
#include "prairie/runtime/number.h"

/* A block of one expression, or a let of no variables, only passes a value on. */
static Node *only_part(Node *node) {
    bool is_wrapper = node->kind == NODE_BLOCK || node->kind == NODE_LET;
    return fast_logic_as_branches(is_wrapper && node->count == 1 ? node->children[0] : node);
}

/* Errors may point at an operand or a test, so only bodies and branches are unwrapped. */
static void unwrap_bodies(Node *node) {
    switch (node->kind) {
    case NODE_IF:
    case NODE_COND:
    case NODE_WHILE:
        for (size_t i = 1; i < node->count; i++) {
            node->children[i] = only_part(node->children[i]);
        }
        break;
    case NODE_LET:
    case NODE_FUNCTION:
        node->children[node->count - 1] = only_part(ast_last_child(node));
        break;
    default:
        break;
    }
}

/* A comparison, cast to a number and then tested for zero, is that comparison. */
static Node *comparison_within(Node *node) {
    Node *cast = node->operation == OP_NOT_ZERO ? node->children[0] : NULL;
    bool is_indicator = cast && cast->kind == NODE_CAST && cast->type == TYPE_FLOAT &&
                        operator_is_comparison(cast->children[0]->operation);
    return is_indicator ? cast->children[0] : node;
}

static bool is_catch_all_clause(const Node *node) {
    const Node *test = node->kind == NODE_COND ? node->children[0] : NULL;
    return test && test->kind == NODE_LITERAL && test->value.tag == VALUE_BOOLEAN &&
           test->value.integer;
}

static bool is_float_constant(const Node *node) {
    const Node *operand =
        node->kind == NODE_CAST && node->type == TYPE_FLOAT ? node->children[0] : NULL;
    return operand && operand->kind == NODE_LITERAL && value_is_number(operand->value);
}

static Node *simplified(Node *node) {
    if (node->is_tail && node->kind == NODE_RETURN && node->count == 1) {
        return node->children[0]; /* nothing is left to skip */
    }
    if (node->is_tail && is_catch_all_clause(node)) {
        return only_part(node->children[1]);
    }
    if (is_float_constant(node)) {
        double number = number_to_float(node->children[0]->value);
        return fast_choose(ast_literal(node->span, value_float(number)));
    }
    return node->kind == NODE_UNARY ? comparison_within(node) : node;
}

Node *fast_choose(Node *node) {
    static Evaluator (*const choosers[NODE_KINDS])(Node *) = {
        [NODE_LITERAL] = fast_literal,   [NODE_NAME] = fast_name,
        [NODE_UNARY] = fast_unary,       [NODE_BINARY] = fast_binary,
        [NODE_CAST] = fast_cast,         [NODE_INDEX] = fast_index,
        [NODE_BLOCK] = fast_block,       [NODE_IF] = fast_if,
        [NODE_COND] = fast_if,           [NODE_WHILE] = fast_while,
        [NODE_ASSIGN] = fast_assignment, [NODE_INCREMENT] = fast_increment,
        [NODE_VARIABLE] = fast_variable, [NODE_LET] = fast_let,
        [NODE_FUNCTION] = fast_function, [NODE_CALL] = fast_call,
        [NODE_RETURN] = fast_return,
    };
    Node *simpler = simplified(node);
    if (simpler != node) {
        return simpler;
    }
    unwrap_bodies(node);
    if (node->kind == NODE_WHILE) {
        node->children[0] = fast_logic_as_branches(node->children[0]);
    }
    simpler = node->kind == NODE_IF || node->kind == NODE_COND ? fast_branch_on_logic(node) : node;
    if (simpler != node) {
        return simpler;
    }
    Evaluator shape = choosers[node->kind] ? choosers[node->kind](node) : NULL;
    if (shape) {
        node->evaluate = shape;
    }
    return node;
}
