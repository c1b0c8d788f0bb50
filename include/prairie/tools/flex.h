/* Running flex on a copy of a user's scanner. */
#pragma once

#include "prairie/automaton/matcher.h"
#include "prairie/notation/edit.h"
#include "prairie/notation/flex_file.h"
#include "prairie/tools/workshop.h"

/* Reads a scanner's file. Its patterns match bytes, so it is not decoded as other sources are. */
const FlexFile *flex_require(const char *path);

typedef struct {
    const Matcher *matcher; /* NULL if flex refuses the scanner */
    const char *messages;   /* flex's, one on a line, as LINE: TEXT */
} FlexAnalysis;

/* From the cache if it is there. None of the scanner's code is run. */
FlexAnalysis flex_analyse(const FlexFile *file, const char *options);

/* The scanner's text after these changes, and without the options that name files or a prefix. */
const char *flex_copy(const FlexFile *file, Edits changes, bool keeps_prefix);
/* Writes the scanner's code in the workshop. `options` are separated by spaces. */
ProcessResult flex_generate(Workshop *workshop, const char *copy, const char *options);
/* Flex has no hooks for most of what it does. This changes the first place where its code has
 * `original`, so that a macro of ours can stand there. */
void flex_hook(const Workshop *workshop, const char *original, const char *replacement);
