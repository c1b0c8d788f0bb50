#include "prairie/views/tree.h"

#include "prairie/base/limits.h"
#include "prairie/base/stack.h"

#include <string.h>

static Tree *new_tree(const char *label, Span span) {
    Tree *tree = NEW(Tree);
    tree->label = label;
    tree->span = span;
    return tree;
}

/* ---- The parse tree ---- */

/* Replaces the last `count` trees with one that has them as its children. */
static Tree *gather(Trees *forest, size_t count, const char *label, Span next) {
    Tree *parent = new_tree(label, (Span){next.source, next.start, next.start});
    forest->count -= count;
    for (size_t i = 0; forest->items && i < count; i++) {
        Tree *child = forest->items[forest->count + i];
        parent->span.start = i == 0 ? child->span.start : parent->span.start;
        parent->span.end = child->span.end;
        VECTOR_PUSH(&parent->children, child);
    }
    VECTOR_PUSH(forest, parent);
    return parent;
}

/* The trees on a stack of their own, just as a parser keeps its semantic values. */
Tree *tree_of_parsing(const Parsing *parsing) {
    const Automaton *automaton = parsing->automaton;
    Trees forest = {0};
    for (size_t i = 0; i < parsing->trace.steps.count; i++) {
        const Step *step = &parsing->trace.steps.items[i];
        const Token *token = &parsing->tokens.items[step->token];
        if (step->action.kind == ACTION_SHIFT) {
            Tree *leaf = new_tree(automaton_name(automaton, token->symbol), token->span);
            leaf->detail = span_text(token->span);
            leaf->is_token = true;
            VECTOR_PUSH(&forest, leaf);
        } else if (step->action.kind == ACTION_REDUCE) {
            const Rule *rule = &automaton->rules.items[step->action.target];
            gather(&forest, rule->right.count, automaton_name(automaton, rule->left), token->span)
                ->is_helper = automaton->symbols.items[rule->left]->is_helper;
        }
    }
    if (stepper_accepted(&parsing->trace) && forest.count > 0) {
        return forest.items[forest.count - 1 - VECTOR_LAST(&forest)->is_token]; /* under $end */
    }
    const char *start = automaton_name(automaton, automaton_start_symbols(automaton).items[0]);
    Tree *root = gather(&forest, forest.count, start, parsing->tokens.items[0].span);
    root->is_unfinished = true;
    return root;
}

static void adopt(Tree *parent, const Tree *from) {
    stack_check_nesting(from->span);
    for (size_t i = 0; i < from->children.count; i++) {
        if (from->children.items[i]->is_helper) {
            adopt(parent, from->children.items[i]);
        } else {
            tree_drop_helpers(from->children.items[i]);
            VECTOR_PUSH(&parent->children, from->children.items[i]);
        }
    }
}

void tree_drop_helpers(Tree *tree) {
    Tree before = *tree;
    tree->children = (__typeof__(tree->children)){0};
    adopt(tree, &before);
}

void tree_mark_empty_rules(Tree *tree) {
    stack_check_nesting(tree->span);
    for (size_t i = 0; i < tree->children.count; i++) {
        tree_mark_empty_rules(tree->children.items[i]);
    }
    if (tree->children.count == 0 && !tree->is_token && !tree->is_unfinished) {
        VECTOR_PUSH(&tree->children, new_tree("ε", tree->span));
        tree->children.items[0]->is_token = true;
    }
}

void tree_compact(Tree *tree) {
    stack_check_nesting(tree->span);
    while (tree->children.count == 1 && !tree->children.items[0]->is_token &&
           !tree->is_unfinished) {
        const Tree *only = tree->children.items[0];
        VECTOR_PUSH(&tree->folded, only->label);
        tree->children = only->children;
    }
    for (size_t i = 0; i < tree->children.count; i++) {
        tree_compact(tree->children.items[i]);
    }
}

/* ---- The AST ---- */

static const char *detail_of(const Node *node, const Style *style) {
    if (node->kind == NODE_LITERAL) {
        Text text = {0};
        print_value(&text, node->value, style);
        return text_string(&text);
    }
    return ast_detail(node);
}

Tree *tree_of_ast(const Node *node, const Style *style) {
    stack_check_nesting(node->span);
    Tree *tree = new_tree(ast_kind_name(node), node->span);
    tree->detail = detail_of(node, style);
    tree->type = node->type == TYPE_UNKNOWN ? NULL : ast_type_name(node->type);
    tree->reduction = node->reduction;
    for (size_t i = 0; ast_shown_child(node, i); i++) {
        VECTOR_PUSH(&tree->children, tree_of_ast(ast_shown_child(node, i), style));
    }
    if (node->annotation && tree->children.items) {
        tree->children.items[0]->label = text_format("@%s", tree->children.items[0]->label);
    }
    return tree;
}

/* ---- Measures and words ---- */

size_t tree_size(const Tree *tree) {
    stack_check_nesting(tree->span);
    size_t size = 1;
    for (size_t i = 0; i < tree->children.count; i++) {
        size += tree_size(tree->children.items[i]);
    }
    return size;
}

size_t tree_depth(const Tree *tree) {
    stack_check_nesting(tree->span);
    size_t deepest = 0;
    for (size_t i = 0; i < tree->children.count; i++) {
        size_t depth = tree_depth(tree->children.items[i]);
        deepest = depth > deepest ? depth : deepest;
    }
    return deepest + 1;
}

const char *tree_heading(const Tree *tree) {
    const char *heading = tree->label;
    if (tree->folded.count > 0) {
        heading = text_format("%s %s %s", heading, tree->folded.count > 1 ? "…" : "›",
                              VECTOR_LAST(&tree->folded));
    }
    heading = tree->is_chosen ? text_format("%s (the parser's choice)", heading) : heading;
    return text_safe(tree->is_unfinished ? text_format("%s (unfinished)", heading) : heading);
}

const char *tree_caption(const Tree *tree) {
    const char *detail = tree->detail ? tree->detail : "";
    size_t length = strlen(detail);
    bool is_quoted_label = strlen(tree->label) == length + 2 && strchr("\"'", tree->label[0]) &&
                           text_starts_with(tree->label + 1, detail);
    bool repeats_label = tree->is_token && (is_quoted_label || text_equal(tree->label, detail));
    const char *caption = repeats_label ? "" : text_visible(detail, length, LIMIT_SHOWN_WORD);
    return tree->type ? text_format("%s%s: %s", caption, length > 0 ? " " : "", tree->type)
                      : caption;
}
