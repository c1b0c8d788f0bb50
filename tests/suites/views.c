/* The views of a program: tokens, trace, tree, ast and explain. */
#include "../lab_support.h"
#include "../suites.h"

#include "prairie/base/limits.h"
#include "prairie/base/utf8.h"
#include "prairie/languages/language.h"

#include <string.h>

/* Each view, in each format that needs no other program. */
static const char *const every_view[] = {
    "tokens",       "tokens -f json", "trace",   "trace -f json", "tree",        "tree --compact",
    "tree -f json", "tree -f dot",    "explain", "ast",           "ast -f json", "ast -f dot",
};

static ProcessResult view(const char *words, const char *language, const char *program) {
    return support_run(NULL, program, text_split(text_format("%s -l %s -", words, language), " "));
}

static void add_leaves(json_t *leaves, json_t *tree) {
    json_t *children = json_object_get(tree, "children");
    if (!children) {
        json_array_append(leaves, tree);
    }
    for (size_t i = 0; i < json_array_size(children); i++) {
        add_leaves(leaves, json_array_get(children, i));
    }
}

static void expect_ast_keys(const json_t *node) {
    const json_t *children = json_object_get(node, "children");
    CU_ASSERT(lab_json_string(node, "kind")[0] && lab_json_number(node, "line") > 0 &&
              lab_json_number(node, "column") > 0 && json_is_array(children));
    for (size_t i = 0; i < json_array_size(children); i++) {
        expect_ast_keys(json_array_get(children, i));
    }
}

static const json_t *last_of(const json_t *array) {
    return json_array_get(array, json_array_size(array) - 1);
}

/* The trace and the grammar are separate outputs, so one can replay the other. */
static void expect_replay(const json_t *steps, const json_t *grammar, size_t token_count) {
    Integers states = {0};
    VECTOR_PUSH(&states, 0);
    for (size_t i = 0; i + 1 < json_array_size(steps); i++) {
        const json_t *step = json_array_get(steps, i);
        CU_ASSERT_EQUAL_FATAL(lab_json_number(step, "state"), VECTOR_LAST(&states));
        if (text_equal(lab_json_string(step, "action"), "reduce")) {
            const json_t *rule = json_array_get(json_object_get(grammar, "rules"),
                                                (size_t)lab_json_number(step, "rule"));
            states.count -= json_array_size(json_object_get(rule, "rhs"));
            CU_ASSERT_FATAL(states.count > 0 && states.count <= states.capacity);
        }
        VECTOR_PUSH(&states, lab_json_number(step, "next"));
    }
    CU_ASSERT_EQUAL(states.count, 3); /* the bottom, the start symbol and $end */
    EXPECT_TEXT(lab_json_string(last_of(steps), "action"), "accept");
    CU_ASSERT_EQUAL(lab_json_number(last_of(steps), "token"), (int)token_count);
}

static void good_program(void) {
    const char *language = support_data();
    const char *program = support_read(lab_gcd(language));
    for (size_t i = 0; i < COUNT_OF(every_view); i++) {
        ProcessResult result = view(every_view[i], language, program);
        EXPECT_STATUS(result, 0);
        EXPECT_TEXT(result.errors.bytes, "");
        CU_ASSERT(strstr(result.output.bytes, "48") || text_equal(every_view[i], "trace -f json"));
    }
    json_t *tokens = lab_json(view("tokens -f json", language, program));
    json_t *leaves = json_array();
    add_leaves(leaves, lab_json(view("tree -f json", language, program)));
    CU_ASSERT(json_array_size(tokens) > 20 && json_equal(tokens, leaves));
    expect_replay(lab_json(view("trace -f json", language, program)),
                  lab_json(PRAIRIE("grammar", language, "-f", "json")), json_array_size(tokens));
    expect_ast_keys(lab_json(view("ast -f json", language, program)));
}

static void bad_program(void) {
    const char *language = support_data();
    const char *stray = text_equal(language, "d") ? "gollum" : "}";
    const char *program = text_format("%s %s", support_read(lab_gcd(language)), stray);
    const char *errors = view("check", language, program).errors.bytes;
    EXPECT_PART(errors, "error:");
    for (size_t i = 0; i < COUNT_OF(every_view); i++) {
        ProcessResult result = view(every_view[i], language, program);
        bool is_parsed = !text_starts_with(every_view[i], "tokens");
        EXPECT_STATUS(result, is_parsed);
        EXPECT_TEXT(result.errors.bytes, is_parsed ? errors : "");
        CU_ASSERT_EQUAL(result.output.length == 0, text_starts_with(every_view[i], "ast"));
    }
    const json_t *last = last_of(lab_json(view("trace -f json", language, program)));
    size_t token_count = json_array_size(lab_json(view("tokens -f json", language, program)));
    EXPECT_TEXT(lab_json_string(last, "action"), "error");
    CU_ASSERT_EQUAL(lab_json_number(last, "token"), (int)token_count - 1);
    EXPECT_PART(lab_json_text(json_object_get(last, "expected")), "$end");
    EXPECT_PART(view("trace", language, program).output.bytes, "It would have accepted");
    CU_ASSERT(json_is_true(
        json_object_get(lab_json(view("tree -f json", language, program)), "unfinished")));
}

