/* prairie run: runs a program. */
#include "prairie/base/deadline.h"
#include "prairie/cli/commands.h"
#include "prairie/cli/findings.h"
#include "prairie/cli/operands.h"
#include "prairie/languages/session.h"

/* A fork's C runs only if it is named, so a program that has its ending gets a note and no more. */
static void mention_fork(const Options *options, const Source *source) {
    const char *folder = options->values[OPTION_LANGUAGE] || language_of_file(source->name)
                             ? NULL
                             : fork_nearby(source->name);
    if (folder) {
        diagnostics_remark("this ran as %s; to run it as the language of its ending: "
                           "prairie --lang %s %s",
                           language_all[0]->name, fork_argument(folder), source->name);
    }
}

int command_run(const Options *options) {
    Source *source = operands_program(options);
    Strings arguments = {0};
    for (size_t i = options->values[OPTION_EVAL] ? 0 : 1; i < options->operands.count; i++) {
        VECTOR_PUSH(&arguments, options->operands.items[i]);
    }
    const Language *language = operands_language(options, source);
    Session *session = session_new(language, arguments, options->values[OPTION_PLAIN]);
    if (options->values[OPTION_RESTRICTED]) {
        session_confine(session, source);
    }
    if (options->values[OPTION_MAX_TIME]) {
        deadline_set(options_seconds(options, 0));
    }
    int status = findings_blame(session_run_file(session, source));
    if (status == STATUS_ERROR) {
        mention_fork(options, source);
    }
    return status;
}
