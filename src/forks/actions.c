/* A rule with no action means $$ = $1. For `sum: sum "%" term` that type-checks, and it throws
 * the right operand away without a word. Bison's report does not mention actions, but the parser
 * that it writes does: it has a `case` for each action, and a table of each rule's line. */
#include "prairie/base/escape.h"
#include "prairie/forks/fork.h"

#include <stdlib.h>
#include <string.h>

/* In the parser, rules count from 1. */
static bool has_action(const char *parser_code, int rule) {
    return strstr(parser_code, text_format("\n  case %d: /* ", rule + 1));
}

static Span line_of_rule(const Source *grammar, const char *parser_code, int rule) {
    const char *table = strstr(parser_code, " yyrline[] =");
    char *cursor = table ? strchr(table, '{') : NULL;
    long line = 0;
    for (int i = 0; cursor && i <= rule + 1; i++) {
        line = strtol(cursor + 1, &cursor, 10);
    }
    const char *text = grammar->text.bytes;
    const char *start = text;
    for (; line > 1 && strchr(start, '\n'); line--) {
        start = strchr(start, '\n') + 1;
    }
    uint32_t offset = (uint32_t)(start + strspn(start, " \t:|") - text);
    return (Span){(Source *)grammar, offset, offset + (uint32_t)strcspn(text + offset, "\n")};
}

static bool holds_node(const Automaton *automaton, int symbol) {
    return strstr(automaton->symbols.items[symbol]->type, "Node");
}

/* The first symbol after $1 whose node nothing would keep, or NO_SYMBOL. */
static int dropped_symbol(const Automaton *automaton, const Rule *rule) {
    for (size_t i = 1; holds_node(automaton, rule->left) && i < rule->right.count; i++) {
        if (holds_node(automaton, rule->right.items[i])) {
            return rule->right.items[i];
        }
    }
    return NO_SYMBOL;
}

/* What $$ = $1 would get wrong in this rule, or NULL. */
static const char *harm_without_action(const Automaton *automaton, const Rule *rule) {
    int dropped = dropped_symbol(automaton, rule);
    if (dropped != NO_SYMBOL) {
        return text_format("its %s would be left out of the tree",
                           automaton_name(automaton, dropped));
    }
    bool gets_no_node = holds_node(automaton, rule->left) && rule->right.count > 0 &&
                        !holds_node(automaton, rule->right.items[0]);
    return gets_no_node
               ? text_format("it makes no node for %s", automaton_name(automaton, rule->left))
               : NULL;
}

void fork_check_actions(const Fork *fork, const Automaton *automaton, const char *parser_code) {
    Escape escape = {.status = STATUS_ERROR};
    for (int i = 1; parser_code && i < (int)automaton->rules.count; i++) {
        const Rule *rule = &automaton->rules.items[i];
        const char *harm = rule->is_useful ? harm_without_action(automaton, rule) : NULL;
        if (harm && !has_action(parser_code, i)) {
            diagnostics_error(&escape.errors, line_of_rule(fork->grammar, parser_code, i),
                              "this rule has no action, so %s; "
                              "add one, as in { $$ = ast_...(@$, ...); }",
                              harm);
        }
    }
    if (escape.errors.count > 0) {
        escape_with(escape);
    }
}
