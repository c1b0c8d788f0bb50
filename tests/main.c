/* run-tests PRAIRIE [SUITE...] runs the suites named, or all of them. */
#include "suites.h"

#include "prairie/base/stack.h"

#include <CUnit/Basic.h>
#include <stdio.h>

#define LIST_SUITE(name) {#name, suite_##name},

static const struct {
    const char *name;
    void (*add_tests)(void);
} suites[] = {EACH_SUITE(LIST_SUITE)};

static int run(void *context) {
    char **words = context;
    Strings wanted = {0};
    for (char **word = words + 2; *word; word++) {
        VECTOR_PUSH(&wanted, *word);
    }
    CU_initialize_registry();
    support_begin(words[1]);
    for (size_t i = 0; i < COUNT_OF(suites); i++) {
        if (wanted.count == 0 || text_is_among(suites[i].name, wanted)) {
            support_begin_suite(suites[i].name);
            suites[i].add_tests();
        }
    }
    CU_basic_run_tests();
    bool passed = CU_get_number_of_failures() == 0 && CU_get_number_of_tests_run() > 0;
    CU_cleanup_registry();
    support_end();
    return !passed;
}

int main(int argc, char **argv) {
    if (argc < 2) {
        fputs("usage: run-tests PRAIRIE [SUITE...]\n", stderr);
        return 2;
    }
    return stack_run(run, argv);
}
