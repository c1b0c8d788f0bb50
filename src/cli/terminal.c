#include "prairie/cli/terminal.h"

#include "prairie/base/file.h"
#include "prairie/base/limits.h"
#include "prairie/base/output.h"
#include "prairie/base/stack.h"

#include <ctype.h>
#include <histedit.h>
#include <langinfo.h>
#include <locale.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

struct Terminal {
    Session *session;
    EditLine *editor;
    History *history;
    const char *history_path; /* NULL if there is nowhere to keep it */
    const char *prompt;
};

static Terminal *terminal_of(EditLine *editor) {
    Terminal *terminal = NULL;
    el_get(editor, EL_CLIENTDATA, &terminal);
    return terminal;
}

static const char *current_prompt(EditLine *editor) {
    return terminal_of(editor)->prompt;
}

/* ---- History ---- */

static History *load_history(const char *path) {
    History *lines = history_init();
    HistEvent event;
    history(lines, &event, H_SETSIZE, LIMIT_HISTORY_LINES);
    history(lines, &event, H_SETUNIQUE, 1);
    if (path) {
        history(lines, &event, H_LOAD, path);
    }
    return lines;
}

/* The file is read afresh and replaced whole, so that two REPLs at once both keep their lines and
 * one that is killed loses none. */
static void remember(Terminal *terminal, const char *line) {
    HistEvent event;
    history(terminal->history, &event, H_ENTER, line);
    const char *path = terminal->history_path;
    if (!path || !file_make_folders(file_folder(path), S_IRWXU)) {
        return;
    }
    History *saved = load_history(path);
    const char *draft = text_format("%s.%d", path, (int)getpid());
    history(saved, &event, H_ENTER, line);
    if (history(saved, &event, H_SAVE, draft) < 0 || rename(draft, path) != 0) {
        remove(draft);
    }
    history_end(saved);
}

/* ---- Completion ---- */

static Strings words_starting_with(Session *session, const char *start) {
    Strings sources[] = {syntax_keywords(session->language->syntax),
                         machine_defined_names(&session->machine)};
    Strings matches = {0};
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        for (size_t j = 0; j < sources[i].count; j++) {
            const char *word = sources[i].items[j];
            if (text_starts_with(word, start) && (i == 0 || !text_is_among(word, sources[0]))) {
                VECTOR_PUSH(&matches, word);
            }
        }
    }
    text_sort(matches);
    return matches;
}

static size_t common_length(Strings sorted) {
    const char *first = sorted.items[0];
    size_t length = 0;
    while (first[length] && first[length] == VECTOR_LAST(&sorted)[length]) {
        length++;
    }
    return length;
}

static bool is_pasting(void) {
    int waiting = 0;
    return ioctl(STDIN_FILENO, FIONREAD, &waiting) == 0 && waiting > 0;
}

/* Tab completes a word. Where there is none, or in the middle of pasted text, it indents. */
static unsigned char complete(EditLine *editor, int key) {
    (void)key;
    const LineInfo *line = el_line(editor);
    const char *start = line->cursor;
    while (start > line->buffer && (isalnum((unsigned char)start[-1]) || start[-1] == '_')) {
        start--;
    }
    size_t typed = (size_t)(line->cursor - start);
    Strings matches = words_starting_with(terminal_of(editor)->session, text_copy(start, typed));
    if (typed == 0 || (is_pasting() && text_is_among(text_copy(start, typed), matches))) {
        el_insertstr(editor, "  ");
        return CC_REFRESH;
    }
    if (matches.count == 0) {
        return is_pasting() && el_insertstr(editor, " ") == 0 ? CC_REFRESH : CC_ERROR;
    }
    if (common_length(matches) > typed) {
        el_insertstr(editor, text_copy(matches.items[0] + typed, common_length(matches) - typed));
        return CC_REFRESH;
    }
    if (matches.count > 1) {
        printf("\n%s\n", text_join(matches, "  "));
        return CC_REDISPLAY;
    }
    return CC_NORM;
}

/* ---- Reading ---- */

Terminal *terminal_open(Session *session) {
    /* libedit decodes keys by the locale. Only that category is set, so numbers are unaffected. */
    if (!setlocale(LC_CTYPE, "") || !text_equal(nl_langinfo(CODESET), "UTF-8")) {
        setlocale(LC_CTYPE, "C.UTF-8");
    }
    const char *folder = file_user_folder("XDG_STATE_HOME", ".local/state");
    Terminal *terminal = NEW(Terminal);
    terminal->session = session;
    terminal->history_path =
        folder ? text_format("%s/%s.history", folder, session->language->name) : NULL;
    terminal->history = load_history(terminal->history_path);

    EditLine *editor = el_init("prairie", stdin, isatty(STDOUT_FILENO) ? stdout : stderr, stderr);
    el_set(editor, EL_CLIENTDATA, terminal);
    el_set(editor, EL_EDITOR, "emacs");
    el_set(editor, EL_SIGNAL, 1);
    el_set(editor, EL_PROMPT, current_prompt);
    el_set(editor, EL_HIST, history, terminal->history);
    el_set(editor, EL_ADDFN, "complete", "Complete a keyword or a name", complete);
    el_set(editor, EL_BIND, "^I", "complete", NULL);
    el_set(editor, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    el_set(editor, EL_BIND, "\\e[3~", "ed-delete-next-char", NULL);
    el_source(editor, NULL);
    terminal->editor = editor;
    return terminal;
}

LineResult terminal_read(Terminal *terminal, const char *prompt, Text *line) {
    output_flush();
    terminal->prompt = prompt;
    int length = 0;
    const char *typed = el_gets(terminal->editor, &length);
    if (!typed || length <= 0) {
        output_write("\n", 1);
        return stack_interrupted() ? LINE_CANCELLED : LINE_END;
    }
    const char *text = text_copy(typed, (size_t)length - (typed[length - 1] == '\n'));
    if (text[strspn(text, " \t")]) {
        remember(terminal, text);
    }
    text_add(line, text);
    return LINE_READ;
}

void terminal_close(Terminal *terminal) {
    el_end(terminal->editor);
    history_end(terminal->history);
}
