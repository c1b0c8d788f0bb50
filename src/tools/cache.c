#include "prairie/tools/cache.h"

#include "prairie/base/file.h"
#include "prairie/base/symbol.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>
#include <utime.h>

enum { UNUSED_SECONDS_KEPT = 14 * 24 * 60 * 60 };

/* Code is loaded from it, so nobody else may be able to put anything there. */
const char *cache_folder(void) {
    const char *folder = file_user_folder("XDG_CACHE_HOME", ".cache");
    struct stat status;
    bool is_private = folder && file_make_folders(folder, S_IRWXU) && stat(folder, &status) == 0 &&
                      status.st_uid == geteuid() && !(status.st_mode & (S_IWGRP | S_IWOTH));
    return is_private && access(folder, W_OK) == 0 ? folder : NULL;
}

static const char *entry_for(const char *folder, const char *inputs) {
    return text_format("%s/fork-%016zx", folder, symbol_named(inputs)->hash);
}

/* The name is only a short hash, so the entry keeps its inputs, to be compared whole. */
const char *cache_find(const char *folder, const char *inputs) {
    const char *entry = entry_for(folder, inputs);
    Text stored = {0};
    if (!file_read(text_format("%s/inputs", entry), SIZE_MAX, &stored) ||
        !text_equal(text_string(&stored), inputs)) {
        return NULL;
    }
    utime(entry, NULL);
    return entry;
}

/* Each edit makes a new entry, and a killed run leaves its folder behind. */
static void remove_unused(const char *folder) {
    Strings names = file_list(folder);
    for (size_t i = 0; i < names.count; i++) {
        const char *path = text_format("%s/%s", folder, names.items[i]);
        struct stat status;
        bool is_ours = text_starts_with(names.items[i], "fork-") ||
                       text_starts_with(names.items[i], "prairie-");
        if (is_ours && lstat(path, &status) == 0 &&
            time(NULL) - status.st_mtime > UNUSED_SECONDS_KEPT) {
            file_remove_tree(path);
        }
    }
}

void cache_store(const char *folder, const char *inputs, const char *built) {
    const char *entry = entry_for(folder, inputs);
    if (file_write(text_format("%s/inputs", built), inputs, strlen(inputs)) &&
        rename(built, entry) != 0 && !cache_find(folder, inputs)) {
        file_remove_tree(entry); /* a damaged one is in the way */
        rename(built, entry);
    }
    remove_unused(folder);
}
