#include "prairie/views/graph.h"

#include "prairie/base/stack.h"

/* With more states than this, Graphviz needs minutes to route curves and place labels along them.
 */
enum { MOST_SPACIOUS_STATES = 40 };

/* Within DOT's quotes, a quote, a backslash and an ampersand all mean something. */
const char *graph_escaped(const char *string) {
    Text text = {0};
    for (const char *cursor = text_safe(string); *cursor; cursor++) {
        text_add(&text, *cursor == '"' || *cursor == '\\' ? "\\" : "");
        text_add_bytes(&text, cursor, 1);
        text_add(&text, *cursor == '&' ? "amp;" : "");
    }
    return text_string(&text);
}

static void add_subtree(Text *dot, const Tree *tree, size_t *next_number) {
    stack_check_nesting(tree->span);
    size_t number = (*next_number)++;
    const char *caption = tree_caption(tree);
    text_add_format(dot, "  n%zu [label=\"%s%s%s\"%s];\n", number,
                    graph_escaped(tree_heading(tree)), caption[0] ? "\\n" : "",
                    graph_escaped(caption),
                    tree->children.count == 0 ? ", fillcolor=\"#fbf0d3\"" : "");
    for (size_t i = 0; i < tree->children.count; i++) {
        text_add_format(dot, "  n%zu -> n%zu;\n", number, *next_number);
        add_subtree(dot, tree->children.items[i], next_number);
    }
}

Text graph_of_trees(Trees trees) {
    Text dot = {0};
    text_add(&dot, "digraph tree {\n"
                   "  graph [ordering=out, ranksep=0.3, nodesep=0.2];\n"
                   "  node [shape=box, style=\"rounded,filled\", fillcolor=\"#e8f0f7\", "
                   "color=\"#5b7083\", fontname=\"Helvetica\", height=0.3];\n"
                   "  edge [arrowhead=none, color=\"#5b7083\"];\n");
    for (size_t i = 0, next_number = 0; i < trees.count; i++) {
        add_subtree(&dot, trees.items[i], &next_number);
    }
    text_add(&dot, "}\n");
    return dot;
}

/* Only the kernel items, unless the state is the one asked for: the rest follow from them. */
static void add_state(Text *dot, const Automaton *automaton, int number, bool is_whole,
                      bool has_lookaheads) {
    const State *state = &automaton->states.items[number];
    text_add_format(dot, "  s%d [label=\"State %d\\n", number, number);
    for (size_t i = 0; i < state->items.count; i++) {
        const Item *item = &state->items.items[i];
        bool is_complete = (size_t)item->dot == automaton->rules.items[item->rule].right.count;
        if (is_whole || is_complete || item->dot > 0 ||
            item->rule < automaton_first_own_rule(automaton)) {
            const char *lookaheads =
                has_lookaheads ? text_join(automaton_names(automaton, item->lookaheads), " ") : "";
            text_add_format(dot, "%s%s\\l",
                            graph_escaped(automaton_rule_text(automaton, item->rule, item->dot)),
                            lookaheads[0] ? graph_escaped(text_format("  [%s]", lookaheads)) : "");
        }
    }
    const char *colour = state->overruled.count > 0                                  ? "#f9dcd9"
                         : automaton_action(state, SYMBOL_END).kind == ACTION_ACCEPT ? "#dcefd9"
                         : is_whole                                                  ? "#fbf0d3"
                                                                                     : "#e8f0f7";
    text_add_format(dot, "\", fillcolor=\"%s\"];\n", colour);
}

/* Shifts are solid and gotos dashed. Marks the states at both ends of each arrow drawn. */
static void add_arrows(Text *dot, const Automaton *automaton, int from, int only, bool *is_drawn) {
    const Entries *entries = &automaton->states.items[from].entries;
    for (size_t i = 0; i < entries->count; i++) {
        Action action = entries->items[i].action;
        bool is_wanted = only == ALL_STATES || only == from || only == action.target;
        if (is_wanted && (action.kind == ACTION_SHIFT || action.kind == ACTION_GO_TO)) {
            text_add_format(dot, "  s%d -> s%d [%s=\"%s\"%s];\n", from, action.target,
                            only == ALL_STATES && automaton->states.count > MOST_SPACIOUS_STATES
                                ? "headlabel"
                                : "label",
                            graph_escaped(automaton_name(automaton, entries->items[i].symbol)),
                            action.kind == ACTION_GO_TO ? ", style=dashed" : "");
            is_drawn[from] = is_drawn[action.target] = true;
        }
    }
}

Text graph_of_states(const Automaton *automaton, int only, bool has_lookaheads) {
    int count = (int)automaton->states.count;
    bool *is_drawn = NEW_ARRAY(bool, automaton->states.count);
    bool is_crowded = only == ALL_STATES && count > MOST_SPACIOUS_STATES;
    Text dot = {0};
    text_add_format(&dot,
                    "digraph states {\n"
                    "  graph [rankdir=LR%s];\n"
                    "  node [shape=box, style=\"rounded,filled\", color=\"#5b7083\", "
                    "fontname=\"Helvetica\"];\n"
                    "  edge [color=\"#5b7083\", fontname=\"Helvetica\"];\n",
                    is_crowded ? ", splines=line, ranksep=2, nslimit=0.5, mclimit=0.1" : "");
    for (int i = 0; i < count; i++) {
        add_arrows(&dot, automaton, i, only, is_drawn);
    }
    for (int i = 0; i < count; i++) {
        if (is_drawn[i] || i == only) {
            add_state(&dot, automaton, i, i == only, has_lookaheads);
        }
    }
    text_add(&dot, "}\n");
    return dot;
}
