#include "prairie/cli/subject.h"

#include "prairie/base/escape.h"
#include "prairie/base/limits.h"
#include "prairie/cli/operands.h"
#include "prairie/syntax/recovery.h"
#include "prairie/tools/graphviz.h"
#include "prairie/views/graph.h"
#include "prairie/views/json.h"

/* Indenting JSON deeper than this would make its size grow with the square of the depth. */
enum { DEEPEST_INDENTED = 100 };

Subject subject_open(const Options *options) {
    size_t files = options->values[OPTION_EVAL] ? 0 : 1;
    operands_expect(options, files, files);
    Source *source = operands_program(options);
    Subject subject = {options, source,
                       .grammar =
                           showing_grammar(options, operands_language_name(options, source))};
    subject.scanning = grammar_scan(subject.grammar, source, &subject.warnings);
    return subject;
}

Parsing subject_parse(const Subject *subject, size_t most_steps) {
    return parsing_run(subject->grammar->automaton, subject->source, subject->scanning.tokens,
                       most_steps);
}

/* For a grammar that has no words of its own, in its symbols' names. */
static void report_in_symbols(const Parsing *parsing, Diagnostics *errors) {
    const Automaton *automaton = parsing->automaton;
    const Step *step = &VECTOR_LAST(&parsing->trace.steps);
    const Token *token = &parsing->tokens.items[step->token];
    if (token->error) {
        diagnostics_error(errors, token->span, "%s", token->error);
        return;
    }
    while (step > parsing->trace.steps.items && step[-1].action.kind == ACTION_REDUCE) {
        step--; /* back to before any reduction that this token caused */
    }
    Strings expected = automaton_names(automaton, stepper_expected(automaton, step->stack));
    const char *found =
        token->symbol == NO_SYMBOL
            ? text_format("'%s', which is no token of the grammar", span_shown(token->span))
            : automaton_name(automaton, token->symbol);
    diagnostics_error(errors, token->span, "found %s, but expected %s", found,
                      expected.count > 0 ? text_enumerate(expected, "or") : "nothing at all");
}

Diagnostics subject_errors(const Subject *subject, const Parsing *parsing) {
    const Grammar *grammar = subject->grammar;
    Diagnostics errors = {0};
    if (!stepper_accepted(&parsing->trace) &&
        !(grammar->language && recovery_find_errors(grammar->language->syntax,
                                                    source_program(parsing->source), &errors))) {
        report_in_symbols(parsing, &errors);
        if (grammar->project) {
            Diagnostic *error = VECTOR_LAST(&errors);
            project_explain(grammar->project, &subject->scanning, error->place, error);
        }
    }
    return errors;
}

int subject_finish(const Subject *subject, Text text, Diagnostics errors) {
    showing_deliver(subject->options, subject->grammar, text);
    bool failed = diagnostics_have_error(&errors);
    Diagnostics all = subject->warnings;
    diagnostics_add_all(&all, errors);
    diagnostics_print(&all);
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
        return graphviz_svg(graph_of_tree(tree));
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
