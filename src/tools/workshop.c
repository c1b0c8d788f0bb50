#include "prairie/tools/workshop.h"

#include "prairie/base/escape.h"
#include "prairie/base/file.h"
#include "prairie/base/limits.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_MESSAGE_LINES = 80, LONGEST_MESSAGE_LINE = 300 };

const char *workshop_path(const Workshop *workshop, const char *name) {
    return text_format("%s/%s", workshop->folder, name);
}

void workshop_write(const Workshop *workshop, const char *name, const char *text) {
    const char *path = workshop_path(workshop, name);
    if (!file_make_folders(file_folder(path), 0700) || !file_write(path, text, strlen(text))) {
        escape_error(NOWHERE, "cannot write '%s': %s", path, file_problem(errno));
    }
}

const char *workshop_read(const Workshop *workshop, const char *name) {
    Text text = {0};
    return file_read(workshop_path(workshop, name), SIZE_MAX, &text) ? text_string(&text) : NULL;
}

/* A grammar or scanner may name its own output files, wherever it likes. In the copy those
 * directives become spaces, which keeps every line and column where it was. */
static const char *without_file_names(const Source *source) {
    static const char *const directives[] = {
        "%output",      "%defines",     "%header",
        "%file-prefix", "%file_prefix", "%define api.location.file",
        "outfile",      "header-file",  "header",
        "tables-file",
    };
    char *text = text_copy(source->text.bytes, source->text.length);
    const char *rules = strstr(text, "\n%%");
    for (size_t i = 0; i < COUNT_OF(directives); i++) {
        for (char *found = text; (found = strstr(found, directives[i])) && found < rules; found++) {
            const char *after = found + strlen(directives[i]);
            const char *line = memrchr(text, '\n', (size_t)(found - text));
            line = line ? line + 1 : text;
            after += strspn(after, " \t=");
            const char *opening = *found == '%' ? "%" : "%option";
            if (*after == '"' && text_starts_with(line + strspn(line, " \t"), opening)) {
                const char *end = after + 1 + strcspn(after + 1, "\"\n");
                memset(found, ' ', (size_t)(end - found) + (*end == '"'));
            }
        }
    }
    return text;
}

typedef struct {
    Workshop *workshop;
    void (*work)(Workshop *, void *context);
    void *context;
} Job;

static void do_job(void *context) {
    Job *job = context;
    workshop_write(job->workshop, WORKSHOP_GRAMMAR, without_file_names(job->workshop->grammar));
    if (job->workshop->scanner) {
        workshop_write(job->workshop, WORKSHOP_SCANNER, without_file_names(job->workshop->scanner));
    }
    job->work(job->workshop, job->context);
}

void workshop_use(Workshop *workshop, const char *parent, void (*work)(Workshop *, void *context),
                  void *context) {
    if (!parent) {
        parent = getenv("TMPDIR");
        parent = parent && file_is_folder(parent) ? parent : "/tmp";
    }
    workshop->folder = mkdtemp((char *)text_format("%s/prairie-XXXXXX", file_real_path(parent)));
    if (!workshop->folder) {
        escape_error(NOWHERE, "cannot make a folder in '%s': %s", parent, file_problem(errno));
    }
    const char *folder = workshop->folder;
    Escape escape;
    bool returned = escape_try(do_job, &(Job){workshop, work, context}, &escape);
    file_remove_tree(folder);
    if (!returned) {
        escape_with(escape);
    }
}

/* ---- The tools ---- */

static ProcessResult run(const Workshop *workshop, Strings words, const char *package,
                         int seconds) {
    VECTOR_PUSH(&words, NULL);
    return process_run_tool((ProcessRequest){words.items, workshop->folder, .seconds = seconds},
                            package);
}

ProcessResult workshop_run_bison(const Workshop *workshop, const char *options, int seconds) {
    const char *line =
        text_format("bison %s --report=solved --xml=" WORKSHOP_REPORT " --header=" WORKSHOP_HEADER
                    " -o " WORKSHOP_PARSER_CODE " " WORKSHOP_GRAMMAR,
                    options);
    return run(workshop, text_split(line, " "), "bison", seconds);
}

