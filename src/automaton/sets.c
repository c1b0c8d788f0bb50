/* Each set is a least fixed point: start empty, and apply every rule until nothing changes. */
#include "prairie/automaton/sets.h"

#include <string.h>

typedef struct {
    size_t symbol_count;
    bool *nullable;
    bool *first; /* a square of flags: row s is the set of symbol s */
    bool *follow;
    bool changed;
} Solver;

static bool *new_flags(size_t count) {
    return memset(memory_allocate_bytes(count), 0, count);
}

static bool *row(const Solver *solver, bool *square, int symbol) {
    return square + (size_t)symbol * solver->symbol_count;
}

static void include(Solver *solver, bool *set, const bool *subset) {
    for (size_t i = 0; i < solver->symbol_count; i++) {
        solver->changed |= subset[i] && !set[i];
        set[i] |= subset[i];
    }
}

/* Adds FIRST of the rule's right side, from `start` on. Returns whether that part is nullable. */
static bool include_first(Solver *solver, bool *set, const Rule *rule, size_t start) {
    for (size_t i = start; i < rule->right.count; i++) {
        include(solver, set, row(solver, solver->first, rule->right.items[i]));
        if (!solver->nullable[rule->right.items[i]]) {
            return false;
        }
    }
    return true;
}

/* A rule that no sentence uses still has a FIRST, but only to a textbook does it put
 * anything after anything. */
static void apply_rule(Solver *solver, const Rule *rule, bool follows) {
    if (include_first(solver, row(solver, solver->first, rule->left), rule, 0)) {
        solver->changed |= !solver->nullable[rule->left];
        solver->nullable[rule->left] = true;
    }
    for (size_t i = 0; follows && i < rule->right.count; i++) {
        bool *follow = row(solver, solver->follow, rule->right.items[i]);
        if (include_first(solver, follow, rule, i + 1)) {
            include(solver, follow, row(solver, solver->follow, rule->left));
        }
    }
}

static Integers *list_members(const Solver *solver, bool *square) {
    Integers *sets = NEW_ARRAY(Integers, solver->symbol_count);
    for (size_t i = 0; i < solver->symbol_count * solver->symbol_count; i++) {
        if (square[i]) {
            VECTOR_PUSH(&sets[i / solver->symbol_count], (int)(i % solver->symbol_count));
        }
    }
    return sets;
}

Sets sets_compute(const Automaton *automaton) {
    size_t count = automaton->symbols.count;
    Solver solver = {count, new_flags(count), new_flags(count * count), new_flags(count * count),
                     .changed = true};
    for (int symbol = 0; symbol < (int)count; symbol++) {
        row(&solver, solver.first, symbol)[symbol] = automaton_is_terminal(automaton, symbol);
    }
    row(&solver, solver.follow, automaton->rules.items[0].left)[SYMBOL_END] =
        automaton->is_textbook;
    while (solver.changed) {
        solver.changed = false;
        for (size_t i = 0; i < automaton->rules.count; i++) {
            apply_rule(&solver, &automaton->rules.items[i],
                       automaton->rules.items[i].is_useful || automaton->is_textbook);
        }
    }
    return (Sets){solver.nullable, list_members(&solver, solver.first),
                  list_members(&solver, solver.follow)};
}

bool sets_lists(const Automaton *automaton, int symbol) {
    return !automaton_is_terminal(automaton, symbol) &&
           !(automaton->is_textbook && symbol == automaton->rules.items[0].left);
}

Integers sets_nullable_symbols(const Automaton *automaton, const Sets *sets) {
    Integers symbols = {0};
    for (int symbol = 0; symbol < automaton_symbol_count(automaton); symbol++) {
        if (sets->nullable[symbol] && sets_lists(automaton, symbol)) {
            VECTOR_PUSH(&symbols, symbol);
        }
    }
    return symbols;
}
