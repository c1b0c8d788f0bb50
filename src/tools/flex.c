#include "prairie/tools/flex.h"

#include "prairie/base/decode.h"
#include "prairie/base/limits.h"
#include "prairie/base/utf8.h"
#include "prairie/tools/cache.h"

#include <string.h>

const FlexFile *flex_require(const char *path) {
    Source *source = source_require(path);
    Text saved = source->original;
    if (saved.bytes && !utf8_is_valid(saved.bytes, saved.length) &&
        !decode_wide_encoding(saved.bytes, saved.length)) {
        source->text = source_new(path, text_replace(saved.bytes, "\r\n", "\n"))->text;
    }
    return flex_file_read(source);
}

const char *flex_copy(const FlexFile *file, Edits changes, bool keeps_prefix) {
    for (size_t i = 0; i < file->options.count; i++) {
        const FlexOption *option = &file->options.items[i];
        if (lexeme_is_one_of(option->name, "outfile header header-file tables-file stdout backup "
                                           "debug main noline") ||
            (!keeps_prefix && text_equal(option->name, "prefix"))) {
            edit_blank(&changes, option->span);
        }
    }
    /* Flex needs the last line to end. */
    return text_format("%s\n", edit_apply(source_whole(file->source), changes));
}

ProcessResult flex_generate(Workshop *workshop, const char *copy, const char *options) {
    workshop_write(workshop, WORKSHOP_SCANNER, copy);
    const char *line =
        text_format("flex %s -o " WORKSHOP_SCANNER_CODE " " WORKSHOP_SCANNER, options);
    return workshop_run(workshop, text_split(line, " "), "flex", LIMIT_TOOL_SECONDS);
}

void flex_hook(const Workshop *workshop, const char *original, const char *replacement) {
    const char *code = workshop_read(workshop, WORKSHOP_SCANNER_CODE);
    const char *found = code ? strstr(code, original) : NULL;
    if (found) {
        workshop_write(workshop, WORKSHOP_SCANNER_CODE,
                       text_format("%.*s%s%s", (int)(found - code), code, replacement,
                                   found + strlen(original)));
    }
}

/* ---- The automata ---- */

#define TRACE CACHE_KEPT "trace"
#define MESSAGES CACHE_KEPT "messages"

typedef struct {
    const FlexFile *file;
    const char *options;
    FlexAnalysis result;
} Job;

/* Flex passes a scanner's code through m4, where it could run. So the file itself is read with no
 * m4, for flex's messages, and the automata come from a copy that has only the patterns. With no m4
 * to read its output, flex must not be ended for writing that, or its last warnings are lost. */
static void make_trace(Workshop *workshop, void *context) {
    const Job *job = context;
    workshop_write(workshop, WORKSHOP_SCANNER, flex_copy(job->file, (Edits){0}, false));
    const char *line =
        text_format("M4=/dev/null flex %s -o unused.c " WORKSHOP_SCANNER, job->options);
    ProcessResult result =
        workshop_run(workshop, text_split(line, " "), "flex", LIMIT_TOOL_SECONDS);
    Strings lines = text_split(result.errors.bytes, "\n");
    Text messages = {0};
    for (size_t i = 0; i < lines.count; i++) {
        const char *found = strstr(lines.items[i], WORKSHOP_SCANNER ":");
        text_add(&messages, found ? text_format("%s\n", found + strlen(WORKSHOP_SCANNER ":")) : "");
    }
    workshop_write(workshop, MESSAGES, text_string(&messages));
    result = flex_generate(workshop, flex_file_rewritten(job->file, (FlexCode){0}),
                           text_format("%s -T -w --reject", job->options));
    workshop_write(workshop, TRACE, process_succeeded(&result) ? result.errors.bytes : "");
}

static void load_trace(Workshop *workshop, void *context) {
    ((Job *)context)->result = (FlexAnalysis){matcher_read(workshop_read(workshop, TRACE)),
                                              workshop_read(workshop, MESSAGES)};
}

FlexAnalysis flex_analyse(const FlexFile *file, const char *options) {
    Job job = {file, .options = options};
    cache_obtain((Workshop){.scanner = file->source, .survives_broken_pipe = true},
                 (Recipe){"matcher", text_format("%s\n%s", options, file->source->text.bytes),
                          make_trace, load_trace, &job});
    return job.result;
}
