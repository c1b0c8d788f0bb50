#include "prairie/cli/subject.h"

#include "prairie/base/escape.h"
#include "prairie/base/limits.h"
#include "prairie/cli/operands.h"
#include "prairie/views/graph.h"
#include "prairie/views/json.h"

/* Indenting JSON deeper than this would make its size grow with the square of the depth. */
enum { DEEPEST_INDENTED = 100 };

Subject subject_open(const Options *options) {
    size_t files = options->values[OPTION_EVAL] ? 0 : 1;
    operands_expect(options, files, files);
    Source *source = operands_program(options);
    return (Subject){options, source,
                     showing_grammar(options, operands_language_name(options, source))};
}

Parsing subject_parse(const Subject *subject, size_t most_steps) {
    return parsing_run(subject->grammar->automaton, subject->source,
                       grammar_scan(subject->grammar, subject->source), most_steps);
}

int subject_finish(const Subject *subject, Text text, Diagnostics errors) {
    showing_deliver(subject->options, subject->grammar, text);
    bool failed = diagnostics_have_error(&errors);
    diagnostics_print(&errors);
    return failed ? STATUS_ERROR : STATUS_SUCCESS;
}

void subject_refuse_above(size_t count, size_t limit, const char *things, const char *view) {
    if (count > limit) {
        escape_error(NOWHERE, "this program has %zu %s, and the limit for %s is %zu", count, things,
                     view, limit);
    }
}

Text subject_render_tree(const Options *options, Format format, const Tree *tree, bool is_ast) {
    Sheet sheet = showing_sheet(options);
    switch (format) {
    case FORMAT_JSON:
        json_write(&sheet.text, is_ast ? json_of_ast(tree, false) : json_of_parse_tree(tree),
                   tree_depth(tree) <= DEEPEST_INDENTED);
        return sheet.text;
    case FORMAT_DOT:
        return graph_of_tree(tree);
    case FORMAT_SVG:
        subject_refuse_above(tree_size(tree), LIMIT_SVG_NODES, "nodes in its tree", "SVG");
        return graph_to_svg(graph_of_tree(tree));
    default:
        draw_tree(&sheet, tree);
        return sheet.text;
    }
}

const Tree *subject_ast(const Subject *subject, Diagnostics *errors) {
    const Language *language = subject->grammar->language;
    const Node *program = language_read(language, source_program(subject->source), errors);
    return program ? tree_of_ast(program, &language->dialect.style) : NULL;
}
