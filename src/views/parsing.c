#include "prairie/views/parsing.h"

#include "prairie/analysis/verdict.h"
#include "prairie/base/escape.h"

Parsing parsing_run(const Grammar *grammar, Source *source, Tokens tokens, size_t most_steps) {
    const char *ambiguity = NULL;
    Trace trace = verdict_trace(grammar, tokens, most_steps, &ambiguity);
    if (trace.was_cut) {
        escape_error(NOWHERE,
                     "parsing %s takes more than %zu steps, which is the limit for this view; "
                     "try a shorter program",
                     source->name, most_steps);
    }
    scanner_add_end(&tokens, source_program(source));
    return (Parsing){grammar->automaton, source, tokens, trace, ambiguity};
}

int parsing_next_state(const Parsing *parsing, size_t step) {
    return parsing->trace.steps.items[step + 1].stack->state;
}

Integers parsing_acceptable(const Automaton *automaton, const Stack *stack) {
    const State *state = &automaton->states.items[stack->state];
    if (state->fallback.kind == ACTION_REDUCE) { /* so it was %nonassoc that made the error */
        return stepper_expected(automaton, stack);
    }
    const Entries *entries = &state->entries;
    Integers terminals = {0};
    for (size_t i = 0; i < entries->count; i++) {
        Entry entry = entries->items[i];
        if ((entry.action.kind == ACTION_SHIFT || entry.action.kind == ACTION_REDUCE) &&
            entry.symbol != SYMBOL_ERROR) {
            VECTOR_PUSH(&terminals, entry.symbol);
        }
    }
    return terminals;
}
