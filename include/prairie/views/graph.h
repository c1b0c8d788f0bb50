/* Trees and states in Graphviz's DOT language. */
#pragma once

#include "prairie/views/tree.h"

enum { ALL_STATES = -1 };

/* The string as it must stand between DOT's quotes. */
const char *graph_escaped(const char *string);
/* Side by side, if there are several. */
Text graph_of_trees(Trees trees);
/* All of the automaton, or one state with the arrows that enter and leave it. */
Text graph_of_states(const Automaton *automaton, int only, bool has_lookaheads);
