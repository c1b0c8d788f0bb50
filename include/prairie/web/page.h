/* The page that steps through a parse: one HTML file that loads nothing. */
#pragma once

#include "prairie/base/diagnostic.h"
#include "prairie/views/tree.h"

/* `ast` is NULL if there is none to show. */
Text page_write(const Parsing *parsing, const char *language, const Tree *ast, Diagnostics errors);
