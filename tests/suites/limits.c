/* Very large inputs that must work, and what happens past each limit. */
#include "../suites.h"

#include "prairie/base/limits.h"

enum { MILLION = 1000000 };

static const char *nested(const char *opening, const char *middle, const char *closing,
                          size_t depth) {
    return text_format("%s%s%s", support_repeat(opening, depth), middle,
                       support_repeat(closing, depth));
}

static const char *in_main(const char *statements) {
    return text_format("class A { void main() { %s } }", statements);
}

static ProcessResult run_text(const char *language, const char *text) {
    return PRAIRIE_IN(NULL, text, "--lang", language, "-");
}

static void ten_thousand_nested_brackets(void) {
    enum { DEPTH = 10000 };
    EXPECT_OUTPUT(run_text("l4850", nested("(1 + ", "1", ")", DEPTH)), "10001\n");
    EXPECT_OUTPUT(run_text("l4850", nested("[", "", "]", DEPTH)),
                  text_format("%s\n", nested("[", "", "]", DEPTH)));
    EXPECT_OUTPUT(run_text("prefix", nested("{ ", "1", " }", DEPTH)), "result: 1.0\n");
    EXPECT_OUTPUT(run_text("typed", in_main(nested("{ ", "print(1);", " }", DEPTH))), "1");
    EXPECT_OUTPUT(run_text("d", nested("o ", "1", " o", DEPTH)), "1.0\n");
    EXPECT_OUTPUT(run_text("zolon", text_format("%s;", nested("-(", "1", ")", DEPTH))), "1\n");
}

static void a_sum_of_a_million_terms(void) {
    const char *sum = text_format("%s1", support_repeat("1+", MILLION - 1));
    EXPECT_OUTPUT(run_text("l4850", sum), "1000000\n");
    EXPECT_OUTPUT(run_text("zolon", text_format("%s;", sum)), "1e+06\n");
    EXPECT_OUTPUT(run_text("typed", in_main(text_format("print(%s);", sum))), "1000000");
    EXPECT_OUTPUT(run_text("prefix", nested("+ 1 ", "1", "", MILLION - 1)), "result: 1000000.0\n");
    EXPECT_OUTPUT(run_text("d", nested("ring 1 bearer ", "1", " frodo", MILLION - 1)),
                  "1000000.0\n");
}

static void long_constants(void) {
    EXPECT_OUTPUT(
        run_text("l4850", text_format("length->([%s1])", support_repeat("1,", MILLION - 1))),
        "1000000\n");
    EXPECT_OUTPUT(
        run_text("l4850", text_format("length->('%s')", support_repeat("123456789\n", MILLION))),
        "10000000\n");
}

static void a_list_nested_a_million_deep(void) {
    ProcessResult result =
        run_text("l4850", "defunc nest(n, l) { if n == 0 then l else nest->(n - 1, list->(l)) fi }"
                          "print->(equal?->(nest->(1000000, []), nest->(1000000, [])),"
                          "equal?->(nest->(1000000, []), nest->(1000000, [1])))"
                          "nest->(999999, [])");
    EXPECT_OUTPUT(result, text_format("true false\n%s\n", nested("[", "", "]", MILLION)));
}

static void recursion_a_million_deep_in_every_language(void) {
    EXPECT_OUTPUT(run_text("prefix", "f= if x + 1 f - x 1 0 f 1000000"),
                  "result: 0.0\nresult: 1000000.0\n");
    EXPECT_OUTPUT(run_text("zolon", "f = \\n -> { | n == 0 : 0 | 1 + f(n - 1) }; f(1000000);"),
                  "1e+06\n");
    EXPECT_OUTPUT(
        run_text(
            "d",
            "bind f to forge f into forge n into for 0 gondor ring 1 bearer wield wield f against "
            "f "
            "against ring n bearer 1 gollum frodo n in wield wield f against f against 1000000"),
        "1000000.0\n");
    EXPECT_OUTPUT(run_text("typed",
                           "class A { int f(int n) { int r; while (r == 0) { if (n == 0) return 0; "
                           "r = 1 + f(n - 1); } return r; } void main() { print(f(1000000)); } }"),
                  "1000000");
}

