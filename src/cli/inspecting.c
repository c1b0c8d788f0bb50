/* The commands that show how one program is parsed. Each shows what it can of a faulty program,
 * and then reports the errors. */
#include "prairie/base/escape.h"
#include "prairie/base/limits.h"
#include "prairie/cli/commands.h"
#include "prairie/cli/operands.h"
#include "prairie/cli/showing.h"
#include "prairie/views/graph.h"
#include "prairie/views/json.h"
#include "prairie/views/page.h"

#include <unistd.h>

/* Indenting JSON deeper than this would make its size grow with the square of the depth. */
enum { DEEPEST_INDENTED = 100 };

typedef struct {
    const Options *options;
    Source *source;
    const Grammar *grammar;
} Subject;

static Subject open_subject(const Options *options) {
    size_t files = options->values[OPTION_EVAL] ? 0 : 1;
    operands_expect(options, files, files);
    Source *source = operands_program(options);
    return (Subject){options, source,
                     showing_grammar(options, operands_language_name(options, source))};
}

static Parsing parse_subject(const Subject *subject, size_t most_steps) {
    return parsing_run(subject->grammar->automaton, subject->source,
                       grammar_scan(subject->grammar, subject->source), most_steps);
}

static int finish(const Subject *subject, Text text, Diagnostics errors) {
    showing_deliver(subject->options, subject->grammar, text);
    bool failed = diagnostics_have_error(&errors);
    diagnostics_print(&errors);
    return failed ? STATUS_ERROR : STATUS_SUCCESS;
}

static void refuse_above(size_t count, size_t limit, const char *things, const char *view) {
    if (count > limit) {
        escape_error(NOWHERE, "this program has %zu %s, and the limit for %s is %zu", count, things,
                     view, limit);
    }
}

int command_tokens(const Options *options) {
    Format format = showing_format(options, false);
    Subject subject = open_subject(options);
    const Automaton *automaton = subject.grammar->automaton;
    Tokens tokens = grammar_scan(subject.grammar, subject.source);
    refuse_above(tokens.count, LIMIT_VIEW_STEPS, "tokens", "this view");
    Sheet sheet = showing_sheet(options);
    if (format == FORMAT_JSON) {
        json_write(&sheet.text, json_of_tokens(automaton, tokens, false), true);
    } else {
        draw_tokens(&sheet, automaton, tokens);
    }
    Diagnostics errors = {0};
    for (const Token *token = tokens.items; token < tokens.items + tokens.count; token++) {
        if (token->symbol == NO_SYMBOL) {
            diagnostics_error(&errors, token->span, "%s",
                              token->error ? token->error : "this is no token of the grammar");
        }
    }
    return finish(&subject, sheet.text, errors);
}

int command_trace(const Options *options) {
    Format format = showing_format(options, false);
    Subject subject = open_subject(options);
    Parsing parsing = parse_subject(&subject, LIMIT_VIEW_STEPS);
    Sheet sheet = showing_sheet(options);
    if (format == FORMAT_JSON) {
        json_write(&sheet.text, json_of_trace(&parsing), true);
    } else {
        draw_trace(&sheet, &parsing);
    }
    return finish(&subject, sheet.text, showing_errors(subject.grammar, &parsing));
}

static Text render_tree(const Options *options, Format format, const Tree *tree, bool is_ast) {
    Sheet sheet = showing_sheet(options);
    switch (format) {
    case FORMAT_JSON:
        json_write(&sheet.text, is_ast ? json_of_ast(tree, false) : json_of_parse_tree(tree),
                   tree_depth(tree) <= DEEPEST_INDENTED);
        return sheet.text;
    case FORMAT_DOT:
        return graph_of_tree(tree);
    case FORMAT_SVG:
        refuse_above(tree_size(tree), LIMIT_SVG_NODES, "nodes in its tree", "SVG");
        return graph_to_svg(graph_of_tree(tree));
    default:
        draw_tree(&sheet, tree);
        return sheet.text;
    }
}

int command_tree(const Options *options) {
    Format format = showing_format(options, true);
    Subject subject = open_subject(options);
    Parsing parsing = parse_subject(&subject, LIMIT_VIEW_STEPS);
    Tree *tree = tree_of_parsing(&parsing);
    if (options->values[OPTION_COMPACT]) {
        tree_compact(tree);
    }
    return finish(&subject, render_tree(options, format, tree, false),
                  showing_errors(subject.grammar, &parsing));
}

/* NULL if the syntax is wrong. */
static const Tree *read_ast(const Subject *subject, Diagnostics *errors) {
    const Language *language = subject->grammar->language;
    const Node *program = language_read(language, source_program(subject->source), errors);
    return program ? tree_of_ast(program, &language->dialect.style) : NULL;
}

int command_ast(const Options *options) {
    Format format = showing_format(options, true);
    Subject subject = open_subject(options);
    if (!subject.grammar->language) {
        grammar_language(subject.grammar->name); /* escapes, saying that it takes a fork */
    }
    refuse_above(grammar_scan(subject.grammar, subject.source).count, LIMIT_VIEW_STEPS, "tokens",
                 "this view");
    Escape failure = {.status = STATUS_ERROR};
    const Tree *tree = read_ast(&subject, &failure.errors);
    if (!tree) {
        escape_with(failure);
    }
    return finish(&subject, render_tree(options, format, tree, true), failure.errors);
}

int command_explain(const Options *options) {
    if (!options->values[OPTION_OUTPUT] && isatty(STDOUT_FILENO)) {
        escape_usage("say where the page should go, as in 'prairie explain FILE -o page.html'");
    }
    Subject subject = open_subject(options);
    Parsing parsing = parse_subject(&subject, LIMIT_PAGE_STEPS);
    Diagnostics errors = showing_errors(subject.grammar, &parsing);
    bool has_ast = subject.grammar->language && errors.count == 0;
    const Tree *ast = has_ast ? read_ast(&subject, &errors) : NULL;
    return finish(&subject, page_write(&parsing, subject.grammar->name, ast, errors), errors);
}
