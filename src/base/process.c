#include "prairie/base/process.h"

#include "prairie/base/escape.h"
#include "prairie/base/limits.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define MOST_OUTPUT_BYTES (2 * LIMIT_SOURCE_BYTES)

double process_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* The input goes in a file in memory, so that writing it can never wait on the reader. */
static int open_input(Text input) {
    int descriptor = memfd_create("input", MFD_CLOEXEC);
    if (descriptor >= 0 &&
        pwrite(descriptor, input.bytes, input.length, 0) != (ssize_t)input.length) {
        close(descriptor);
        return -1;
    }
    return descriptor;
}

/* Returns the child's id, or 0. */
static pid_t spawn(const ProcessRequest *request, const int descriptors[3]) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int i = 0; i < 3; i++) {
        posix_spawn_file_actions_adddup2(&actions, descriptors[i], i);
    }
    if (request->folder) {
        posix_spawn_file_actions_addchdir_np(&actions, request->folder);
    }
    posix_spawnattr_t attributes;
    sigset_t all_signals;
    sigfillset(&all_signals);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &all_signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);

    pid_t child = 0;
    int failure = posix_spawnp(&child, request->words[0], &actions, &attributes,
                               (char *const *)request->words, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return failure ? 0 : child;
}

/* Reads both pipes to their ends. Returns false if time or patience ran out first. */
static bool collect(struct pollfd pipes[2], Text *texts[2], double deadline) {
    while (pipes[0].fd >= 0 || pipes[1].fd >= 0) {
        double left = deadline - process_clock();
        if (left <= 0 || texts[0]->length + texts[1]->length > MOST_OUTPUT_BYTES) {
            return false;
        }
        int ready = poll(pipes, 2, (int)(left * 1000) + 1);
        for (int i = 0; i < 2 && ready > 0; i++) {
            char chunk[1 << 16];
            ssize_t length = pipes[i].revents ? read(pipes[i].fd, chunk, sizeof chunk) : 0;
            if (length > 0) {
                text_add_bytes(texts[i], chunk, (size_t)length);
            } else if (pipes[i].revents) {
                pipes[i].fd = -1;
            }
        }
    }
    return true;
}

static void await(pid_t child, int output, int errors, int seconds, ProcessResult *result) {
    struct pollfd pipes[2] = {{output, POLLIN, 0}, {errors, POLLIN, 0}};
    bool finished =
        collect(pipes, (Text *[]){&result->output, &result->errors}, process_clock() + seconds);
    if (!finished) {
        kill(child, SIGKILL);
    }
    int status = 0;
    waitpid(child, &status, 0);
    result->end = !finished           ? PROCESS_STOPPED
                  : WIFEXITED(status) ? PROCESS_EXITED
                                      : PROCESS_CRASHED;
    result->status = WEXITSTATUS(status);
}

ProcessResult process_run(ProcessRequest request) {
    ProcessResult result = {.end = PROCESS_MISSING};
    int input = open_input(request.input);
    int output[2] = {-1, -1};
    int errors[2] = {-1, -1};
    bool is_ready = input >= 0 && pipe2(output, O_CLOEXEC) == 0 && pipe2(errors, O_CLOEXEC) == 0;
    pid_t child = is_ready ? spawn(&request, (int[]){input, output[1], errors[1]}) : 0;
    close(input);
    close(output[1]);
    close(errors[1]);
    if (child) {
        await(child, output[0], errors[0], request.seconds, &result);
    }
    close(output[0]);
    close(errors[0]);
    text_string(&result.output);
    text_string(&result.errors);
    return result;
}

bool process_succeeded(const ProcessResult *result) {
    return result->end == PROCESS_EXITED && result->status == 0;
}

ProcessResult process_run_tool(ProcessRequest request, const char *package) {
    ProcessResult result = process_run(request);
    if (result.end == PROCESS_MISSING) {
        escape_usage("this needs the program '%s'; on Debian, install it with: sudo apt install %s",
                     request.words[0], package);
    }
    return result;
}
