/* Running programs of one language, one after another, in the same globals. */
#pragma once

#include "prairie/base/escape.h"
#include "prairie/languages/language.h"

typedef struct Session {
    const Language *language;
    Machine machine;
    bool is_over; /* `exit` or the like has ended it, with `status` */
    int status;
    void *state; /* for a language's own REPL manners */

    struct Recorder *recorder; /* to watch the next program with; usually NULL */

    /* For changing a fork's language */
    Table given;             /* a copy of each Global as the language made it */
    VECTOR(Node *) accepted; /* each input of the REPL that passed the checks, as it was parsed */
    bool is_check_stale; /* what the checking pass knows is not just what those have taught it */
} Session;

/* Escapes if a fork's prelude fails. */
Session *session_new(const Language *language, Strings arguments, bool is_plain);
/* Goes on in another build of the fork. What programs have defined stays, and so does the old
 * language if this escapes. */
void session_change_language(Session *session, const Language *language);

/* These two print any errors, and return the exit status. */
int session_check(Session *session, Source *source);
int session_run_file(Session *session, Source *source);

/* Runs it, and lets its errors escape. */
void session_run_or_escape(Session *session, Source *source);
/* --restricted, for this program. */
void session_confine(Session *session, const Source *source);

/* One complete input of the REPL: runs it, and prints its values or its errors. Returns
 * whether there was none. */
bool session_enter(Session *session, Span input);
/* The same, but hands back the errors. */
bool session_try(Session *session, Span input, Diagnostics *errors);
