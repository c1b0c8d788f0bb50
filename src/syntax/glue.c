/* What every scanner and parser needs around it, written once.
 *
 * This file is compiled once for each language, built in or forked, with GLUE_SCANNER and
 * GLUE_PARSER naming the C that flex and bison wrote, and GLUE_LANGUAGE the language. */
#include "prairie/syntax/glue.h"

#include <string.h>

/* Five parsers share one program, so what each exports starts with its language's name. */
#define JOIN(language, name) language##_##name
#define EXPORTED(language, name) JOIN(language, name)
#define yyparse EXPORTED(GLUE_LANGUAGE, parse)
#define yydebug EXPORTED(GLUE_LANGUAGE, debug)

/* ---- flex ---- */

/* Clearing the value keeps a rule that forgets to set it from passing on the last token's. */
#define YY_USER_ACTION                                                                             \
    *yylloc = glue_match(yyextra, yytext, (size_t)yyleng, yy_act, YY_START);                       \
    memset(yylval, 0, sizeof *yylval);
/* Flex repeats an <<EOF>> action that does not end the scan, perhaps for ever. */
#define YY_BREAK                                                                                   \
    if (yy_act <= YY_END_OF_BUFFER) {                                                              \
        ends_in_a_row = 0;                                                                         \
        break;                                                                                     \
    }                                                                                              \
    if (++ends_in_a_row > MOST_ENDS) {                                                             \
        ends_in_a_row = 0;                                                                         \
        yyterminate();                                                                             \
    }                                                                                              \
    break;
enum { MOST_ENDS = 1000 };
static int ends_in_a_row;
#define YY_FATAL_ERROR(message) glue_scanner_failure(message)
/* All of the text is in the buffer, but input() asks for more when it comes to the end. */
#define YY_INPUT(buffer, result, size) (result) = 0
/* In a fork, flex's own macro is renamed to make way for this one. */
#ifdef GLUE_WRAPS_YYLESS
#define yyless(kept)                                                                               \
    do {                                                                                           \
        flex_yyless(kept);                                                                         \
        *yylloc = glue_shorten(yyextra, (size_t)yyleng);                                           \
    } while (0)
#endif

#include GLUE_SCANNER /* NOLINT(bugprone-suspicious-include) */

/* The scanner lives in collected memory, so an error can abandon it at any point. */
void *yyalloc(yy_size_t size, yyscan_t flex) {
    (void)flex;
    return glue_allocate(size);
}

void *yyrealloc(void *block, yy_size_t size, yyscan_t flex) {
    (void)flex;
    return glue_resize(block, size);
}

void yyfree(void *block, yyscan_t flex) {
    (void)block, (void)flex;
}

static void *open_scanner(Scanner *scanner) {
    yyscan_t flex = NULL;
    (void)yy_fatal_error;
    yylex_init_extra(scanner, &flex);
    return flex;
}

static void feed_scanner(void *flex, char *buffer, size_t start, size_t size) {
    yy_scan_buffer(buffer, size, flex)->yy_buf_pos += start;
    yy_load_buffer_state(flex);
}

static int next_code(void *flex, Span *span) {
    YYSTYPE unused;
    return yylex(&unused, span, flex);
}

/* ---- bison ---- */

#undef yylval
#undef yylloc

/* The collector must see the nodes on the parser's stack. */
#define YYMALLOC(size) glue_allocate(size)
#define YYFREE(block) ((void)(block))
#define YYMAXDEPTH glue_deepest_nesting

/* An empty rule with no action would leave garbage in $$; make that a missing node instead. */
#define YYLLOC_DEFAULT(current, right, count)                                                      \
    do {                                                                                           \
        (current) = glue_reduce(right, count, yyn >= 0 && yyn <= YYNRULES ? yyrline[yyn] : 0);     \
        if ((count) == 0) {                                                                        \
            memset(&yyval, 0, sizeof yyval);                                                       \
        }                                                                                          \
    } while (0)

#define yyerror(place, tree, flex, message) glue_parser_error(*(place), message)

#include GLUE_PARSER /* NOLINT(bugprone-suspicious-include) */

static int scan_token(void *flex, Span *span) {
    int code = next_code(flex, span);
    return code <= 0 ? 0 : (int)YYTRANSLATE(code);
}

/* Under api.token.raw a token's code is its symbol's number. */
static int error_code(void) {
    return YYTRANSLATE(1) == 1 ? 1 : 256;
}

static int parse_program(void *flex, Node **tree) {
    return yyparse(tree, flex);
}

__attribute__((visibility("default"))) const Generated EXPORTED(GLUE_LANGUAGE, generated) = {
    open_scanner, feed_scanner, scan_token, error_code, parse_program, &yydebug};
