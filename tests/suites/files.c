/* Source text as people save it, and files that are not source text at all. */
#include "../suites.h"

#include "prairie/languages/language.h"

#include <iconv.h>
#include <string.h>

typedef struct {
    const char *name;
    const char *start;    /* put before the text */
    const char *line_end; /* in place of each \n */
    const char *space;    /* in place of each ~ */
    const char *end;      /* in place of the last line end */
    const char *encoding;
} Form;

static const Form forms[] = {
    {"a byte-order mark", "\uFEFF", "\n", " ", "\n", "UTF-8"},
    {"UTF-16LE", "\uFEFF", "\r\n", " ", "\r\n", "UTF-16LE"},
    {"UTF-16BE", "\uFEFF", "\n", " ", "\n", "UTF-16BE"},
    {"UTF-16 with no mark", "", "\n", " ", "\n", "UTF-16LE"},
    {"Windows-1252", "", "\r\n", "\u00A0", "\r\n", "WINDOWS-1252"},
    {"CRLF", "", "\r\n", " ", "\r\n", "UTF-8"},
    {"CR", "", "\r", " ", "\r", "UTF-8"},
    {"no final line end", "", "\n", " ", "", "UTF-8"},
    {"a final Ctrl-Z", "", "\r\n", " ", "\r\n\x1A", "UTF-8"},
    {"no-break spaces", "", "\n", "\u00A0", "\n", "UTF-8"},
};

/* Each prints something, and then fails on line 3, after a character that is not ASCII if it can.
 */
static const struct {
    const char *language;
    const char *text;
    const char *output;
    const char *place;
} programs[] = {
    {"l4850", "// é€\nprint->('é€',~1)\n'é'~+~1", "é€ 1\n", ":3:5: error"},
    {"prefix", "# é€\n+~1~2\n+~1~g~1", "result: 3.0\n", ":3:5: error"},
    {"typed", "class~A~{ // é€\nvoid~main() { printline(\"é€\");\nprint(\"é\"+1/0); } }", "é€\n",
     ":3:12: error"},
    {"d", "# é€\nring~1~bearer~2~frodo\no~lost~o", "3.0\n", ":3:3: error"},
    {"zolon", "# é€\n1~+~2;\n1~+~true;", "3\n", ":3:3: error"},
};

static void write_in_form(const char *path, const char *text, const Form *form) {
    text = text_replace(text_replace(text, "~", form->space), "\n", form->line_end);
    char *input = (char *)text_format("%s%s%s", form->start, text, form->end);
    size_t length = strlen(input);
    char encoded[1000];
    char *output = encoded;
    size_t room = sizeof encoded;
    iconv_t converter = iconv_open(form->encoding, "UTF-8");
    CU_ASSERT(iconv(converter, &input, &length, &output, &room) == 0);
    iconv_close(converter);
    CU_ASSERT(file_write(path, encoded, sizeof encoded - room));
}

static void every_language_reads_the_form(void) {
    const char *folder = support_folder();
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        const char *language = programs[i].language;
        write_in_form(text_format("%s/program", folder), programs[i].text, support_data());
        const char *lines[] = {"prairie -l %s program", "prairie -l %s - < program"};
        for (size_t j = 0; j < COUNT_OF(lines); j++) {
            ProcessResult result = support_shell(folder, text_replace(lines[j], "%s", language));
            EXPECT_FAILURE(result, 1, programs[i].place);
            EXPECT_TEXT(result.output.bytes, programs[i].output);
        }
    }
}

static void loads_and_input_read_the_form(void) {
    const char *folder = support_folder();
    write_in_form(text_format("%s/library.l4", folder), "// é\nassign~'é€'~to~x", support_data());
    write_in_form(text_format("%s/library.zl", folder), "# é\nx~=~5;", support_data());
    write_in_form(text_format("%s/input", folder), "é~1\n2", support_data());
    EXPECT_OUTPUT(PRAIRIE_IN(folder, "", "-e", "load 'library.l4' x"), "'é€'\n");
    EXPECT_OUTPUT(PRAIRIE_IN(folder, "", "-l", "zolon", "-e", "import library; x;"), "5\n");
    EXPECT_OUTPUT(support_shell(folder, "prairie repl < library.l4"), "'é€'\n");
    EXPECT_OUTPUT(
        support_shell(
            folder,
            "prairie -e 'list->(words->(readLine->()), readLine->(), readLine->())' < input"),
        "[['é', '1'], '2', false]\n");
    EXPECT_OUTPUT(
        support_shell(folder, "prairie -l typed -e 'class A { void main() { char c; int a; int b; "
                              "read(c, a, b); print(c, a + b); } }' < input"),
        "é3");
}

static void a_script_header_and_a_capital_ending_are_fine(void) {
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        const char *ending = language_named(programs[i].language)->dialect.ending;
        char *name = (char *)text_format("SCRIPT%s", ending);
        for (char *letter = name; *letter; letter++) {
            *letter = (char)(*letter >= 'a' ? *letter - 'a' + 'A' : *letter);
        }
        const char *text = text_replace(strchr(programs[i].text, '\n'), "~", " ");
        const char *opening = text_equal(ending, ".as") ? "\nclass A {" : "\n";
        const char *script = text_format("#!/usr/bin/env prairie%s%s", opening, text + 1);
        ProcessResult result = PRAIRIE(support_write(support_folder(), name, script));
        EXPECT_FAILURE(result, 1, programs[i].place);
        EXPECT_TEXT(result.output.bytes, programs[i].output);
    }
}

static void each_line_of_input_is_decoded_alone(void) {
    EXPECT_OUTPUT(PRAIRIE_IN(NULL, "é\n\xE9\n", "-e", "list->(readLine->(), readLine->())"),
                  "['é', 'é']\n");
}

static void expect_refusal(const char *folder, const char *name, const char *cause) {
    ProcessResult result = PRAIRIE_IN(folder, "", name);
    EXPECT_FAILURE(result, 2, cause);
    CU_ASSERT_EQUAL(text_split(result.errors.bytes, "\n").count, 1);
    EXPECT_FAILURE(PRAIRIE_IN(folder, "", "-e", text_format("load '%s'", name)), 1, cause);
}

static void what_is_not_source_gets_one_line(void) {
    const char *folder = support_folder();
    support_write(folder, "folder/x", "");
    support_write(folder, "essay.docx", "PK\3\4");
    support_write(folder, "essay.rtf", "{\\rtf1 print->(1)}");
    support_write(folder, "essay.pdf", "%PDF-1.4");
    expect_refusal(folder, "folder", "it is a folder");
    expect_refusal(folder, "missing.l4", "no such file");
    expect_refusal(folder, "essay.docx", "word-processor");
    expect_refusal(folder, "essay.rtf", "word-processor");
    expect_refusal(folder, "essay.pdf", "PDF");
    expect_refusal(folder, support_prairie, "binary");
    expect_refusal(folder, "/dev/zero", "larger than 64 MiB");
}

void suite_files(void) {
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        support_add(text_format("programs with %s", forms[i].name), every_language_reads_the_form,
                    &forms[i]);
        support_add(text_format("loads and input with %s", forms[i].name),
                    loads_and_input_read_the_form, &forms[i]);
    }
    ADD_TEST(a_script_header_and_a_capital_ending_are_fine);
    ADD_TEST(each_line_of_input_is_decoded_alone);
    ADD_TEST(what_is_not_source_gets_one_line);
}
