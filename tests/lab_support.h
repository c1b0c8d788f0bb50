/* What the suites for the views, the lab and the manual share. */
#pragma once

#include "support.h"

#include <jansson.h>

/* The run's standard output as JSON; a failed assertion and NULL if it is not that. */
json_t *lab_json(ProcessResult result);
/* The value on one line with ' for ", to compare with what a test expects. */
const char *lab_json_text(const json_t *value);
const char *lab_json_string(const json_t *object, const char *key); /* "" if there is none */
int lab_json_number(const json_t *object, const char *key);         /* -1 if there is none */

/* Replaces text that the file must have exactly once. */
void lab_edit(const char *folder, const char *name, const char *old, const char *new);
/* A new folder that holds a fork of the language, named "mine". */
const char *lab_fork(const char *language);
/* The absolute path of the language's gcd sample, which yields 6. */
const char *lab_gcd(const char *language);
const char *lab_listing(const char *folder); /* the names in it, separated by spaces */

/* Whether Graphviz is installed. If not, prints that `what` is left out. */
bool lab_has_graphviz(const char *what);
/* A line for bash in which no program but prairie and the `tools` named can be found. */
ProcessResult lab_shell_with_only(const char *folder, const char *tools, const char *line);
