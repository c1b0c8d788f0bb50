/* Values as text. */
#pragma once

#include "prairie/base/text.h"
#include "prairie/runtime/value.h"

/* How one language's values look. A zeroed Style is L4850's. */
typedef struct {
    bool has_short_floats;     /* as C's %g, instead of Java's layout */
    bool hides_function_names; /* every function is <function> */
    bool has_only_floats;      /* so that messages say "number" for "float" */
} Style;

/* As a result is shown: a string has its quotes. */
void print_value(Text *text, Value value, const Style *style);
/* As `print` writes it: a string or character stands bare, unless it is in a list. */
void print_bare(Text *text, Value value, const Style *style);
/* For an error message: "the integer 5", "the list [1, 2, ...", "a function". */
const char *print_description(Value value, const Style *style);
