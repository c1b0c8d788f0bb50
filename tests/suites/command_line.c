/* Commands, options and exit statuses. */
#include "../suites.h"

#include "prairie/base/version.h"
#include "prairie/cli/commands.h"

static void every_command_has_help(void) {
    Strings names = commands_names();
    ProcessResult overview = PRAIRIE("--help");
    for (size_t i = 0; i < names.count; i++) {
        ProcessResult help = PRAIRIE(names.items[i], "--help");
        EXPECT_STATUS(help, 0);
        EXPECT_PART(help.output.bytes, text_format("Usage: prairie %s ", names.items[i]));
        EXPECT_PART(overview.output.bytes, text_format("\n  %s ", names.items[i]));
    }
    EXPECT_OUTPUT(PRAIRIE("--version"), "prairie " PRAIRIE_VERSION "\n");
    EXPECT_PART(PRAIRIE("languages").output.bytes, "zolon   .zl");
}

static void slips_get_suggestions(void) {
    const char *folder = support_folder();
    support_write(folder, "lesson.l4", "1");
    EXPECT_FAILURE(PRAIRIE_IN(folder, "", "trase", "lesson.l4"), 2, "did you mean 'trace'?");
    EXPECT_FAILURE(PRAIRIE_IN(folder, "", "leson.l4"), 2, "did you mean 'lesson.l4'?");
    EXPECT_FAILURE(PRAIRIE("--lnag", "d"), 2, "did you mean '--lang'?");
    EXPECT_FAILURE(PRAIRIE("--lang", "zolan", "-e", "1"), 2, "did you mean 'zolon'?");
    EXPECT_FAILURE(PRAIRIE("-e"), 2, "-e needs a value");
    EXPECT_FAILURE(PRAIRIE("-e", "1", "-e", "2"), 2, "only one -e");
    EXPECT_FAILURE(PRAIRIE("run"), 2, "prairie run FILE");
    EXPECT_FAILURE(PRAIRIE("check", "--compact", "x"), 2, "'check' has no option --compact");
    EXPECT_FAILURE(PRAIRIE("--max-memory", "lots", "-e", "1"), 2, "such as 200M");
}

static void words_after_the_file_are_the_scripts(void) {
    const char *script =
        support_write(support_folder(), "script", "#!/usr/bin/env prairie\nargs->()");
    EXPECT_OUTPUT(PRAIRIE(script, "--help", "-e", "run"), "['--help', '-e', 'run']\n");
    EXPECT_OUTPUT(PRAIRIE("-e", "args->()", "check", "--", "-x"), "['check', '--', '-x']\n");
    EXPECT_OUTPUT(support_shell(NULL, text_format("chmod +x '%s'; '%s' 'a b'", script, script)),
                  "['a b']\n");
}

static void piped_text_runs_as_a_file(void) {
    EXPECT_OUTPUT(support_shell(NULL, "echo '1 2' | prairie"), "2\n");
    EXPECT_OUTPUT(support_shell(NULL, "echo '+ 1 2' | prairie --lang prefix"), "result: 3.0\n");
}

static void check_goes_on_to_the_next_file(void) {
    const char *folder = support_folder();
    support_write(folder, "good.zl", "1;");
    support_write(folder, "bad.d4", "o");
    EXPECT_OUTPUT(PRAIRIE_IN(folder, "", "check", "good.zl"), "");
    EXPECT_FAILURE(PRAIRIE_IN(folder, "", "check", "bad.d4", "good.zl"), 1, "bad.d4:1:2: error");
    EXPECT_FAILURE(PRAIRIE_IN(folder, "", "check", "lost.l4", "bad.d4"), 2, "bad.d4:1:2: error");
}

static void output_comes_before_the_error(void) {
    EXPECT_PART(support_shell(NULL, "prairie -e 'print->(1) x' 2>&1").output.bytes,
                "1\n<text>:1:12: error");
}

void suite_command_line(void) {
    ADD_TEST(every_command_has_help);
    ADD_TEST(slips_get_suggestions);
    ADD_TEST(words_after_the_file_are_the_scripts);
    ADD_TEST(piped_text_runs_as_a_file);
    ADD_TEST(check_goes_on_to_the_next_file);
    ADD_TEST(output_comes_before_the_error);
}
