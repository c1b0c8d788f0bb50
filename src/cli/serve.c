/* prairie serve: the workbench. The server itself runs none of a user's code, and never waits for
 * any: one loop attends to the browser, to jobs that end, and to Ctrl-C. */
#include "prairie/base/escape.h"
#include "prairie/base/file.h"
#include "prairie/base/output.h"
#include "prairie/cli/commands.h"
#include "prairie/cli/errands.h"
#include "prairie/cli/operands.h"
#include "prairie/projects/survey.h"
#include "prairie/web/jobs.h"
#include "prairie/web/page.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    Desk desk;
    Jobs jobs;
} Workbench;

static bool start_job(Workbench *workbench, Exchange *exchange, const char *path, json_t *body) {
    static const struct {
        const char *path;
        int (*work)(void *context);
    } errands[] = {{"/build", errand_build}, {"/page", errand_page}, {"/tool", errand_tool}};
    for (size_t i = 0; workbench->desk.language && i < COUNT_OF(errands); i++) {
        if (text_equal(path, errands[i].path)) {
            jobs_start(&workbench->jobs, errands[i].path,
                       (Errand){errands[i].work, &(Order){&workbench->desk, body}}, exchange);
            return true;
        }
    }
    return false;
}

static void handle(void *context, Exchange *exchange, const char *path, json_t *body) {
    Workbench *workbench = context;
    Desk *desk = &workbench->desk;
    if (!body && text_equal(path, "/")) {
        http_answer_page(exchange, page_workbench());
    } else if (!body && text_equal(path, "/state")) {
        http_answer(exchange, HTTP_OK, desk_state(desk));
    } else if (body && text_equal(path, "/save")) {
        desk_save(desk, exchange, body);
    } else if (body && (text_equal(path, "/fork") || text_equal(path, "/start"))) {
        *desk = text_equal(path, "/fork")
                    ? desk_fork(desk)
                    : desk_start(json_string_value(json_object_get(body, "id")));
        http_answer(exchange, HTTP_OK, desk_state(desk));
    } else if (!body || !start_job(workbench, exchange, path, body)) {
        http_answer(exchange, HTTP_NOT_FOUND, json_pack("{ss}", "error", "there is nothing here"));
    }
}

/* A lone operand is LANG, unless it is a file in one of the built-in languages. */
static Desk desk_for(const Options *options) {
    const char *language = options->values[OPTION_LANGUAGE];
    operands_expect(options, 0, language ? 1 : 2);
    Strings operands = options->operands;
    if (!language && operands.count == 1 && language_of_file(operands.items[0])) {
        language = language_of_file(operands.items[0])->name;
    }
    size_t taken = !language && operands.count > 0;
    language = taken ? operands.items[0] : language;
    return language ? desk_open(language, operands.count > taken ? operands.items[taken] : NULL,
                                options->values[OPTION_SCANNER])
                    : (Desk){0};
}

/* The browser is the user's, and outlives the server: so it is left to a child that leaves at once.
 */
static int launch_browser(void *address) {
    const char *chosen = getenv("BROWSER");
    const char *browser = chosen && chosen[0] ? chosen : "xdg-open";
    if (fork() == 0) {
        setsid();
        signal(SIGPIPE, SIG_DFL);
        execlp(browser, browser, (const char *)address, NULL);
    }
    return STATUS_SUCCESS;
}

static void open_browser(const char *address) {
    int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
    if (nothing >= 0 && (getenv("BROWSER") || getenv("DISPLAY") || getenv("WAYLAND_DISPLAY"))) {
        pid_t child = process_start((Errand){launch_browser, (void *)address},
                                    (int[]){nothing, nothing, nothing}, 3);
        if (child) {
            waitpid(child, NULL, 0);
        }
    }
    close(nothing);
}

/* From here on, these signals come only as something to read. */
static int open_signals(void) {
    static const int wanted[] = {SIGCHLD, SIGINT, SIGTERM, SIGHUP};
    sigset_t signals;
    sigemptyset(&signals);
    for (size_t i = 0; i < COUNT_OF(wanted); i++) {
        sigaddset(&signals, wanted[i]);
    }
    signal(SIGCHLD, SIG_DFL);
    sigprocmask(SIG_BLOCK, &signals, NULL);
    return signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK);
}

int command_serve(const Options *options) {
    int port = (int)options_number(options, OPTION_PORT, 0, 0, UINT16_MAX);
    Workbench workbench = {.desk = desk_for(options)};
    Server *server = http_open(port, handle, &workbench);
    struct pollfd watched[] = {{open_signals(), POLLIN, 0}, {http_descriptor(server), POLLIN, 0}};
    output_format(
        "The workbench is at\n\n    %s\n\nKeep that address to yourself. Ctrl-C ends it.\n",
        http_address(server));
    output_flush();
    open_browser(http_address(server));
    struct signalfd_siginfo received = {0};
    while (read(watched[0].fd, &received, sizeof received) <= 0 || received.ssi_signo == SIGCHLD) {
        jobs_tend(&workbench.jobs);
        poll(watched, COUNT_OF(watched), http_work(server));
    }
    jobs_end_all(&workbench.jobs);
    http_close(server);
    return received.ssi_signo == SIGINT ? STATUS_INTERRUPTED : STATUS_SUCCESS;
}
