/* The lower modules, called directly. */
#include "../suites.h"

#include "prairie/base/escape.h"
#include "prairie/base/suggest.h"
#include "prairie/base/utf8.h"
#include "prairie/languages/session.h"
#include "prairie/runtime/number.h"

#include <gc.h>
#include <string.h>

static void text_is_cut_and_made_safe(void) {
    EXPECT_TEXT(text_visible("héllo wörld", 13, 5), "héllo...");
    EXPECT_TEXT(text_safe("a\033[31m\nb\xC2\x9B"), "a␛[31m␊b\uFFFD");
    EXPECT_TEXT(text_fit("日本語です", 7), "日本語…");
    EXPECT_TEXT(text_replace("aXbXX", "X", "XY"), "aXYbXYXY");
    EXPECT_TEXT(text_enumerate(text_split(" a  b c ", " "), "or"), "a, b or c");
}

static void malformed_utf8_is_recognised(void) {
    const char *malformed[] = {"\x80", "\xC0\x80", "\xE2\x82", "\xED\xA0\x80", "\xF4\x90\x80\x80"};
    for (size_t i = 0; i < COUNT_OF(malformed); i++) {
        CU_ASSERT_FALSE(utf8_is_valid(malformed[i], strlen(malformed[i])));
    }
    const char *sound = "aé€😀\uFFFD";
    CU_ASSERT_TRUE(utf8_is_valid(sound, strlen(sound)));
    CU_ASSERT_EQUAL(utf8_count(sound, strlen(sound)), 5);
}

static void columns_count_characters(void) {
    Source *source = source_new("x", text_format("one\n%stwo", support_repeat("é", 1000)));
    EXPECT_TEXT(span_location((Span){source, 2004, 2007}), "x:2:1001");
    EXPECT_TEXT(span_location((Span){source, 3, 3}), "x:1:4");
}

static void a_table_keeps_every_entry_as_it_grows(void) {
    enum { COUNT = 5000 };
    Table table = {0};
    for (int i = 0; i < COUNT; i++) {
        const char *name = text_format("name%d", i);
        table_set(&table, symbol_named(name), (void *)name);
    }
    for (int i = 0; i < COUNT; i += 97) {
        EXPECT_TEXT(table_get(&table, symbol_named(text_format("name%d", i))),
                    text_format("name%d", i));
    }
    CU_ASSERT_EQUAL(table.count, COUNT);
    CU_ASSERT_PTR_NULL(table_get(&table, symbol_named("absent")));
}

static void only_near_words_are_suggested(void) {
    Strings words = text_split("length list first x total", " ");
    EXPECT_TEXT(suggest_nearest("lenght", words), "length");
    EXPECT_TEXT(suggest_nearest("First", words), "first");
    CU_ASSERT_PTR_NULL(suggest_nearest("y", words));
    CU_ASSERT_PTR_NULL(suggest_nearest("banana", words));
}

static void fail_with_usage(void *context) {
    escape_usage("no %s", (const char *)context);
}

static void catch_and_exit(void *context) {
    CU_ASSERT_FALSE(escape_try(fail_with_usage, "luck", context));
    escape_exit(7);
}

static void an_escape_lands_in_the_innermost_try(void) {
    Escape inner = {0};
    Escape outer = {0};
    CU_ASSERT_FALSE(escape_try(catch_and_exit, &inner, &outer));
    EXPECT_TEXT(inner.errors.count == 1 ? inner.errors.items[0]->message : NULL, "no luck");
    CU_ASSERT(inner.status == STATUS_USAGE && outer.status == 7 && outer.ends_process);
}

static void only_decimal_numbers_parse(void) {
    const char *rejected[] = {"", "-", ".", "1e", "0x10", "1 2", "inf", "nan", "1f", "--1"};
    for (size_t i = 0; i < COUNT_OF(rejected); i++) {
        EXPECT(number_parse(rejected[i]).tag == VALUE_UNSET, "'%s' parsed", rejected[i]);
    }
    CU_ASSERT_EQUAL(number_parse("+007").integer, 7);
    CU_ASSERT_EQUAL(number_parse("-.5e1").real, -5.0);
    CU_ASSERT_EQUAL(number_parse("9223372036854775807").tag, VALUE_INTEGER);
    CU_ASSERT_EQUAL(number_parse("9223372036854775808").tag, VALUE_BIG_INTEGER);
}

static const Function *compile(const char *text, bool is_plain) {
    Session *session = session_new(&language_l4850, (Strings){0}, is_plain);
    Diagnostics errors = {0};
    return session->machine.compile(&session->machine, source_program(source_new("x", text)),
                                    &errors);
}

static void only_a_shared_and_changed_variable_is_boxed(void) {
    const Node *function =
        compile("func (a, b, c) { assign 1 to a  func () { b assign 2 to c } }", true)
            ->body->children[0];
    CU_ASSERT_EQUAL(function->children[0]->holding, HELD_DIRECTLY);
    CU_ASSERT_EQUAL(function->children[1]->holding, HELD_DIRECTLY);
    CU_ASSERT_EQUAL(function->children[2]->holding, HELD_IN_BOX);
    CU_ASSERT_EQUAL(function->children[3]->children[1]->function->capture_count, 2);
}

static void calls_allocate_nothing(void) {
    const char *program = "defunc down(n) { if n == 0 then 0 else 1 + across->(n) fi }"
                          "defunc across(n) { with ([m n - 1]) { down->(m) } } down->(50000)";
    for (int is_plain = 0; is_plain < 2; is_plain++) {
        const Function *compiled = compile(program, is_plain);
        size_t before = GC_get_total_bytes();
        CU_ASSERT_EQUAL(machine_run(compiled, NULL, NULL, NULL, NULL).integer, 50000);
        CU_ASSERT(GC_get_total_bytes() - before < 50000);
    }
}

void suite_units(void) {
    ADD_TEST(text_is_cut_and_made_safe);
    ADD_TEST(malformed_utf8_is_recognised);
    ADD_TEST(columns_count_characters);
    ADD_TEST(a_table_keeps_every_entry_as_it_grows);
    ADD_TEST(only_near_words_are_suggested);
    ADD_TEST(an_escape_lands_in_the_innermost_try);
    ADD_TEST(only_decimal_numbers_parse);
    ADD_TEST(only_a_shared_and_changed_variable_is_boxed);
    ADD_TEST(calls_allocate_nothing);
}
