/* Runs libFuzzer on Prairie's own stack, where the collector looks for pointers. A program called
 * fuzz-NAME fuzzes the target NAME. */
#include "targets.h"

#include "prairie/base/stack.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's own name */
int LLVMFuzzerRunDriver(int *argc, char ***argv, int (*test)(const uint8_t *data, size_t size));

static int word_count;
static char **words;
static const char *target;

static int test_one(const uint8_t *data, size_t size) {
    const char *broken = fuzz_try(target, (const char *)data, size);
    if (broken) {
        fprintf(stderr, "broken promise: %s\n", broken);
        abort();
    }
    return 0;
}

static int run(void *context) {
    (void)context;
    return LLVMFuzzerRunDriver(&word_count, &words, test_one);
}

int main(int argc, char **argv) {
    const char *dash = strrchr(argv[0], '-');
    word_count = argc;
    words = argv;
    target = dash ? dash + 1 : "";
    return stack_run(run, NULL);
}
