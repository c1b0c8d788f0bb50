/* Views as LaTeX. Each is a whole document for pdflatex, whose body can be pasted into another. */
#pragma once

#include "prairie/views/top_down.h"

Text latex_of_grid(Grid grid);
Text latex_of_derivation(Derivation derivation);
/* With the forest package. */
Text latex_of_trees(Trees trees);
