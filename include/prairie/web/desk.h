/* What the workbench has open. The page names a file only by its role, so it can reach no other. */
#pragma once

#include "prairie/web/http.h"

typedef enum { ROLE_SCANNER, ROLE_GRAMMAR, ROLE_PROGRAM, ROLES } FileRole;

extern const char *const desk_roles[ROLES];

typedef struct {
    const char *path; /* NULL if there is none in this role */
    const char *text; /* until it is first saved; a built-in language's files have only this */
} OpenFile;

typedef struct {
    const char *language; /* as LANG; NULL if nothing is open */
    const char *kind;
    const char *scanner_option; /* for a bison grammar: what --scanner is to be */
    OpenFile files[ROLES];
} Desk;

/* `program` and `scanner` may be NULL. Escapes if it cannot be opened, and runs none of its code.
 */
Desk desk_open(const char *language, const char *program, const char *scanner);
bool desk_is_read_only(const Desk *desk, FileRole role);
json_t *desk_state(const Desk *desk);
void desk_save(const Desk *desk, Exchange *exchange, const json_t *request);

/* ---- starts.c. What these create is in the current folder, under a name that was not in use. ----
 */

json_t *desk_starts(void);
Desk desk_start(const char *id);
Desk desk_fork(const Desk *built_in);
/* Something to begin with, where no program was named. */
OpenFile desk_first_program(const Grammar *grammar);
const char *desk_unused_name(const char *stem, const char *ending);
