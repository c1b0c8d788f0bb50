/* The views of a grammar: its rules, sets, states, tables and conflicts. */
#include "../lab_support.h"
#include "../suites.h"

#include "prairie/base/limits.h"
#include "prairie/base/utf8.h"
#include "prairie/languages/language.h"

#include <string.h>

#define DANGLING_ELSE "samples/grammars/dangling-else.y"
#define NOT_LALR "samples/grammars/not-lalr.y"

static const char *written(const char *grammar) {
    return support_write(support_folder(), "test.y", grammar);
}

static const char *shown(const char *grammar, const char *part) {
    ProcessResult result = PRAIRIE("grammar", grammar, "--show", part);
    EXPECT_STATUS(result, 0);
    return result.output.bytes;
}

static json_t *member(const char *grammar, const char *construction, const char *key) {
    return json_object_get(
        lab_json(PRAIRIE("grammar", grammar, "--lr", construction, "-f", "json")), key);
}

static void every_part(void) {
    const char *language = support_data();
    json_t *grammar = lab_json(PRAIRIE("grammar", language, "-f", "json"));
    size_t rules = json_array_size(json_object_get(grammar, "rules"));
    size_t states = json_array_size(json_object_get(grammar, "states"));
    EXPECT_TEXT(lab_json_text(json_object_get(grammar, "conflicts")),
                "{'shift_reduce':0,'reduce_reduce':0}");
    EXPECT_PART(shown(language, "summary"), text_format("rules         %zu\n", rules - 1));
    EXPECT_PART(shown(language, "summary"), text_format("states        %zu\n", states));
    EXPECT_PART(shown(language, "rules"), text_format("\n%5zu  ", rules - 1));
    EXPECT_PART(shown(language, "sets"), "\nFOLLOW\n");
    EXPECT_PART(shown(language, "states"), text_format("\nState %zu\n", states - 1));
    EXPECT_PART(shown(language, "conflicts"), "The grammar has no conflicts.\n");
    EXPECT_PART(PRAIRIE("grammar", language, "-f", "dot").output.bytes,
                text_format("s%zu [label=", states - 1));
    EXPECT_PART(shown(language, "table"), "\nGOTO\n");
    Strings lines = text_split(shown(language, "table"), "\n");
    for (size_t i = 0; i < lines.count; i++) {
        EXPECT(utf8_width(lines.items[i]) <= 100, "too wide: %s", lines.items[i]);
    }
}

/* Arithmetic without left recursion, whose sets every course works out. */
static void known_sets(void) {
    const char *grammar = written("%token ADD MUL OPEN CLOSE ID\n%%\n"
                                  "sum: product terms;\n"
                                  "terms: ADD product terms | %empty;\n"
                                  "product: atom factors;\n"
                                  "factors: MUL atom factors | %empty;\n"
                                  "atom: OPEN sum CLOSE | ID;\n");
    EXPECT_TEXT(shown(grammar, "sets"), "Nullable\n"
                                        "  terms factors\n"
                                        "\nFIRST\n"
                                        "  sum      OPEN ID\n"
                                        "  terms    ADD\n"
                                        "  product  OPEN ID\n"
                                        "  factors  MUL\n"
                                        "  atom     OPEN ID\n"
                                        "\nFOLLOW\n"
                                        "  sum      $end CLOSE\n"
                                        "  terms    $end CLOSE\n"
                                        "  product  $end ADD CLOSE\n"
                                        "  factors  $end ADD CLOSE\n"
                                        "  atom     $end ADD MUL CLOSE\n");
    EXPECT_TEXT(lab_json_text(member(grammar, "lalr", "nullable")), "['terms','factors']");
    EXPECT_PART(lab_json_text(member(grammar, "lalr", "first")), "'terms':['ADD'],");
    EXPECT_PART(lab_json_text(member(grammar, "lalr", "follow")),
                "'atom':['$end','ADD','MUL','CLOSE']");
}

static void a_state_as_json(void) {
    const char *grammar = written("%token A B\n%left B\n%%\ns: s A s | s B s | %empty;");
    json_t *all = lab_json(PRAIRIE("grammar", grammar, "--state", "6", "-f", "json"));
    EXPECT_PART(lab_json_text(json_object_get(all, "rules")),
                "[{'lhs':'$accept','rhs':['s','$end']},{'lhs':'s','rhs':['s','A','s']},");
    EXPECT_TEXT(
        lab_json_text(json_object_get(all, "states")),
        "[{'number':6,'items':[{'rule':1,'dot':1,'lookaheads':[]},"
        "{'rule':2,'dot':1,'lookaheads':[]},{'rule':2,'dot':3,'lookaheads':['$end','A','B']}],"
        "'actions':[{'action':'shift','next':3,'symbol':'A'}],"
        "'default':{'action':'reduce','rule':2},"
        "'overruled':[{'action':'reduce','rule':2,'symbol':'A'}],"
        "'settled':[{'action':'reduce','rule':2,'reason':'%left B','symbol':'B'}]}]");
}