static void pictures(void) {
    const char *language = support_data();
    const char *program = support_read(lab_gcd(language));
    EXPECT_PART(view("tree --compact -f svg", language, program).output.bytes, ">48</text>");
    EXPECT_PART(view("ast -f svg", language, program).output.bytes, ">program</text>");
    EXPECT_PART(PRAIRIE("grammar", language, "--state", "0", "-f", "svg").output.bytes,
                ">State 0</text>");
}

static void json_values(void) {
    EXPECT_TEXT(lab_json_text(lab_json(view("tokens -f json", "l4850", "// é\n 'é'+"))),
                "[{'symbol':'STRING','text':''é'','line':2,'column':2},"
                "{'symbol':'\\'+\\'','text':'+','line':2,'column':5}]");
    EXPECT_TEXT(lab_json_text(lab_json(view("tree --compact -f json", "prefix", ""))),
                "{'symbol':'program','folded':['exprs'],'children':[]}");
    EXPECT_TEXT(lab_json_text(lab_json(view("ast -f json", "l4850", "!x"))),
                "{'kind':'program','line':1,'column':1,'children':["
                "{'kind':'unary','detail':'not','line':1,'column':1,'children':["
                "{'kind':'name','detail':'x','line':1,'column':2,'children':[]}]}]}");
    EXPECT_TEXT(lab_json_text(lab_json(view("trace -f json", "l4850", ""))),
                "[{'action':'reduce','rule':2,'state':0,'token':0,'next':2},"
                "{'action':'reduce','rule':1,'state':2,'token':0,'next':1},"
                "{'action':'shift','next':3,'state':1,'token':0},"
                "{'action':'accept','state':3,'token':0}]");
}

static void text_that_is_no_token(void) {
    ProcessResult result = view("tokens", "l4850", "1 $ 2");
    EXPECT_FAILURE(result, 1, ":1:3: error: the character '$'");
    EXPECT_PART(result.output.bytes, "1:3    $undefined  $\n1:5    INTNUM      2\n");
    EXPECT_PART(view("trace", "l4850", "1 $ 2").output.bytes, "$, which is no token");
}

static void a_type_error_still_has_a_tree(void) {
    ProcessResult result = view("ast", "typed", "class A { void main() { printline(y); } }");
    EXPECT_FAILURE(result, 1, ":1:35: error:");
    EXPECT_PART(result.output.bytes, "name y");
}

static void trace_fits_the_width(void) {
    static const size_t widths[] = {40, 57, 80, 200};
    const char *wide =
        support_write(support_folder(), "wide.l4", "['漢字漢字漢字漢字漢字漢字漢字', 1] + )");
    const char *const programs[] = {wide, lab_gcd("l4850"), lab_gcd("typed"), lab_gcd("d")};
    for (size_t i = 0; i < COUNT_OF(widths) * COUNT_OF(programs); i++) {
        size_t width = widths[i / COUNT_OF(programs)];
        const char *line =
            text_format("COLUMNS=%zu prairie trace '%s'", width, programs[i % COUNT_OF(programs)]);
        Strings lines = text_split(support_shell(NULL, line).output.bytes, "\n");
        CU_ASSERT(lines.count > 10);
        for (size_t j = 0; j < lines.count; j++) {
            EXPECT(utf8_width(lines.items[j]) <= width, "wider than %zu: %s", width,
                   lines.items[j]);
        }
    }
}

/* ---- Program text stays text ---- */

#define HOSTILE "'</script><b>\"\\\033[2J\a\xC2\x9B&lt;'"

static void hostile_text(void) {
    const char *const programs[] = {HOSTILE, HOSTILE " )"};
    for (size_t i = 0; i < 2 * COUNT_OF(every_view); i++) {
        ProcessResult result = view(every_view[i / 2], "l4850", programs[i % 2]);
        const char *all = text_format("%s%s", result.output.bytes, result.errors.bytes);
        EXPECT(!strpbrk(all, "\033\a") && !strstr(all, "\xC2\x9B"),
               "%s lets a control character out", every_view[i / 2]);
    }
    json_t *token = json_array_get(lab_json(view("tokens -f json", "l4850", HOSTILE)), 0);
    EXPECT_TEXT(lab_json_string(token, "text"), HOSTILE);
    const char *dot = view("tree -f dot", "l4850", HOSTILE).output.bytes;
    EXPECT_PART(dot, "<b>\\\"\\\\");
    EXPECT_PART(dot, "&amp;lt;");
    const char *page = view("explain", "l4850", HOSTILE).output.bytes;
    EXPECT_PART(page, "\\u003c/script>\\u003cb>");
    CU_ASSERT_PTR_NULL(strstr(page, "</script><b>"));
}

