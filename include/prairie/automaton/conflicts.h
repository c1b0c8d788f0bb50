/* The conflicts that precedence did not settle, which bison then settles by default. */
#pragma once

#include "prairie/automaton/automaton.h"

typedef struct {
    int state;
    int symbol;
    Action winner;
    Integers losers; /* rules that could have been reduced */
} Conflict;

typedef struct {
    VECTOR(Conflict) all;
    size_t shift_reduce; /* counted as bison counts */
    size_t reduce_reduce;
    size_t settled; /* by precedence; these are not among the others */
} Conflicts;

Conflicts conflicts_find(const Automaton *automaton);
/* "no conflicts", "1 shift/reduce conflict", "2 shift/reduce and 3 reduce/reduce conflicts" */
const char *conflicts_describe(const Conflicts *conflicts);
