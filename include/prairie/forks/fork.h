/* A fork: a folder with a copy of a language's scanner and grammar, for the user to change. */
#pragma once

#include "prairie/languages/language.h"
#include "prairie/notation/binding.h"

/* What a fork's folder holds. */
typedef struct {
    const char *folder;
    const Language *parent;
    const Source *grammar;
    const Source *scanner;
} Fork;

/* Writes a new fork of a built-in language or of another fork. It never overwrites. */
void fork_create(const char *original, const char *folder);
Fork fork_read(const char *folder);
/* Whether the file is one that a fork in this folder is built from. */
bool fork_is_made_of(const char *folder, const char *path);
/* The folder as one would type it for LANG in a shell. */
const char *fork_argument(const char *folder);

/* The fork as a language, with its parent's built-ins and manners. Builds it if it has changed. */
const Language *fork_load(const Fork *fork, const Binding *binding, bool *was_built);

/* An error for each rule that has no action, and so would silently lose part of the program. */
Diagnostics fork_check_actions(const Binding *binding);
