/* Trees and states in Graphviz's DOT language. */
#pragma once

#include "prairie/views/tree.h"

enum { ALL_STATES = -1 };

Text graph_of_tree(const Tree *tree);
/* All of the automaton, or one state with the arrows that enter and leave it. */
Text graph_of_states(const Automaton *automaton, int only);
