#include "prairie/cli/findings.h"

#include "prairie/automaton/conflicts.h"
#include "prairie/base/escape.h"
#include "prairie/base/file.h"

typedef struct {
    Grammar *grammar;
    const char *construction;
    const char *scanner_path;
    bool loads;
    bool was_built;
} Opening;

void findings_print(Findings findings) {
    Diagnostics warnings = {0};
    for (size_t i = 0; i < findings.count; i++) {
        if (!findings.items[i].is_folded) {
            VECTOR_PUSH(&warnings, findings.items[i].diagnostic);
        }
    }
    diagnostics_print(&warnings);
}

static void build_and_load(void *context) {
    Opening *opening = context;
    grammar_build(opening->grammar, opening->construction, opening->scanner_path);
    opening->was_built = opening->loads && grammar_load(opening->grammar);
}

/* Where the build's own error stands at the same place, it says the same. */
static Findings apart_from(Findings findings, Diagnostics errors) {
    Findings others = {0};
    for (size_t i = 0; i < findings.count; i++) {
        Span place = findings.items[i].diagnostic->place;
        bool is_said = lexeme_is_one_of(findings.items[i].diagnostic->code, "flex bison") &&
                       findings.items[i].diagnostic->details.count == 0;
        for (size_t j = 0; j < errors.count; j++) {
            is_said |= errors.items[j]->place.source == place.source &&
                       errors.items[j]->place.start == place.start;
        }
        if (!is_said) {
            VECTOR_PUSH(&others, findings.items[i]);
        }
    }
    return others;
}

static Grammar *open_grammar(Opening opening, Findings *unshown) {
    Grammar *grammar = opening.grammar;
    Escape failure;
    if (!escape_try(build_and_load, &opening, &failure)) {
        if (failure.status == STATUS_ERROR) {
            findings_print(apart_from(lint_quickly(grammar), failure.errors));
        }
        escape_with(failure);
    }
    if (grammar->fork) {
        Diagnostics warnings = fork_warnings(grammar->fork, grammar->automaton);
        diagnostics_print(&warnings);
    }
    bool is_built_in = grammar->language && !grammar->fork;
    *unshown =
        is_built_in || grammar_has_weak_tables(grammar) ? (Findings){0} : lint_quickly(grammar);
    if (opening.was_built) {
        findings_print(*unshown);
        *unshown = (Findings){0};
    }
    return grammar;
}

Grammar *findings_open(const char *name, const char *construction, const char *scanner_path,
                       Findings *unshown) {
    return open_grammar((Opening){grammar_read(name), construction, scanner_path, .loads = true},
                        unshown);
}

Grammar *findings_read(const char *name, const char *construction, Findings *unshown) {
    return open_grammar((Opening){grammar_read(name), .construction = construction}, unshown);
}

void findings_mention(const Grammar *grammar, Findings findings, bool with_conflicts,
                      Diagnostics *warnings) {
    Conflicts conflicts = conflicts_find(grammar->automaton);
    with_conflicts &= lint_has_unexpected_conflicts(grammar);
    Strings codes = {0};
    for (size_t i = 0; i < findings.count; i++) {
        if (!text_is_among(findings.items[i].diagnostic->code, codes)) {
            VECTOR_PUSH(&codes, findings.items[i].diagnostic->code);
        }
    }
    if (findings.count > 0) {
        diagnostics_warning(warnings, NOWHERE, "%s has %s (%s)%s%s; to see why: prairie lint %s",
                            grammar->name, text_count(findings.count, "finding"),
                            text_join(codes, ", "), with_conflicts ? " and " : "",
                            with_conflicts ? conflicts_describe(&conflicts) : "",
                            grammar_argument(grammar));
    } else if (with_conflicts) {
        diagnostics_warning(
            warnings, NOWHERE, "%s has %s; to see why: prairie grammar %s --show conflicts%s",
            grammar->file->source->name, conflicts_describe(&conflicts), grammar_argument(grammar),
            grammar->construction ? text_format(" --lr %s", grammar->construction) : "");
    }
}

static Findings suspects;

const Language *findings_language(const char *name) {
    if (language_named(name)) {
        return language_named(name);
    }
    if (!file_is_folder(name)) {
        grammar_read(name);
        escape_usage("'%s' is a grammar alone, whose actions build no tree that Prairie knows: "
                     "tokens, trace, tree and explain work on it, but to run programs or see "
                     "their AST you need a fork (prairie fork LANG FOLDER)",
                     name);
    }
    Diagnostics warnings = {0};
    const Grammar *grammar = findings_open(name, NULL, NULL, &suspects);
    findings_mention(grammar, suspects, true, &warnings);
    diagnostics_print(&warnings);
    return grammar->language;
}

int findings_blame(int status) {
    if (status == STATUS_ERROR) {
        findings_print(suspects);
    }
    return status;
}
