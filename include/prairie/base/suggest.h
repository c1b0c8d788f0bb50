/* "Did you mean": the known word nearest to a mistyped one. */
#pragma once

#include "prairie/base/text.h"

/* NULL if no candidate is near enough. Ties go to the first in alphabetical order. */
const char *suggest_nearest(const char *typed, Strings candidates);
/* "; did you mean 'x'?" to end a message with, or "". */
const char *suggest_ending(const char *typed, Strings candidates);