/* Several runs, since where the system puts the heap differs from one to the next. */
static void deep_recursion_leaves_the_heap_usable(void) {
    const char *program =
        "defunc f(n) { if n == 0 then [] else insert->(n, f->(n - 1)) fi } length->(f->(1000000))";
    for (int i = 0; i < 4; i++) {
        EXPECT_OUTPUT(PRAIRIE("--max-memory", "200M", "-e", program), "1000000\n");
    }
}

static void long_strings_built_in_pieces(void) {
    const char *chain = text_format("print(%s\"\");", support_repeat("\"0123456789\" + ", 200000));
    EXPECT_OUTPUT(run_text("typed", in_main(chain)), support_repeat("0123456789", 200000));
    const char *lines = text_format("length->('%s')", support_repeat("123456789\n", 100000));
    EXPECT_OUTPUT(PRAIRIE_IN(NULL, lines, "repl"), "1000000\n");
}

static void nesting_past_the_limit(void) {
    EXPECT_FAILURE(run_text("l4850", support_repeat("(", LIMIT_NESTING + 1)), 1,
                   "nested too deeply");
}

#define SQUARING "defunc square(n) { square->(n * n) }\n"
#define HOARDING "defunc hoard(l) { hoard->(insert->(1, l)) }\n"
#define DOUBLING "defunc double(s) { double->(concat->(s, s)) }\n"
#define DESCENDING "defunc descend(n) { 1 + descend->(n) }\n"

static void the_repl_survives_each_limit(void) {
    ProcessResult result = PRAIRIE_IN(
        NULL,
        SQUARING HOARDING DOUBLING DESCENDING
        "assign 42 to kept\nsquare->(3)\nhoard->([])\ndouble->('a')\ndescend->(1)\nkept\n",
        "repl", "--max-memory", "64M");
    EXPECT_FAILURE(result, 0, "<stdin>:1:31: error: this integer is too large");
    EXPECT_PART(result.errors.bytes,
                "<stdin>:2:27: error: out of memory: the heap is limited to 64 MiB");
    EXPECT_PART(result.errors.bytes, "<stdin>:3:29: error: out of memory");
    EXPECT_PART(result.errors.bytes, "<stdin>:4:25: error: stack overflow");
    EXPECT_PART(result.output.bytes, "42\n42\n");
}

static void the_repl_survives_a_heap_that_stays_full(void) {
    ProcessResult result =
        PRAIRIE_IN(NULL,
                   "assign [] to all\ndefunc fill() { assign insert->(1, all) to all  fill->() }\n"
                   "fill->()\nfirst->(all)\nassign 0 to all\nlength->(list->(1, 2))\n",
                   "repl", "--max-memory", "16M");
    EXPECT_FAILURE(result, 0, "out of memory");
    EXPECT_PART(result.output.bytes, "1\n0\n2\n");
}

static void an_array_past_the_limit(void) {
    EXPECT_FAILURE(run_text("typed", in_main("int a[99999999999999999999];")), 1,
                   ":1:31: error: an array's length");
    EXPECT_FAILURE(PRAIRIE("--max-memory=20M", "-l", "typed", "-e", in_main("int a[9000000];")), 1,
                   ":1:25: error: out of memory");
}

