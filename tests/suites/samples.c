/* Runs every sample. For samples/LANGUAGE/NAME.ENDING, tests/samples/LANGUAGE/ holds NAME.output,
 * and NAME.input and NAME.args if the sample needs them. */
#include "../suites.h"

static const char *companion(const char *sample, const char *ending) {
    return support_read(
        text_format("tests/%s/%s.%s", file_folder(sample), file_stem(sample), ending));
}

static void test_sample(void) {
    const char *sample = support_data();
    const char *output = companion(sample, "output");
    const char *input = companion(sample, "input");
    const char *words = companion(sample, "args");
    CU_ASSERT_PTR_NOT_NULL_FATAL(output);
    for (int is_plain = 0; is_plain < 2; is_plain++) {
        const char *line =
            text_format("%s %s %s", is_plain ? "--plain" : "", sample, words ? words : "");
        ProcessResult result = support_run(NULL, input ? input : "", text_split(line, " \n"));
        EXPECT_OUTPUT(result, output);
        EXPECT_TEXT(result.errors.bytes, "");
    }
}

void suite_samples(void) {
    Strings samples = support_samples();
    for (size_t i = 0; i < samples.count; i++) {
        support_add(samples.items[i], test_sample, samples.items[i]);
    }
}
