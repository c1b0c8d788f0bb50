#include "prairie/cli/operands.h"

#include "prairie/base/escape.h"
#include "prairie/base/file.h"
#include "prairie/base/suggest.h"
#include "prairie/cli/commands.h"
#include "prairie/cli/findings.h"

#include <string.h>

void operands_expect(const Options *options, size_t least, size_t most) {
    const Command *command = options->command;
    if (options->operands.count < least) {
        escape_usage("something is missing; the form is 'prairie %s %s'", command->name,
                     command->operands);
    }
    if (options->operands.count > most) {
        escape_usage("'%s' is one word too many; see 'prairie %s --help'",
                     options->operands.items[most], command->name);
    }
}

Source *operands_read(const char *path) {
    const char *problem = NULL;
    Source *source =
        text_equal(path, "-") ? source_read_standard_input(&problem) : source_require(path);
    if (!source) {
        escape_usage("cannot read standard input: %s", problem);
    }
    return source;
}

Source *operands_program(const Options *options) {
    const char *text = options->values[OPTION_EVAL];
    if (text) {
        const char *problem = NULL;
        Source *source = source_decode("<text>", text, strlen(text), &problem);
        if (!source) {
            escape_usage("cannot use the text of -e: %s", problem);
        }
        return source;
    }
    operands_expect(options, 1, SIZE_MAX);
    const char *path = options->operands.items[0];
    const char *meant = options->command ? NULL : suggest_nearest(path, commands_names());
    if (meant && !file_exists(path)) {
        escape_usage("there is no command or file '%s'; did you mean '%s'?", path, meant);
    }
    return operands_read(path);
}

const char *operands_language_name(const Options *options, const Source *source) {
    if (options->values[OPTION_LANGUAGE]) {
        return options->values[OPTION_LANGUAGE];
    }
    const Language *language = source ? language_of_file(source->name) : NULL;
    return (language ? language : language_all[0])->name;
}

const Language *operands_language(const Options *options, const Source *source) {
    return findings_language(operands_language_name(options, source));
}

const char *operands_grammar_name(const Options *options) {
    return options->operands.count > 0 ? options->operands.items[0]
                                       : operands_language_name(options, NULL);
}
