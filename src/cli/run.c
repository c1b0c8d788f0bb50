/* prairie run: runs a program. */
#include "prairie/cli/commands.h"
#include "prairie/cli/findings.h"
#include "prairie/cli/operands.h"
#include "prairie/languages/session.h"

int command_run(const Options *options) {
    Source *source = operands_program(options);
    Strings arguments = {0};
    for (size_t i = options->values[OPTION_EVAL] ? 0 : 1; i < options->operands.count; i++) {
        VECTOR_PUSH(&arguments, options->operands.items[i]);
    }
    const Language *language = operands_language(options, source);
    Session *session = session_new(language, arguments, options->values[OPTION_PLAIN]);
    return findings_blame(session_run_file(session, source));
}
