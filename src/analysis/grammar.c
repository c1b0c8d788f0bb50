#include "prairie/analysis/grammar.h"

#include "prairie/base/escape.h"
#include "prairie/base/file.h"
#include "prairie/base/limits.h"
#include "prairie/base/suggest.h"
#include "prairie/forks/fork.h"
#include "prairie/projects/foreign.h"
#include "prairie/tools/workshop.h"

#include <stdlib.h>
#include <string.h>

static bool is_foreign(const char *name) {
    return !language_named(name) && !file_is_folder(name) &&
           (text_ends_with(name, ".y") || text_ends_with(name, ".yy") ||
            text_ends_with(name, ".ypp") || text_ends_with(name, ".yacc"));
}

const Language *grammar_language(const char *name) {
    if (language_named(name)) {
        return language_named(name);
    }
    if (file_is_folder(name)) {
        return fork_load(name);
    }
    if (is_foreign(name)) {
        escape_usage("'%s' is a grammar alone, whose actions build no tree that Prairie knows: "
                     "tokens, trace, tree and explain work on it, but to run programs or see "
                     "their AST you need a fork (prairie fork LANG FOLDER)",
                     name);
    }
    const char *suggestion = suggest_ending(name, language_names());
    escape_usage("there is no language '%s'%s", name,
                 suggestion[0] ? suggestion
                               : text_format("; use %s, a forked folder or a .y file",
                                             text_join(language_names(), ", ")));
}

static const char *bison_options(const Grammar *grammar, const char *warnings) {
    return grammar->construction ? text_format("%s -Flr.type=%s", warnings, grammar->construction)
                                 : warnings;
}

/* A wrong %expect keeps bison from writing its header, and under another construction any
 * %expect may be wrong. It has no effect on the tables, so it becomes spaces. */
static const Source *without_expectations(const Source *source) {
    Source *copy = source_new(source->name, source->text.bytes);
    for (char *found = copy->text.bytes; (found = strstr(found, "%expect")); found++) {
        char *end =
            found + strlen(text_starts_with(found, "%expect-rr") ? "%expect-rr" : "%expect");
        strtol(end, &end, 10);
        memset(found, ' ', (size_t)(end - found));
    }
    return copy;
}

/* Bison writes its report before it turns to the actions, so the report is good even where it
 * then fails. */
static void make_automaton(Workshop *workshop, void *context) {
    Grammar *grammar = context;
    ProcessResult result =
        workshop_run_bison(workshop, bison_options(grammar, "-Wnone"), LIMIT_TOOL_SECONDS);
    const char *report = workshop_read(workshop, WORKSHOP_REPORT);
    if (!report || result.end != PROCESS_EXITED) {
        workshop_fail(workshop, "bison", &result);
    }
    const char *problem = NULL;
    grammar->automaton = automaton_read(report, strlen(report), &problem);
    grammar->header = workshop_read(workshop, WORKSHOP_HEADER);
    grammar->has_raw_codes = grammar->header && strstr(grammar->header, "error = 1,");
    if (!grammar->automaton) {
        escape_error(NOWHERE, "cannot read bison's report on %s: %s", grammar->name, problem);
    }
}

static void open_foreign(Grammar *grammar, const char *scanner_path) {
    grammar->source = source_require(grammar->name);
    const char *neighbour =
        file_beside(grammar->name, text_format("%s.l", file_stem(grammar->name)));
    if (scanner_path || file_exists(neighbour)) {
        grammar->scanner = source_require(scanner_path ? scanner_path : neighbour);
    }
    const char *text = grammar->source->text.bytes;
    if (text_starts_with(text, "%glr-parser") || strstr(text, "\n%glr-parser") ||
        strstr(text, "%skeleton \"glr")) {
        diagnostics_remark("%s asks for a GLR parser. These are its LALR tables, which follow only "
                           "the winner of each conflict where GLR would try both.",
                           grammar->name);
    }
}

Grammar *grammar_open(const char *name, const char *construction, const char *scanner_path) {
    Grammar *grammar = NEW(Grammar);
    *grammar = (Grammar){.name = name, .construction = construction};
    if (is_foreign(name)) {
        open_foreign(grammar, scanner_path);
    } else if (scanner_path) {
        escape_usage("--scanner is for a .y file; '%s' has a scanner of its own", name);
    } else {
        grammar->language = grammar_language(name);
        Syntax *syntax = grammar->language->syntax;
        grammar->source = source_new(syntax->grammar_path, syntax->grammar_text);
        grammar->automaton = syntax_automaton(syntax);
    }
    if (construction || !grammar->automaton) {
        workshop_use(&(Workshop){.grammar = without_expectations(grammar->source)}, NULL,
                     make_automaton, grammar);
    }
    return grammar;
}

Tokens grammar_scan(const Grammar *grammar, Source *source) {
    return grammar->language ? scanner_all_tokens(grammar->language->syntax, source_program(source))
                             : foreign_scan(grammar, source);
}

/* ---- Counterexamples ---- */

typedef struct {
    const Grammar *grammar;
    ProcessResult result;
} Search;

static void search_examples(Workshop *workshop, void *context) {
    Search *search = context;
    /* Bison's own limit on one conflict, after which it settles for two separate examples. */
    setenv("TIME_LIMIT", "1", 1);
    search->result = workshop_run_bison(
        workshop, bison_options(search->grammar, "-Wnone -Wcounterexamples -fno-caret"),
        LIMIT_SEARCH_SECONDS);
    unsetenv("TIME_LIMIT");
}

/* "x.y: warning: shift/reduce conflict on token A [-Wcounterexamples]" heads each example, and
 * the lines of the example are indented. */
const char *grammar_counterexamples(const Grammar *grammar, bool *was_cut_short) {
    Search search = {.grammar = grammar};
    workshop_use(&(Workshop){.grammar = grammar->source}, NULL, search_examples, &search);
    *was_cut_short = search.result.end != PROCESS_EXITED;
    Strings lines = text_split(search.result.errors.bytes, "\n");
    Text examples = {0};
    size_t whole_length = 0; /* bison prints a heading before it starts on that example */
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = text_safe(lines.items[i]);
        const char *heading = strstr(line, "warning: ");
        if (line[0] == ' ') {
            text_add_format(&examples, "%s\n", line);
            whole_length = examples.length;
        } else if (heading && strstr(heading, " conflict on ")) {
            text_add_format(
                &examples, "\n%s\n",
                text_replace(heading + strlen("warning: "), " [-Wcounterexamples]", ""));
        }
    }
    return text_copy(text_string(&examples), whole_length);
}
