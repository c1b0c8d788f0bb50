/* Running Graphviz. */
#pragma once

#include "prairie/base/text.h"

Text graphviz_svg(Text dot);
