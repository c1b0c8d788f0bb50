/* The commands that run or check programs. */
#include "prairie/base/output.h"
#include "prairie/cli/commands.h"
#include "prairie/cli/operands.h"
#include "prairie/languages/session.h"

int command_run(const Options *options) {
    Source *source = operands_program(options);
    Strings arguments = {0};
    for (size_t i = options->values[OPTION_EVAL] ? 0 : 1; i < options->operands.count; i++) {
        VECTOR_PUSH(&arguments, options->operands.items[i]);
    }
    const Language *language = operands_language(options, source);
    return session_run_file(session_new(language, arguments, options->values[OPTION_PLAIN]),
                            source);
}

typedef struct {
    const Options *options;
    const char *path;      /* NULL for the text of -e */
    const Language *named; /* by --lang */
    int status;
} Check;

static void check_one(void *context) {
    Check *check = context;
    Source *source = check->path ? operands_read(check->path) : operands_program(check->options);
    const Language *language =
        check->named ? check->named : operands_language(check->options, source);
    check->status = session_check(session_new(language, (Strings){0}, true), source);
}

/* A file that cannot be read does not keep the others from being checked. */
int command_check(const Options *options) {
    bool has_text = options->values[OPTION_EVAL];
    operands_expect(options, has_text ? 0 : 1, has_text ? 0 : SIZE_MAX);
    const Language *named =
        options->values[OPTION_LANGUAGE] ? operands_language(options, NULL) : NULL;
    int worst = STATUS_SUCCESS;
    for (size_t i = 0; i < (has_text ? 1 : options->operands.count); i++) {
        Check check = {options, has_text ? NULL : options->operands.items[i], .named = named};
        Escape escape;
        if (!escape_try(check_one, &check, &escape)) {
            diagnostics_print(&escape.errors);
            check.status = escape.status;
        }
        worst = check.status > worst ? check.status : worst;
    }
    return worst;
}

int command_languages(const Options *options) {
    operands_expect(options, 0, 0);
    for (const Language *const *language = language_all; *language; language++) {
        output_format("%-7s %-5s %s%s\n", (*language)->name, (*language)->dialect.ending,
                      (*language)->summary, language == language_all ? " (the default)" : "");
    }
    return STATUS_SUCCESS;
}
