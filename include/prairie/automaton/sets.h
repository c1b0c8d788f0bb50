/* Nullable, FIRST and FOLLOW, as the textbooks define them. */
#pragma once

#include "prairie/automaton/automaton.h"

/* Each is indexed by symbol. The sets list terminals in order. */
typedef struct {
    bool *nullable;
    Integers *first;
    Integers *follow;
} Sets;

Sets sets_compute(const Automaton *automaton);
/* Whether a listing of the sets has this symbol: any nonterminal but the S' added to a textbook. */
bool sets_lists(const Automaton *automaton, int symbol);
Integers sets_nullable_symbols(const Automaton *automaton, const Sets *sets);
