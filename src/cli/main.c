#include "prairie/base/stack.h"
#include "prairie/cli/commands.h"

#include <signal.h>

typedef struct {
    int count;
    char **words;
} Arguments;

static int run(void *context) {
    const Arguments *arguments = context;
    return commands_main(arguments->count, arguments->words);
}

int main(int argc, char **argv) {
    /* Let a write fail, and be dealt with, where these would kill the process. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    return stack_run(run, &(Arguments){argc, argv});
}
