/* A private folder in which flex, bison and the C compiler do their work.
 *
 * The tools are given copies of the user's files, so nothing is ever written beside the originals.
 * What they say is translated back, so it names the user's own files and lines. */
#pragma once

#include "prairie/base/process.h"
#include "prairie/base/source.h"

/* The names of the copies. They are odd so that finding one in a message cannot be a mistake. */
#define WORKSHOP_GRAMMAR "prairie-copy.y"
#define WORKSHOP_SCANNER "prairie-copy.l"
/* What the tools make. */
#define WORKSHOP_REPORT "report.xml"
#define WORKSHOP_HEADER "prairie-parser.h"
#define WORKSHOP_PARSER_CODE "prairie-parser.c"
#define WORKSHOP_SCANNER_CODE "prairie-scanner.c"

typedef struct {
    const char *folder;
    const Source *grammar;
    const Source *scanner; /* may be NULL */
} Workshop;

/* Calls `work` with a new folder under `parent`, or under the system's temporary folder if that
 * is NULL, and removes the folder afterwards, even if `work` escapes. */
void workshop_use(Workshop *workshop, const char *parent, void (*work)(Workshop *, void *context),
                  void *context);

const char *workshop_path(const Workshop *workshop, const char *name);
void workshop_write(const Workshop *workshop, const char *name, const char *text);
const char *workshop_read(const Workshop *workshop, const char *name); /* NULL if it is not there */

/* `options` are separated by spaces. Bison writes the report, the header and the parser's code. */
ProcessResult workshop_run_bison(const Workshop *workshop, const char *options, int seconds);
/* Also puts bison's header under each name by which the scanner may include it. Returns through
 * `includes_header` whether the scanner seems to. */
ProcessResult workshop_run_flex(const Workshop *workshop, bool *includes_header);
ProcessResult workshop_run_compiler(const Workshop *workshop, const char *options);

/* What a tool said, with the user's file names, safe to show and of bounded length. */
const char *workshop_translate(const Workshop *workshop, const char *messages);
/* Prints what the tool said and escapes with an error. */
_Noreturn void workshop_fail(const Workshop *workshop, const char *tool,
                             const ProcessResult *result);
