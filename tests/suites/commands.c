/* Runs the cases in tests/commands/, whose README has their form. */
#include "../suites.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *folder;
    const char *output;
    const char *everything;
} Case;

/* The pieces between lines that start with the mark, without the mark. */
static Strings pieces_of(const char *text, const char *mark) {
    return text_split(text_replace(text_format("\n%s", text), text_format("\n%s", mark), "\n\1"),
                      "\1");
}

static void run_commands(Case *test, const char *status, const char *commands) {
    ProcessResult result =
        support_shell(test->folder, text_format("ROOT='%s'; set -eo pipefail\n%s",
                                                file_real_path("."), commands));
    test->output = result.output.bytes;
    test->everything = text_format("%s%s", result.output.bytes, result.errors.bytes);
    EXPECT(result.end == PROCESS_EXITED && result.status == strtol(status, NULL, 10),
           "status %d from:\n%s%.1500s", result.status, commands, test->everything);
}

static void do_section(Case *test, const char *section) {
    size_t length = strcspn(section, "\n");
    Strings head = text_split(text_copy(section, length), " ");
    const char *body = text_format("%s", section + length + 1);
    while (text_ends_with(body, "\n\n")) {
        body = text_copy(body, strlen(body) - 1);
    }
    Strings lines = text_split(body, "\n");
    if (text_equal(head.items[0], "file")) {
        support_write(test->folder, head.items[1], body);
    } else if (text_equal(head.items[0], "run")) {
        run_commands(test, head.count > 1 ? head.items[1] : "0", body);
    } else if (text_equal(head.items[0], "prints")) {
        EXPECT_TEXT(test->output, text_equal(body, "\n") ? "" : body);
    } else if (text_equal(head.items[0], "says")) {
        for (size_t i = 0; i < lines.count; i++) {
            EXPECT_PART(test->everything, lines.items[i]);
        }
    } else {
        EXPECT_TEXT(head.items[0], "never");
        for (size_t i = 0; i < lines.count; i++) {
            EXPECT(!strstr(test->everything, lines.items[i]), "did not want '%s' in:\n%.1500s",
                   lines.items[i], test->everything);
        }
    }
}

/* A repository of its own keeps a search for a scanner out of the other cases' folders. */
static void run_case(void) {
    Case test = {.folder = support_folder(), .output = "", .everything = ""};
    support_write(test.folder, ".git", "");
    Strings sections = pieces_of(support_data(), "--- ");
    for (size_t i = 1; i < sections.count; i++) {
        do_section(&test, sections.items[i]);
    }
}

void suite_commands(void) {
    Strings names = file_list("tests/commands");
    for (size_t i = 0; i < names.count; i++) {
        const char *path = text_format("tests/commands/%s", names.items[i]);
        Strings cases = pieces_of(text_ends_with(path, ".cases") ? support_read(path) : "", "=== ");
        for (size_t j = 1; j < cases.count; j++) {
            size_t title = strcspn(cases.items[j], "\n");
            support_add(text_format("%s: %.*s", names.items[i], (int)title, cases.items[j]),
                        run_case, text_format("%s%s", cases.items[0], cases.items[j] + title + 1));
        }
    }
}