static void hostile_text_in_svg(void) {
    ProcessResult result = view("tree -f svg", "l4850", HOSTILE);
    EXPECT_STATUS(result, 0);
    EXPECT_PART(result.output.bytes, "&lt;/script&gt;&lt;b&gt;&quot;\\");
    EXPECT_PART(result.output.bytes, "&amp;lt;");
}

/* ---- Refusals ---- */

static void expect_refusal(const char *words, const char *program, int limit) {
    ProcessResult result = view(words, "l4850", program);
    EXPECT_FAILURE(result, 1, "limit");
    EXPECT_PART(result.errors.bytes, text_format(" %d", limit));
    EXPECT_TEXT(result.output.bytes, "");
}

static void limits(void) {
    enum { STEPS_PER_ITEM = 10 }; /* at least */
    expect_refusal("tokens", support_repeat(", ", LIMIT_VIEW_STEPS + 1), LIMIT_VIEW_STEPS);
    expect_refusal("trace", support_repeat("1 ", LIMIT_VIEW_STEPS / STEPS_PER_ITEM),
                   LIMIT_VIEW_STEPS);
    expect_refusal("explain", support_repeat("1 ", LIMIT_PAGE_STEPS / STEPS_PER_ITEM),
                   LIMIT_PAGE_STEPS);
    expect_refusal("ast -f svg", support_repeat("1 ", LIMIT_SVG_NODES), LIMIT_SVG_NODES);
    const char *deep = text_format("1%s", support_repeat("+1", LIMIT_DRAWN_DEPTH));
    expect_refusal("tree", deep, LIMIT_DRAWN_DEPTH);
    EXPECT_STATUS(view("tree -f json", "l4850", deep), 0);
}

static void no_other_program_is_needed(void) {
    EXPECT_FAILURE(lab_shell_with_only(NULL, "", "prairie tree -e 1 -f svg"), 2,
                   "apt install graphviz");
    ProcessResult result = lab_shell_with_only(NULL, "",
                                               "prairie explain -e 1 && prairie grammar typed "
                                               "--show conflicts && prairie tree -e 1 -f dot");
    EXPECT_STATUS(result, 0);
    EXPECT_PART(result.output.bytes, "digraph tree {");
}

static void wrong_options(void) {
    EXPECT_FAILURE(view("trace -f dot", "l4850", "1"), 2, "text, json or latex");
    EXPECT_FAILURE(view("tree -f jsno", "l4850", "1"), 2, "did you mean 'json'");
    EXPECT_FAILURE(view("trace --lr glr", "l4850", "1"), 2, "lalr, ielr or canonical-lr");
    EXPECT_FAILURE(view("tokens --scanner x.l", "l4850", "1"), 2, "--scanner is for a .y file");
    EXPECT_FAILURE(PRAIRIE("tree"), 2, "something is missing");
}

static void output_files(void) {
    const char *folder = support_folder();
    const char *program = support_write(folder, "one.l4", "1");
    EXPECT_OUTPUT(PRAIRIE_IN(folder, "", "ast", "one.l4", "-o", "one.dot"), "");
    EXPECT_PART(support_read(text_format("%s/one.dot", folder)), "digraph tree {");
    EXPECT_FAILURE(PRAIRIE_IN(folder, "", "ast", "one.l4", "-o", "no/such"), 2, "cannot write");
    EXPECT_FAILURE(PRAIRIE_IN(folder, "", "explain", "one.l4", "-o", program), 2, "is an input");
    EXPECT_FAILURE(support_shell(folder, "ln -s one.l4 link; prairie tree one.l4 -o link"), 2,
                   "is an input");
    EXPECT_TEXT(support_read(program), "1");
}

void suite_views(void) {
    bool can_draw = lab_has_graphviz("the tests of SVG");
    for (const Language *const *language = language_all; *language; language++) {
        const char *name = (*language)->name;
        support_add(text_format("a good program in %s", name), good_program, name);
        support_add(text_format("a bad program in %s", name), bad_program, name);
        if (can_draw) {
            support_add(text_format("pictures of %s", name), pictures, name);
        }
    }
    ADD_TEST(json_values);
    ADD_TEST(text_that_is_no_token);
    ADD_TEST(a_type_error_still_has_a_tree);
    ADD_TEST(trace_fits_the_width);
    ADD_TEST(hostile_text);
    if (can_draw) {
        ADD_TEST(hostile_text_in_svg);
    }
    ADD_TEST(limits);
    ADD_TEST(no_other_program_is_needed);
    ADD_TEST(wrong_options);
    ADD_TEST(output_files);
}
