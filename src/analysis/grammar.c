#include "prairie/analysis/grammar.h"

#include "prairie/base/escape.h"
#include "prairie/base/file.h"
#include "prairie/base/limits.h"
#include "prairie/base/suggest.h"
#include "prairie/forks/fork.h"
#include "prairie/projects/survey.h"
#include "prairie/tools/bison.h"

#include <string.h>

static bool is_foreign(const char *name) {
    return !language_named(name) && !file_is_folder(name) && survey_is(name, SURVEY_GRAMMARS);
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

static void open_foreign(Grammar *grammar, const char *scanner_path) {
    const BisonFile *file = bison_file_read(source_require(grammar->name));
    if (bison_file_is_glr(file)) {
        diagnostics_remark("%s asks for a GLR parser. These are its LALR tables, which follow only "
                           "the winner of each conflict where GLR would try both.",
                           grammar->name);
    }
    grammar->automaton = bison_tables(file, grammar->construction).automaton;
    grammar->binding = binding_new(file, grammar->automaton);
    grammar->project = project_open(grammar->binding, scanner_path);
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
        const BisonFile *file =
            bison_file_read(source_new(syntax->grammar_path, syntax->grammar_text));
        grammar->automaton =
            construction ? bison_tables(file, construction).automaton : syntax_automaton(syntax);
        grammar->binding = binding_new(file, grammar->automaton);
    }
    return grammar;
}

Scanning grammar_scan(const Grammar *grammar, Source *source, Diagnostics *warnings) {
    return grammar->language ? scanner_scan(grammar->language->syntax, source_program(source))
                             : project_scan(grammar->project, source, warnings);
}

/* "x.y: warning: shift/reduce conflict on token A [-Wcounterexamples]" heads each example, and
 * the lines of the example are indented. */
const char *grammar_counterexamples(const Grammar *grammar, bool *was_cut_short) {
    ProcessResult result =
        bison_counterexamples(grammar->binding->file, grammar->construction, LIMIT_SEARCH_SECONDS);
    *was_cut_short = result.end != PROCESS_EXITED;
    Strings lines = text_split(result.errors.bytes, "\n");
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
