/* Writing and reading a fork's folder. Besides one .y and one .l file, under any names, it has a
 * small file that names the parent language and the version of this layout. */
#include "prairie/base/escape.h"
#include "prairie/base/file.h"
#include "prairie/base/suggest.h"
#include "prairie/forks/fork.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define SETTINGS_FILE "fork.conf"
enum { FORMAT_VERSION = 1 };

EMBED_FILE(fork_readme, "src/forks/readme.txt");

/* The only file with that ending, or the one named after the parent if there are several. */
static const char *find_file(const char *folder, const char *ending, const Language *parent) {
    Strings names = file_list(folder);
    Strings found = {0};
    for (size_t i = 0; i < names.count; i++) {
        if (text_ends_with(names.items[i], ending)) {
            VECTOR_PUSH(&found, names.items[i]);
        }
    }
    const char *usual = parent ? text_format("%s%s", parent->name, ending) : "";
    if (found.count != 1 && !text_is_among(usual, found)) {
        escape_usage("'%s' is not a fork: it should hold one %s file, but has %zu; "
                     "'prairie fork LANG FOLDER' makes one",
                     folder, ending, found.count);
    }
    return text_format("%s%s%s", folder, text_ends_with(folder, "/") ? "" : "/",
                       found.count == 1 ? found.items[0] : usual);
}

static const char *setting(Strings lines, const char *key) {
    for (size_t i = 0; i < lines.count; i++) {
        Strings words = text_split(lines.items[i], " \t=");
        if (words.count == 2 && text_equal(words.items[0], key)) {
            return words.items[1];
        }
    }
    return "";
}

static const Language *find_parent(const char *folder) {
    const char *path = text_format("%s/" SETTINGS_FILE, folder);
    Strings lines = text_split(file_exists(path) ? source_require(path)->text.bytes : "", "\n");
    if (strtol(setting(lines, "format"), NULL, 10) > FORMAT_VERSION) {
        escape_usage("'%s' was made by a later version of Prairie", folder);
    }
    const char *name = setting(lines, "parent");
    const Language *parent =
        language_named(name[0] ? name : file_stem(find_file(folder, ".y", NULL)));
    if (!parent) {
        escape_usage("'%s' needs a line 'parent = LANG', where LANG is %s", path,
                     text_enumerate(language_names(), "or"));
    }
    return parent;
}

Fork fork_read(const char *folder) {
    const Language *parent = find_parent(folder);
    return (Fork){folder, parent, source_require(find_file(folder, ".y", parent)),
                  source_require(find_file(folder, ".l", parent))};
}

bool fork_is_made_of(const char *folder, const char *path) {
    Strings endings = text_split(".y .l .c .h .conf", " ");
    Strings names = file_list(folder);
    for (size_t i = 0; i < names.count; i++) {
        const char *ending = strrchr(names.items[i], '.');
        if (ending && text_is_among(ending, endings) &&
            file_is_same(path, text_format("%s/%s", folder, names.items[i]))) {
            return true;
        }
    }
    return false;
}

static Fork original_named(const char *name) {
    if (!language_named(name) && file_is_folder(name)) {
        return fork_read(name);
    }
    const Language *parent = language_named(name);
    if (!parent) {
        const char *suggestion = suggest_ending(name, language_names());
        escape_usage("there is no language '%s' to fork%s", name,
                     suggestion[0] ? suggestion
                                   : text_format("; use %s, or a forked folder",
                                                 text_join(language_names(), ", ")));
    }
    return (Fork){name, parent, source_new(name, parent->syntax->grammar_text),
                  source_new(name, parent->syntax->scanner_text)};
}

void fork_create(const char *original, const char *folder) {
    Fork from = original_named(original);
    const char *parent = from.parent->name;
    const char *readme = text_replace(fork_readme, "{parent}", parent);
    const char *files[][2] = {
        {text_format("%s.y", parent), from.grammar->text.bytes},
        {text_format("%s.l", parent), from.scanner->text.bytes},
        {SETTINGS_FILE, text_format("format = %d\nparent = %s\n", FORMAT_VERSION, parent)},
        {"README.md", text_replace(readme, "{folder}", fork_argument(folder))},
    };
    if (file_exists(folder) && (!file_is_folder(folder) || file_list(folder).count > 0)) {
        escape_usage("'%s' exists already, and fork never overwrites; choose another name", folder);
    }
    bool succeeded = file_make_folders(folder, 0777);
    for (size_t i = 0; succeeded && i < COUNT_OF(files); i++) {
        succeeded =
            file_write(text_format("%s/%s", folder, files[i][0]), files[i][1], strlen(files[i][1]));
    }
    if (!succeeded) {
        escape_usage("cannot write the fork in '%s': %s", folder, file_problem(errno));
    }
}

const char *fork_argument(const char *folder) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./-";
    if (language_named(folder) || folder[0] == '-') {
        folder = text_format("./%s", folder);
    }
    return folder[strspn(folder, plain)] ? text_format("'%s'", text_replace(folder, "'", "'\\''"))
                                         : folder;
}
