/* From a fork's two files to a language: flex, bison and the C compiler make a shared library
 * with the same glue as the built-in languages have, and that is loaded into this process. */
#include "prairie/automaton/conflicts.h"
#include "prairie/base/escape.h"
#include "prairie/base/file.h"
#include "prairie/base/limits.h"
#include "prairie/base/version.h"
#include "prairie/forks/fork.h"
#include "prairie/tools/cache.h"
#include "prairie/tools/workshop.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

#define LIBRARY "fork.so"
#define WARNINGS "warnings"
#define CHECKSUM "checksum"

EMBED_FILE(fork_grammar_header, "include/prairie/grammar.h");
EMBED_FILE(fork_span_header, "include/prairie/base/span.h");
EMBED_FILE(fork_operator_header, "include/prairie/runtime/operator.h");
EMBED_FILE(fork_glue_header, "include/prairie/syntax/glue.h");
EMBED_FILE(fork_glue, "src/syntax/glue.c");

static const char *const support_files[][2] = {
    {"prairie/grammar.h", fork_grammar_header},
    {"prairie/base/span.h", fork_span_header},
    {"prairie/runtime/operator.h", fork_operator_header},
    {"prairie/syntax/glue.h", fork_glue_header},
    {"glue.c", fork_glue},
};

/* Each of these would otherwise be a warning now and a crash later. */
static const char compiler_options[] =
    "-std=gnu11 -shared -fPIC -fvisibility=hidden -Werror=implicit-function-declaration "
    "-Werror=int-conversion -Werror=incompatible-pointer-types -DYYDEBUG=1 -DGLUE_LANGUAGE=fork "
    "-DGLUE_SCANNER=\"" WORKSHOP_SCANNER_CODE "\" -DGLUE_PARSER=\"" WORKSHOP_PARSER_CODE "\" "
    "-o " LIBRARY " glue.c -lm";

typedef struct {
    Fork fork;
    const char *cache; /* NULL if there is none */
    const char *inputs;
    Syntax *syntax;
    const char *warnings;
} Build;

/* All that the result depends on, any C that the two files may include from their folder too. */
static const char *inputs_of(const Fork *fork) {
    Text inputs = {0};
    text_add_format(&inputs, "prairie " PRAIRIE_VERSION "\n%s\n", compiler_options);
    for (size_t i = 0; i < COUNT_OF(support_files); i++) {
        text_add(&inputs, support_files[i][1]);
    }
    Strings names = file_list(fork->folder);
    for (size_t i = 0; i < names.count; i++) {
        if (text_ends_with(names.items[i], ".h") || text_ends_with(names.items[i], ".c")) {
            text_add_format(&inputs, "\f%s\n", names.items[i]);
            file_read(text_format("%s/%s", fork->folder, names.items[i]), SIZE_MAX, &inputs);
        }
    }
    return text_format("%s\f%s\f%s", text_string(&inputs), fork->grammar->text.bytes,
                       fork->scanner->text.bytes);
}

/* Loading a library that was cut short is no error but a crash, so it is checked first. */
static const char *checksum_of(const Workshop *built) {
    Text library = {0};
    return file_read(workshop_path(built, LIBRARY), SIZE_MAX, &library)
               ? text_format("%zx", symbol_intern(text_string(&library), library.length)->hash)
               : "none";
}

/* Returns whether the folder holds a build that loads. */
static bool load_build(Build *build, const char *folder) {
    const Workshop built = {folder, build->fork.grammar, build->fork.scanner};
    const char *report = workshop_read(&built, WORKSHOP_REPORT);
    const char *warnings = workshop_read(&built, WARNINGS);
    const char *checksum = workshop_read(&built, CHECKSUM);
    const char *problem = NULL;
    build->syntax->automaton = report ? automaton_read(report, strlen(report), &problem) : NULL;
    if (!build->syntax->automaton || !warnings || !checksum ||
        !text_equal(checksum, checksum_of(&built))) {
        return false;
    }
    void *library = dlopen(workshop_path(&built, LIBRARY), RTLD_NOW | RTLD_LOCAL);
    build->syntax->generated = library ? dlsym(library, "fork_generated") : NULL;
    build->warnings = workshop_translate(&built, warnings);
    return build->syntax->generated;
}

static const char *require(const Workshop *workshop, const char *tool, ProcessResult result) {
    if (!process_succeeded(&result)) {
        workshop_fail(workshop, tool, &result);
    }
    return result.errors.bytes;
}

static void run_tools(Workshop *workshop, void *context) {
    Build *build = context;
    for (size_t i = 0; i < COUNT_OF(support_files); i++) {
        workshop_write(workshop, support_files[i][0], support_files[i][1]);
    }
    Text warnings = {0};
    bool includes_header = false;
    const char *options = "-Wno-conflicts-sr -Wno-conflicts-rr";
    text_add(&warnings,
             require(workshop, "bison", workshop_run_bison(workshop, options, LIMIT_TOOL_SECONDS)));
    text_add(&warnings, require(workshop, "flex", workshop_run_flex(workshop, &includes_header)));
    text_add(&warnings, require(workshop, "the C compiler",
                                workshop_run_compiler(workshop, compiler_options)));
    workshop_write(workshop, WARNINGS, text_string(&warnings));
    workshop_write(workshop, CHECKSUM, checksum_of(workshop));
    if (!load_build(build, workshop->folder)) {
        const char *reason = dlerror();
        escape_error(NOWHERE, "the fork in '%s' was built but does not load: %s",
                     build->fork.folder, reason ? reason : "bison's report is unsound");
    }
    fork_check_actions(&build->fork, build->syntax->automaton,
                       workshop_read(workshop, WORKSHOP_PARSER_CODE));
    if (build->cache) {
        cache_store(build->cache, build->inputs, workshop->folder);
    }
}

static void print_warnings(const Build *build) {
    Conflicts conflicts = conflicts_find(build->syntax->automaton);
    fputs(build->warnings, stderr);
    if (conflicts.all.count > 0 && !strstr(build->fork.grammar->text.bytes, "\n%expect")) {
        Diagnostics warnings = {0};
        diagnostics_warning(&warnings, NOWHERE,
                            "%s has %s; to see why: prairie grammar %s --show conflicts",
                            build->fork.grammar->name, conflicts_describe(&conflicts),
                            fork_argument(build->fork.folder));
        diagnostics_print(&warnings);
    }
}

const Language *fork_load(const char *folder) {
    Fork fork = fork_read(folder);
    Build build = {fork, cache_folder(), inputs_of(&fork), .syntax = NEW(Syntax)};
    *build.syntax = (Syntax){
        .wording = fork.parent->syntax->wording,
        .grammar_path = fork.grammar->name,
        .grammar_text = fork.grammar->text.bytes,
        .scanner_text = fork.scanner->text.bytes,
    };
    const char *entry = build.cache ? cache_find(build.cache, build.inputs) : NULL;
    if (!entry || !load_build(&build, entry)) {
        if (entry) {
            file_remove_tree(entry);
        }
        workshop_use(&(Workshop){.grammar = fork.grammar, .scanner = fork.scanner}, build.cache,
                     run_tools, &build);
    }
    print_warnings(&build);

    Language *language = NEW(Language);
    *language = *fork.parent;
    language->syntax = build.syntax;
    return language;
}
