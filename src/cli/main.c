#include "prairie/base/stack.h"
#include "prairie/cli/commands.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

typedef struct {
    int count;
    char **words;
} Arguments;

static int run(void *context) {
    const Arguments *arguments = context;
    return commands_main(arguments->count, arguments->words);
}

/* Sets or clears O_NONBLOCK on those of the standard streams that have a bit in `streams`. Returns
 * the bits of those that it changed. */
static unsigned set_nonblocking(unsigned streams, bool wanted) {
    unsigned changed = 0;
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        int flags = streams & 1U << stream ? fcntl(stream, F_GETFL) : -1;
        if (flags >= 0 && (bool)(flags & O_NONBLOCK) != wanted) {
            changed |= (unsigned)(fcntl(stream, F_SETFL, flags ^ O_NONBLOCK) == 0) << stream;
        }
    }
    return changed;
}

int main(int argc, char **argv) {
    /* Let a write fail, and be dealt with, where these would kill the process. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    /* A stream that does not wait would seem to have ended, or to be full. */
    unsigned borrowed = set_nonblocking(~0U, false);
    int status = stack_run(run, &(Arguments){argc, argv});
    set_nonblocking(borrowed, true);
    return status;
}
