/* Whatever LANG may name: a built-in language, a forked folder, or any bison grammar. */
#pragma once

#include "prairie/languages/language.h"
#include "prairie/projects/project.h"

typedef struct {
    const char *name;         /* as the user gave it */
    const Language *language; /* NULL for a .y file, which can be looked at but not run */
    Project *project;         /* for a .y file */
    const Automaton *automaton;
    const Binding *binding;   /* of the .y text to that automaton */
    const char *construction; /* if the tables were asked for under another one than its own */
} Grammar;

/* These escape with an error if the name means nothing, or the grammar does not build. */
const Language *grammar_language(const char *name);
/* `construction` and `scanner_path` may be NULL. */
Grammar *grammar_open(const char *name, const char *construction, const char *scanner_path);

Scanning grammar_scan(const Grammar *grammar, Source *source, Diagnostics *warnings);

/* Bison's examples of the conflicts, as far as it gets within the time limit. */
const char *grammar_counterexamples(const Grammar *grammar, bool *was_cut_short);
