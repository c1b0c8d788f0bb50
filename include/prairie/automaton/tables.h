/* The other tables of the textbooks, read off bison's states. LR(0), SLR and LALR have the very
 * same states, and differ only in the tokens on which a finished rule is reduced. */
#pragma once

#include "prairie/automaton/automaton.h"

typedef enum {
    REDUCE_ALWAYS,       /* LR(0) */
    REDUCE_ON_FOLLOW,    /* SLR */
    REDUCE_ON_LOOKAHEAD, /* LALR, or LR(1) where the states are canonical */
} Reducing;

typedef struct {
    int level;               /* from 1, loosest first; 0 for none */
    const char *declaration; /* "%left" and so on */
    const char *name;        /* of the token that it comes from */
} Precedence;

typedef struct {
    Precedence *of_tokens;
    Precedence *of_rules;
} Precedences;

/* A copy in which every item has its lookaheads. */
Automaton *tables_with_lookaheads(const Automaton *original);
/* A copy with its reductions filled in anew, and no default ones. `states` must have all its
 * shifts, so it is built without precedence. Conflicts are settled as bison would settle them. */
Automaton *tables_fill(const Automaton *states, Reducing reducing, Precedences precedences);
/* A copy as a textbook has it, where that differs: there is no $ in rule 0, and no state after it.
 */
const Automaton *tables_as_shown(const Automaton *original);
