/* prairie new: starts a language of one's own. */
#include "prairie/base/escape.h"
#include "prairie/base/file.h"
#include "prairie/base/output.h"
#include "prairie/cli/commands.h"
#include "prairie/cli/operands.h"
#include "prairie/forks/fork.h"

int command_new(const Options *options) {
    operands_expect(options, 1, 1);
    const char *folder = options->operands.items[0];
    fork_start_language(folder);
    Fork fork = fork_read(folder);
    const char *argument = text_safe(fork_argument(folder));
    const char *example =
        file_beside(fork.grammar->name, text_format("example%s", fork.language.dialect.ending));
    output_format("Your language works. Try:\n\n"
                  "    prairie --lang %s %s\n"
                  "    prairie repl --lang %s\n\n"
                  "Then edit %s and %s. The folder's README.md says where to start.\n",
                  argument, text_safe(fork_argument(example)), argument,
                  text_safe(fork.scanner->name), text_safe(fork.grammar->name));
    return STATUS_SUCCESS;
}
