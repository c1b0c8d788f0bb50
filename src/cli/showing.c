#include "prairie/cli/showing.h"

#include "prairie/base/escape.h"
#include "prairie/base/file.h"
#include "prairie/forks/fork.h"

#include <errno.h>

Format showing_format(const Options *options, bool has_pictures) {
    static const char *const endings[] = {".txt", ".json", ".dot", ".svg"};
    const char *path = options->values[OPTION_OUTPUT];
    for (Format format = 0; path && format <= (has_pictures ? FORMAT_SVG : FORMAT_JSON); format++) {
        if (!options->values[OPTION_FORMAT] && text_ends_with(path, endings[format])) {
            return format;
        }
    }
    return (Format)options_choice(options, OPTION_FORMAT,
                                  has_pictures ? "text json dot svg" : "text json");
}

Grammar *showing_grammar(const Options *options, const char *name) {
    options_choice(options, OPTION_CONSTRUCTION, "lalr ielr canonical-lr");
    return grammar_open(name, options->values[OPTION_CONSTRUCTION],
                        options->values[OPTION_SCANNER]);
}

static bool goes_to_file(const Options *options) {
    return options->values[OPTION_OUTPUT] && !text_equal(options->values[OPTION_OUTPUT], "-");
}

Sheet showing_sheet(const Options *options) {
    enum { NARROWEST = 40 };
    size_t width = output_width();
    return (Sheet){.width = width > NARROWEST ? width : NARROWEST,
                   .has_colour = !goes_to_file(options) && output_wants_colour(stdout)};
}

static bool is_read_for(const char *name, const char *path) {
    return file_is_same(path, name) || fork_is_made_of(name, path);
}

static bool is_input(const Options *options, const Grammar *grammar, const char *path) {
    bool found = is_read_for(grammar->name, path) ||
                 (grammar->project && grammar->project->scanner &&
                  file_is_same(path, grammar->project->scanner->source->name));
    for (size_t i = 0; i < options->operands.count; i++) {
        found |= is_read_for(options->operands.items[i], path);
    }
    return found;
}

void showing_deliver(const Options *options, const Grammar *grammar, Text text) {
    const char *path = options->values[OPTION_OUTPUT];
    if (!goes_to_file(options)) {
        output_text(&text);
    } else if (is_input(options, grammar, path)) {
        escape_usage("-o would overwrite '%s', which is an input; choose another name", path);
    } else if (!file_replace(path, text.bytes, text.length)) {
        escape_usage("cannot write '%s': %s", path, file_problem(errno));
    }
}
