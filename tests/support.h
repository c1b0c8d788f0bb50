/* What the suites share. Tests run from the project's root. */
#pragma once

#include "prairie/base/file.h"
#include "prairie/base/process.h"

#include <CUnit/CUnit.h>

/* Adds a test to the suite being made. For one kept as data, support_data returns `data`. */
void support_add(const char *name, void (*test)(void), const void *data);
#define ADD_TEST(test) support_add(#test, test, NULL)
const void *support_data(void);

/* An empty folder, which is removed when the tests end. */
const char *support_folder(void);
/* Writes a file, and any folders above it. Returns its path. */
const char *support_write(const char *folder, const char *name, const char *text);
const char *support_read(const char *path); /* NULL if it cannot be read */
const char *support_repeat(const char *piece, size_t times);
Strings support_samples(void); /* the path of every sample program */

extern const char *support_prairie; /* the program under test */
ProcessResult support_run(const char *folder, const char *input, Strings arguments);
ProcessResult support_run_words(const char *folder, const char *input, const char *const *words);
#define PRAIRIE(...) support_run_words(NULL, "", WORDS(__VA_ARGS__))
#define PRAIRIE_IN(folder, input, ...) support_run_words(folder, input, WORDS(__VA_ARGS__))
/* Expects the same with --plain as without. The REPL goes on after an error, so it tries many. */
ProcessResult support_run_both_ways(const char *language, const char *input);
/* A line for bash, in which `prairie` is the program under test. */
ProcessResult support_shell(const char *folder, const char *line);

/* Unlike CUnit's own assertions, these show the values when they fail. */
void support_expect(bool holds, const char *file, int line, const char *complaint);
void support_expect_text(const char *actual, const char *wanted, bool whole, const char *file,
                         int line);
void support_expect_status(ProcessResult result, int status, const char *file, int line);

#define EXPECT(condition, ...)                                                                     \
    ({                                                                                             \
        bool holds = (condition);                                                                  \
        support_expect(holds, __FILE__, __LINE__, holds ? "" : text_format(__VA_ARGS__));          \
    })
#define EXPECT_TEXT(actual, wanted) support_expect_text(actual, wanted, true, __FILE__, __LINE__)
#define EXPECT_PART(actual, wanted) support_expect_text(actual, wanted, false, __FILE__, __LINE__)
#define EXPECT_STATUS(result, status) support_expect_status(result, status, __FILE__, __LINE__)
#define EXPECT_OUTPUT(run, wanted)                                                                 \
    ({                                                                                             \
        ProcessResult ran = (run);                                                                 \
        EXPECT_STATUS(ran, 0);                                                                     \
        EXPECT_TEXT(ran.output.bytes, wanted);                                                     \
    })
#define EXPECT_FAILURE(run, status, part)                                                          \
    ({                                                                                             \
        ProcessResult ran = (run);                                                                 \
        EXPECT_STATUS(ran, status);                                                                \
        EXPECT_PART(ran.errors.bytes, part);                                                       \
    })

void support_begin(const char *prairie);
void support_begin_suite(const char *name);
void support_end(void);