/* The name in a line such as #include "y.tab.h", or NULL. */
static const char *included_name(const char *line) {
    Strings words = text_split(line, " \t#\"<>");
    bool is_include = line[strspn(line, " \t")] == '#' && words.count > 1 &&
                      text_equal(words.items[0], "include");
    bool is_local = strchr(line, '"') || strstr(line, "tab.h");
    return is_include && is_local ? words.items[1] : NULL;
}

/* A header that is missing, or that bison once wrote, is taken to be bison's. */
static bool stands_for_header(const Workshop *workshop, const char *name) {
    Text existing = {0};
    if (text_starts_with(name, "prairie/") || name[0] == '/' || strstr(name, "..") ||
        file_exists(text_format("/usr/include/%s", name))) {
        return false;
    }
    return !file_read(file_beside(workshop->scanner->name, name), LIMIT_SOURCE_BYTES, &existing) ||
           strstr(text_string(&existing), "A Bison parser");
}

ProcessResult workshop_run_flex(const Workshop *workshop, bool *includes_header) {
    Strings lines = text_split(workshop->scanner->text.bytes, "\n");
    *includes_header = false;
    for (size_t i = 0; i < lines.count; i++) {
        const char *name = included_name(lines.items[i]);
        if (name && stands_for_header(workshop, name)) {
            workshop_write(workshop, name, "#include <" WORKSHOP_HEADER ">\n");
            *includes_header = true;
        }
    }
    return run(workshop, text_split("flex -o " WORKSHOP_SCANNER_CODE " " WORKSHOP_SCANNER, " "),
               "flex", LIMIT_TOOL_SECONDS);
}

ProcessResult workshop_run_compiler(const Workshop *workshop, const char *options) {
    const char *chosen = getenv("CC");
    const char *compiler = chosen && chosen[0] ? chosen : "cc";
    Strings words = text_split(text_format("%s -I. %s", compiler, options), " ");
    VECTOR_PUSH(&words, text_format("-I%s", file_folder(workshop->scanner->path)));
    return run(workshop, words, "gcc", LIMIT_TOOL_SECONDS);
}

const char *workshop_translate(const Workshop *workshop, const char *messages) {
    messages = text_replace(messages, WORKSHOP_GRAMMAR, workshop->grammar->name);
    if (workshop->scanner) {
        messages = text_replace(messages, WORKSHOP_SCANNER, workshop->scanner->name);
    }
    Strings lines = text_split(text_replace(messages, "\t", " "), "\n");
    Text shown = {0};
    for (size_t i = 0, count = 0; i < lines.count && count < MOST_MESSAGE_LINES; i++) {
        const char *line = lines.items[i];
        /* The compiler's account of how it got to the user's line names only our own files. */
        bool is_ours = text_starts_with(line, "In file included") ||
                       strstr(line, ": In function") ||
                       text_starts_with(line + strspn(line, " "), "from ");
        if (!is_ours) {
            text_add_format(&shown, "%s\n", text_visible(line, strlen(line), LONGEST_MESSAGE_LINE));
            count++;
        }
    }
    return text_string(&shown);
}

void workshop_fail(const Workshop *workshop, const char *tool, const ProcessResult *result) {
    fputs(workshop_translate(workshop, result->errors.bytes), stderr);
    if (result->end == PROCESS_STOPPED) {
        escape_error(NOWHERE, "%s did not finish in %d seconds", tool, LIMIT_TOOL_SECONDS);
    }
    /* The compiler takes both files at once, so only its messages tell which is at fault. */
    const char *in_scanner = strstr(result->errors.bytes, WORKSHOP_SCANNER ":");
    const char *in_grammar = strstr(result->errors.bytes, WORKSHOP_GRAMMAR ":");
    bool blames_scanner =
        workshop->scanner && (text_equal(tool, "flex") || (in_scanner && !in_grammar));
    escape_error(NOWHERE, "%s could not build %s", tool,
                 blames_scanner ? workshop->scanner->name : workshop->grammar->name);
}