static void conflicts_are_counted_as_bison_counts(void) {
    const char *three_ways = written("%token X\n%%\ns: a X | b X | c X | X X; a: ; b: ; c: ;");
    const char *const grammars[][2] = {
        {"samples/grammars/ambiguous.y", "{'shift_reduce':4,'reduce_reduce':0}"},
        {"samples/grammars/layered.y", "{'shift_reduce':0,'reduce_reduce':0}"},
        {"samples/grammars/calc.y", "{'shift_reduce':0,'reduce_reduce':0}"},
        {DANGLING_ELSE, "{'shift_reduce':1,'reduce_reduce':0}"},
        {NOT_LALR, "{'shift_reduce':0,'reduce_reduce':2}"},
        {three_ways, "{'shift_reduce':1,'reduce_reduce':2}"},
    };
    for (size_t i = 0; i < COUNT_OF(grammars); i++) {
        EXPECT_TEXT(lab_json_text(member(grammars[i][0], "lalr", "conflicts")), grammars[i][1]);
    }
}

static void conflicts_and_their_examples(void) {
    const char *text = shown(NOT_LALR, "conflicts");
    EXPECT_PART(text, "State 4, on '!': reduce/reduce conflict\n"
                      "    wins   reduce   row → NAME • (rule 5, line 26)\n"
                      "    loses  reduce   column → NAME • (rule 6, line 27)\n"
                      "    reached by      '(' NAME • '!'\n");
    EXPECT_PART(text, "Second example: '[' NAME • '!'");
    EXPECT_PART(shown(DANGLING_ELSE, "table"), " s8! ");
    EXPECT_PART(shown("samples/grammars/calc.y", "conflicts"),
                "shift, rather than reduce expr → expr '+' expr (because '+' < '*')");
    text = shown(written("%expect 1\n%%\ns: s 'x' s | 'y';"), "conflicts");
    EXPECT_PART(text, "Example: s 'x' s • 'x' s\n  Shift derivation");
    EXPECT_PART(text, "Reduce derivation");
}

/* A real search is as slow as the machine is, so this bison stalls in its second example. */
static void a_slow_search_is_cut_short(void) {
    const char *folder = support_folder();
    support_write(
        folder, "bison",
        "#!/bin/bash\n"
        "[[ $* == *counterexamples* ]] || exec \"$REAL_BISON\" \"$@\"\n"
        "printf 'State 3\\n\\n    shift/reduce conflict on token A\\n      Example: A\\n\\n'\n"
        "echo '    shift/reduce conflict on token B'\n"
        "exec sleep 100\n");
    ProcessResult result = support_shell(
        NULL, text_format("chmod +x '%s/bison'; REAL_BISON=$(command -v bison) PATH='%s':$PATH "
                          "prairie grammar " DANGLING_ELSE " --show conflicts --max-time 1",
                          folder, folder));
    EXPECT_STATUS(result, 0);
    EXPECT_PART(result.output.bytes, "State 7, on \"else\": shift/reduce conflict");
    EXPECT_PART(result.output.bytes,
                "token A\n  Example: A\n\nThe search was cut short after 1 second.");
}

static void other_constructions(void) {
    CU_ASSERT_EQUAL(json_array_size(member(NOT_LALR, "lalr", "states")), 14);
    CU_ASSERT_EQUAL(json_array_size(member(NOT_LALR, "ielr", "states")), 15);
    CU_ASSERT_EQUAL(json_array_size(member("samples/grammars/layered.y", "canonical-lr", "states")),
                    23);
    EXPECT_FAILURE(PRAIRIE("trace", "-l", NOT_LALR, "-e", "[ NAME !"), 1, "expected '?'");
    EXPECT_STATUS(PRAIRIE("trace", "-l", NOT_LALR, "-e", "[ NAME !", "--lr", "ielr"), 0);
    EXPECT_OUTPUT(PRAIRIE("tree", lab_gcd("typed"), "--lr", "canonical-lr"),
                  PRAIRIE("tree", lab_gcd("typed")).output.bytes);

    const char *cured = written(text_format("%%define lr.type ielr\n%s", support_read(NOT_LALR)));
    EXPECT_PART(shown(cured, "conflicts"), "no conflicts");
    CU_ASSERT_EQUAL(lab_json_number(member(cured, "lalr", "conflicts"), "reduce_reduce"), 2);
}

static void refusals(void) {
    EXPECT_FAILURE(PRAIRIE("grammar", DANGLING_ELSE, "--state", "10"), 2, "from 0 to 9");
    EXPECT_FAILURE(PRAIRIE("grammar", "d", "--show", "rule"), 2, "did you mean 'rules'");
    EXPECT_FAILURE(PRAIRIE("grammar", "d", "--show", "sets", "-f", "dot"), 2, "--show states");
    EXPECT_FAILURE(PRAIRIE("grammar", "zolom"), 2, "did you mean 'zolon'");
    const char *large =
        written(text_format("%%%%\ns: %s;", support_repeat("'x' ", LIMIT_SVG_STATES)));
    EXPECT_FAILURE(PRAIRIE("grammar", large, "-f", "svg"), 1, "--state N draws one");
    EXPECT_FAILURE(PRAIRIE("grammar", large, "-o", large), 2, "is an input");
}

void suite_tables(void) {
    for (const Language *const *language = language_all; *language; language++) {
        support_add((*language)->name, every_part, (*language)->name);
    }
    ADD_TEST(known_sets);
    ADD_TEST(a_state_as_json);
    ADD_TEST(conflicts_are_counted_as_bison_counts);
    ADD_TEST(conflicts_and_their_examples);
    ADD_TEST(a_slow_search_is_cut_short);
    ADD_TEST(other_constructions);
    ADD_TEST(refusals);
}
