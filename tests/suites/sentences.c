/* The commands that make sentences: generate and compare. */
#include "../lab_support.h"
#include "../suites.h"

#include "prairie/languages/language.h"
#include "prairie/syntax/parser.h"

#include <string.h>

static const char *written(const char *grammar) {
    return support_write(support_folder(), "test.y", grammar);
}

static const char *generated(const char *language, const char *seed, const char *size) {
    ProcessResult result =
        PRAIRIE("generate", language, "--seed", seed, "--count", "50", "--size", size);
    EXPECT_STATUS(result, 0);
    return result.output.bytes;
}

/* Returns how many tokens they have in all. */
static size_t expect_accepted(const Language *language, const char *text) {
    Strings sentences = text_split(text, "\n");
    size_t tokens = 0;
    CU_ASSERT_EQUAL(sentences.count, 50);
    for (size_t i = 0; i < sentences.count; i++) {
        Span input = source_program(source_new("", sentences.items[i]));
        EXPECT(parser_parse(language->syntax, input, &(Diagnostics){0}), "rejected: %s",
               sentences.items[i]);
        tokens += scanner_all_tokens(language->syntax, input).count;
    }
    return tokens;
}

static void sentences_of_a_language(void) {
    const Language *language = support_data();
    const char *text = generated(language->name, "1", "40");
    EXPECT_TEXT(generated(language->name, "1", "40"), text);
    CU_ASSERT_FALSE(text_equal(generated(language->name, "2", "40"), text));
    size_t average = expect_accepted(language, text) / 50;
    EXPECT(average >= 20 && average <= 40, "%zu tokens on average, for --size 40", average);
    expect_accepted(language, generated(language->name, "1", "1"));
    CU_ASSERT_EQUAL(text_split(PRAIRIE("generate", language->name).output.bytes, "\n").count, 1);
}

static void sentences_follow_a_forks_scanner(void) {
    const char *folder = lab_fork("l4850");
    lab_edit(folder, "mine/l4850.l", "\"defunc\" ", "\"procedure\" ");
    const char *fork = text_format("%s/mine", folder);
    const char *text = generated(fork, "1", "40");
    EXPECT_PART(text, "procedure ");
    CU_ASSERT_PTR_NULL(strstr(text, "defunc"));

    ProcessResult result = PRAIRIE("compare", "l4850", fork);
    EXPECT_STATUS(result, 1);
    EXPECT_PART(result.output.bytes, "none added or removed");
    EXPECT_PART(result.output.bytes, "A sentence that only l4850 accepts\n  defunc n ( ) { 1 }\n");
}

/* Its rules allow four sentences, but its conflicts hide two of them from the parser. */
static void sentences_are_those_the_parser_accepts(void) {
    const char *text = generated("samples/grammars/not-lalr.y", "1", "3");
    EXPECT_PART(text, "'(' NAME '!'\n");
    EXPECT_PART(text, "'[' NAME '?'\n");
    EXPECT_TEXT(text_replace(text_replace(text, "'(' NAME '!'\n", ""), "'[' NAME '?'\n", ""), "");
}

static void grammars_with_few_sentences(void) {
    EXPECT_OUTPUT(PRAIRIE("generate", written("%%\ns: %empty | 'x' | error 'y';")), "'x'\n");
    EXPECT_FAILURE(PRAIRIE("generate", written("%%\ns: %empty;")), 1, "found no sentence");
    EXPECT_FAILURE(PRAIRIE("generate", written("%%\ns: error;")), 1, "found no sentence");
    EXPECT_FAILURE(PRAIRIE("generate", "d", "--size", "0"), 2, "--size needs a whole number");
}

static void expect_comparison(const char *first, const char *second, int status, const char *part) {
    const char *folder = support_folder();
    support_write(folder, "a.y", first);
    support_write(folder, "b.y", second);
    ProcessResult result = PRAIRIE_IN(folder, "", "compare", "a.y", "b.y");
    EXPECT_STATUS(result, status);
    EXPECT_PART(result.output.bytes, part);
}

static void differences_in_what_is_accepted(void) {
    const char *list = "%%\ns: 'x' | s 'x';";
    expect_comparison(list, "%%\ns: 'x' | s 'x' | s 'y';", 1,
                      "only b.y accepts\n  'x' 'y'\n\na.y rejects it at");
    expect_comparison(list, "%%\ns: 'x' | s 'x' | s 'y';", 1,
                      "  added    s → s 'y'\n\nAutomata\n  a.y has 5 states and no conflicts\n  "
                      "b.y has 6 states");
    expect_comparison(list, "%%\ns: %empty | s 'x';", 1, "only b.y accepts\n  (the empty one)\n");
    expect_comparison(list, "%%\ns: 'x' | 'x' 'x' | 'x' 'x' 'x';", 1,
                      "only a.y accepts\n  'x' 'x' 'x' 'x'\n");
}

static void differences_in_grouping(void) {
    expect_comparison("%left '-'\n%%\ns: s '-' s | 'x';", "%right '-'\n%%\ns: s '-' s | 'x';", 1,
                      "group differently\n  'x' '-' 'x' '-' 'x'\n\na.y reads it as\n");
    const char *folder = lab_fork("typed");
    lab_edit(folder, "mine/typed.y", "%left \"||\"\n%left \"&&\"", "%left \"&&\"\n%left \"||\"");
    ProcessResult result = PRAIRIE_IN(folder, "", "compare", "typed", "mine");
    EXPECT_STATUS(result, 1);
    EXPECT_PART(result.output.bytes, "group differently");
    CU_ASSERT(strstr(result.output.bytes, "1 || 2 && 3") ||
              strstr(result.output.bytes, "1 && 2 || 3"));
}

static void the_same_language_in_other_rules(void) {
    expect_comparison(
        "%left '+'\n%left '*'\n%token NUMBER\n%%\ne: e '+' e | e '*' e | '(' e ')' | NUMBER;",
        support_read("samples/grammars/layered.y"), 0, "No difference found\n  The search tried ");
}

void suite_sentences(void) {
    for (const Language *const *language = language_all; *language; language++) {
        support_add((*language)->name, sentences_of_a_language, *language);
    }
    ADD_TEST(sentences_follow_a_forks_scanner);
    ADD_TEST(sentences_are_those_the_parser_accepts);
    ADD_TEST(grammars_with_few_sentences);
    ADD_TEST(differences_in_what_is_accepted);
    ADD_TEST(differences_in_grouping);
    ADD_TEST(the_same_language_in_other_rules);
}
