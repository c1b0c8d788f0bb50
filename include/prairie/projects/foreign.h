/* Tokens for a grammar that was written for some other project. */
#pragma once

#include "prairie/analysis/grammar.h"

/* By its flex scanner if it has one that builds alone, or else by reading the source as token
 * names, with a remark that says so. */
Tokens foreign_scan(const Grammar *grammar, Source *source);
/* The source as token names: IF, "if", if, '+' and + all work. */
Tokens foreign_read_names(const Grammar *grammar, Source *source);