static void error_output_is_bounded(void) {
    ProcessResult many = run_text("typed", in_main(support_repeat("x = 1;\n", 1000)));
    EXPECT_FAILURE(many, 1, "only the first 20 are shown");
    CU_ASSERT_EQUAL(text_split(many.errors.bytes, "\n").count, 3 * LIMIT_ERRORS + 1);
    EXPECT_FAILURE(run_text("zolon", support_repeat("1 +;\n", 1000)), 1,
                   "only the first 20 are shown");

    const char *filler = support_repeat("1 + ", 100000);
    ProcessResult wide =
        run_text("l4850", text_format("%s%s + %s1", filler, support_repeat("x", 100000), filler));
    EXPECT_FAILURE(wide, 1, ":1:400001: error");
    CU_ASSERT(wide.errors.length < 500);

    ProcessResult deep =
        run_text("l4850", "defunc f() { 1 + g->() } defunc g() { 1 + f->() } f->()");
    EXPECT_FAILURE(deep, 1, "more calls ...");
    CU_ASSERT_EQUAL(text_split(deep.errors.bytes, "\n").count, 3 + LIMIT_SHOWN_CALLS);
}

static void failed_writes(void) {
    const char *endless = "prairie -e 'defunc f() { print->(1) f->() } f->()'";
    EXPECT_FAILURE(support_shell(NULL, "prairie -e 1 > /dev/full"), 1, "no space left");
    EXPECT_FAILURE(support_shell(NULL, "echo 1 | prairie repl > /dev/full"), 1, "no space left");
    EXPECT_FAILURE(support_shell(NULL, "prairie tokens -e 1 -o /dev/full"), 2, "no space left");
    EXPECT_FAILURE(support_shell(NULL, text_format("%s > /dev/full", endless)), 1, "no space left");
    ProcessResult piped =
        support_shell(NULL, text_format("set -o pipefail; %s | head -1", endless));
    EXPECT_OUTPUT(piped, "1\n");
    EXPECT_TEXT(piped.errors.bytes, "");
}

static ProcessResult run_within(size_t mebibytes, const char *program) {
    const char *path = support_write(support_folder(), "program.l4", program);
    return support_shell(NULL, text_format("ulimit -v %zu; prairie '%s'", mebibytes * 1024, path));
}

static void rationed_address_space(void) {
    EXPECT_OUTPUT(run_within(256, "1 + 1"), "2\n");
    EXPECT_FAILURE(run_within(256, HOARDING "hoard->([])"), 1, "out of memory");
    EXPECT_FAILURE(run_within(256, DESCENDING "descend->(1)"), 1, "stack overflow");
    /* The heap is full of the list, and the product needs room outside it. */
    EXPECT_FAILURE(
        run_within(256,
                   "defunc square(x, n) { if n == 0 then x else square->(x * x, n - 1) fi }\n"
                   "defunc fill(l, n) { if n == 0 then l else fill->(insert->(n, l), n - 1) fi }\n"
                   "assign square->(2, 24) to half  assign half * (half / 2) - 1 to big\n"
                   "assign fill->([], 3500000) to l  big * (big - 2) > 0"),
        1, "out of memory");
    EXPECT_FAILURE(run_within(2048, DOUBLING "double->('a')"), 1, "out of memory");
    EXPECT_FAILURE(run_within(2048, DESCENDING "descend->(1)"), 1, "stack overflow");
    EXPECT_OUTPUT(
        run_within(2048, "defunc f(n) { if n == 0 then 0 else 1 + f->(n - 1) fi } f->(1000000)"),
        "1000000\n");
}

void suite_limits(void) {
    ADD_TEST(ten_thousand_nested_brackets);
    ADD_TEST(a_sum_of_a_million_terms);
    ADD_TEST(long_constants);
    ADD_TEST(a_list_nested_a_million_deep);
    ADD_TEST(recursion_a_million_deep_in_every_language);
    ADD_TEST(deep_recursion_leaves_the_heap_usable);
    ADD_TEST(long_strings_built_in_pieces);
    ADD_TEST(nesting_past_the_limit);
    ADD_TEST(the_repl_survives_each_limit);
    ADD_TEST(the_repl_survives_a_heap_that_stays_full);
    ADD_TEST(an_array_past_the_limit);
    ADD_TEST(error_output_is_bounded);
    ADD_TEST(failed_writes);
#ifndef HAS_ADDRESS_SANITIZER /* which reserves terabytes for itself */
    ADD_TEST(rationed_address_space);
#else
    (void)rationed_address_space;
#endif
}
