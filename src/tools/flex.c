#include "prairie/tools/flex.h"

#include "prairie/base/decode.h"
#include "prairie/base/limits.h"
#include "prairie/base/utf8.h"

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
