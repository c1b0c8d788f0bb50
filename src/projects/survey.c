/* A project is the repository that holds the grammar, or else what lies two folders up from it. Its
 * code may be run, so the search stops short of any folder that is not the project's own. */
#include "prairie/projects/survey.h"

#include "prairie/base/file.h"
#include "prairie/base/limits.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { LEVELS_WITHOUT_REPOSITORY = 2, MOST_LEVELS = 6 };

bool survey_is(const char *path, const char *spaced_endings) {
    Strings endings = text_split(spaced_endings, " ");
    for (size_t i = 0; i < endings.count; i++) {
        if (text_ends_with(path, endings.items[i])) {
            return true;
        }
    }
    return false;
}

/* The home folder, /tmp, and whatever else holds things that have nothing to do with each other. */
static bool is_common_ground(const char *folder) {
    const char *home = getenv("HOME");
    struct stat status;
    return stat(folder, &status) != 0 || (status.st_mode & S_ISVTX) ||
           text_equal(file_folder(folder), folder) ||
           (home && text_starts_with(text_format("%s/", file_real_path(home)),
                                     text_format("%s/", folder))) ||
           lexeme_is_one_of(file_name(folder), "Downloads Desktop Documents");
}

/* The grammar's folder, and those above it that belong to the project. */
static Strings enclosing_folders(const char *grammar) {
    Strings folders = text_split(file_folder(grammar), "");
    while (folders.count <= MOST_LEVELS && !is_common_ground(VECTOR_LAST(&folders))) {
        const char *folder = VECTOR_LAST(&folders);
        if (file_exists(text_format("%s/.git", folder))) {
            return folders;
        }
        if (is_common_ground(file_folder(folder))) {
            break;
        }
        VECTOR_PUSH(&folders, file_folder(folder));
    }
    size_t most = 1 + LEVELS_WITHOUT_REPOSITORY;
    folders.count = folders.count < most ? folders.count : most;
    return folders;
}

typedef struct {
    Strings files;
    uid_t owner;
    size_t entries_seen;
} Walk;

/* Breadth first, so that if the limit is reached it is the furthest files that are left out. */
static void walk_down(Walk *walk, const char *top, const char *skipped) {
    Strings folders = text_split(top, "");
    bool descends = !is_common_ground(top);
    for (size_t i = 0; i < folders.count && walk->entries_seen < LIMIT_PROJECT_FILES; i++) {
        Strings names = file_list(folders.items[i]);
        for (size_t j = 0; j < names.count && walk->entries_seen++ < LIMIT_PROJECT_FILES; j++) {
            const char *path = text_format("%s/%s", folders.items[i], names.items[j]);
            struct stat status;
            if (lstat(path, &status) != 0 || status.st_uid != walk->owner) {
                continue;
            }
            if (!S_ISDIR(status.st_mode)) {
                VECTOR_PUSH(&walk->files, path);
            } else if (descends && !text_equal(path, skipped) &&
                       !text_equal(names.items[j], "node_modules")) {
                VECTOR_PUSH(&folders, path);
            }
        }
    }
}

static Strings all_files(const char *grammar) {
    struct stat status = {0};
    stat(grammar, &status);
    Walk walk = {.owner = status.st_uid};
    Strings folders = enclosing_folders(grammar);
    for (size_t i = 0; i < folders.count; i++) {
        walk_down(&walk, folders.items[i], i > 0 ? folders.items[i - 1] : "");
    }
    return walk.files;
}

size_t survey_distance(const char *one, const char *other) {
    size_t common = 0;
    while (one[common] && one[common] == other[common]) {
        common++;
    }
    size_t steps = 0;
    for (const char *rest = text_format("%s%s", one + common, other + common); *rest; rest++) {
        steps += *rest == '/';
    }
    return steps;
}

static int compare_distances(const void *first, const void *second, void *neighbour) {
    const char *one = *(const char *const *)first;
    const char *other = *(const char *const *)second;
    int difference = (int)survey_distance(one, neighbour) - (int)survey_distance(other, neighbour);
    return difference ? difference : strcmp(one, other);
}

Strings survey_files(Project *project, const char *spaced_endings, const char *neighbour) {
    if (!project->files.items) {
        project->files = all_files(project->binding->file->source->path);
    }
    Strings found = {0};
    for (size_t i = 0; i < project->files.count; i++) {
        if (survey_is(project->files.items[i], spaced_endings)) {
            VECTOR_PUSH(&found, project->files.items[i]);
        }
    }
    if (found.count > 1) {
        qsort_r(found.items, found.count, sizeof *found.items, compare_distances,
                (void *)neighbour);
    }
    return found;
}

const char *survey_shown(const Project *project, const char *path) {
    const char *grammar = project->binding->file->source->name;
    if (survey_distance(path, project->binding->file->source->path) == 0 &&
        file_is_same(path, file_beside(grammar, file_name(path)))) {
        return file_beside(grammar, file_name(path));
    }
    const char *up = "";
    for (const char *folder = file_real_path("."); grammar[0] != '/' && folder[0] && folder[1];
         folder = file_folder(folder), up = text_format("../%s", up)) {
        if (text_starts_with(path, text_format("%s/", folder))) {
            return text_format("%s%s", up, path + strlen(folder) + 1);
        }
    }
    return path;
}

const Source *survey_read(const char *path) {
    struct stat status;
    const char *problem = NULL;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) ? source_read_file(path, &problem)
                                                               : NULL;
}

/* Each signs its work near the top, but for Berkeley yacc's header. */
Maker survey_maker(const Source *source) {
    enum { TOP_BYTES = 4000 };
    const char *top = text_format("%.*s", TOP_BYTES, source->text.bytes);
    if (strstr(top, "A lexical scanner generated by flex")) {
        return MAKER_FLEX;
    }
    return strstr(top, "A Bison parser") || strstr(top, "yysccsid") ||
                   text_equal(file_name(source->name), "y.tab.h")
               ? MAKER_BISON
               : MAKER_PERSON;
}
