#include "prairie/projects/foreign.h"

#include "prairie/base/escape.h"
#include "prairie/base/limits.h"
#include "prairie/base/suggest.h"
#include "prairie/base/utf8.h"
#include "prairie/tools/workshop.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

EMBED_FILE(foreign_driver, "src/projects/wrapper.c");

static Strings header_lines(const Grammar *grammar) {
    return text_split(grammar->header ? grammar->header : "", "\n");
}

/* Under `%define api.token.raw` a token's code is its symbol's number, whatever the report says. */
static int symbol_of_code(const Grammar *grammar, int code) {
    const Automaton *automaton = grammar->automaton;
    if (!grammar->has_raw_codes) {
        return automaton_symbol_of_code(automaton, code);
    }
    return code < automaton_symbol_count(automaton) && automaton_is_token(automaton, code)
               ? code
               : NO_SYMBOL;
}

/* ---- Token names ---- */

/* What `%define api.token.prefix {TOK_}` puts before each name in C, but not in the grammar. */
static const char *token_prefix(const Grammar *grammar) {
    const char *setting = strstr(grammar->source->text.bytes, "api.token.prefix");
    Strings words =
        text_split(setting ? text_copy(setting, strcspn(setting, "\n")) : "", " \t{}\"");
    return words.count > 1 ? words.items[1] : "";
}

/* The report knows a token with an alias by that alone. Its C name is in the header: `IF = 258,` */
static Table names_of_tokens(const Grammar *grammar) {
    const Automaton *automaton = grammar->automaton;
    const char *prefix = token_prefix(grammar);
    Table names = {0};
    Strings lines = header_lines(grammar);
    for (size_t i = 0; i < lines.count; i++) {
        Strings words = text_split(lines.items[i], " ,");
        bool is_member = words.count > 2 && text_equal(words.items[1], "=");
        int code = is_member ? (int)strtol(words.items[2], NULL, 10) : 0;
        int symbol = symbol_of_code(grammar, code);
        if (automaton_is_token(automaton, symbol)) {
            const char *name = words.items[0];
            name += text_starts_with(name, prefix) ? strlen(prefix) : 0;
            table_set(&names, symbol_named(name), automaton->symbols.items[symbol]);
        }
    }
    for (int symbol = 0; symbol < automaton_symbol_count(automaton); symbol++) {
        const char *literal = automaton_literal(automaton, symbol);
        if (literal && symbol != SYMBOL_END && !table_get(&names, symbol_named(literal))) {
            table_set(&names, symbol_named(literal), automaton->symbols.items[symbol]);
        }
    }
    for (int symbol = 0; symbol < automaton_symbol_count(automaton); symbol++) {
        if (automaton_is_token(automaton, symbol)) {
            table_set(&names, symbol_named(automaton_name(automaton, symbol)),
                      automaton->symbols.items[symbol]);
        }
    }
    return names;
}

static const char *explain_unknown(const Table *names, Span word, size_t unknown_so_far) {
    Strings known = {0};
    for (size_t i = 0; i < names->capacity && unknown_so_far < LIMIT_ERRORS; i++) {
        if (names->entries[i].key) {
            VECTOR_PUSH(&known, symbol_shown(names->entries[i].key));
        }
    }
    return text_format("'%s' is not the name of a token%s", span_shown(word),
                       suggest_ending(span_shown(word), known));
}

/* A quoted name may have spaces in it. */
static size_t word_length(const Table *names, const char *word) {
    const char *closer = strchr("\"'", word[0]) ? strchr(word + 1, word[0]) : NULL;
    size_t quoted = closer ? (size_t)(closer + 1 - word) : 0;
    return closer && table_get(names, symbol_intern(word, quoted)) ? quoted
                                                                   : strcspn(word, " \t\n");
}

Tokens foreign_read_names(const Grammar *grammar, Source *source) {
    Table names = names_of_tokens(grammar);
    const char *text = source->text.bytes;
    Tokens tokens = {0};
    size_t unknown = 0;
    for (size_t start = 0; text[start += strspn(text + start, " \t\n")];) {
        size_t length = word_length(&names, text + start);
        Span span = {source, (uint32_t)start, (uint32_t)(start + length)};
        const GrammarSymbol *symbol = table_get(&names, symbol_intern(text + start, length));
        VECTOR_PUSH(&tokens,
                    (Token){symbol ? symbol->number : NO_SYMBOL, span,
                            .error = symbol ? NULL : explain_unknown(&names, span, unknown++)});
        start += length;
    }
    return tokens;
}

/* ---- The project's own scanner ---- */

typedef struct {
    const Grammar *grammar;
    Source *source;
    const char *obstacle; /* why the scanner does not build, if it does not */
    Tokens tokens;
} Scan;

/* What a scanner expects its parser to define. The header says `extern YYSTYPE yylval;`, with
 * whatever prefix the grammar chose. Each is weak, in case the scanner has its own. */
static const char *stand_ins(const Grammar *grammar) {
    Strings prefixes = text_split("yy", "");
    Strings lines = header_lines(grammar);
    for (size_t i = 0; i < lines.count; i++) {
        Strings words = text_split(lines.items[i], " ;");
        if (words.count == 3 && text_equal(words.items[0], "extern") &&
            text_ends_with(words.items[2], "lval") && !text_equal(words.items[2], "yylval")) {
            VECTOR_PUSH(&prefixes,
                        text_copy(words.items[2], strlen(words.items[2]) - strlen("lval")));
        }
    }
    Text code = {0};
    for (size_t i = 0; i < prefixes.count; i++) {
        text_add(&code, text_replace("#include <stdio.h>\n"
                                     "__attribute__((weak)) long double @lval[4096], @lloc[4096];\n"
                                     "__attribute__((weak)) int @wrap(void) { return 1; }\n"
                                     "__attribute__((weak)) int @parse(void) { return 0; }\n"
                                     "__attribute__((weak)) int @error(const char *message) {\n"
                                     "    return puts(message);\n"
                                     "}\n",
                                     "@", prefixes.items[i]));
    }
    return text_string(&code);
}

static const char *first_complaint(const Workshop *workshop, const ProcessResult *result) {
    Strings lines = text_split(workshop_translate(workshop, result->errors.bytes), "\n");
    for (size_t i = 0; i < lines.count; i++) {
        const char *undefined = strstr(lines.items[i], "undefined reference");
        if (undefined || strstr(lines.items[i], "error")) {
            return undefined ? undefined : lines.items[i];
        }
    }
    return lines.count > 0 ? lines.items[0] : "no reason given";
}

/* Returns what stands in the way, or NULL. */
static const char *build_scanner(const Workshop *workshop, const Grammar *grammar) {
    bool includes_header = false;
    workshop_write(workshop, WORKSHOP_HEADER, grammar->header ? grammar->header : "");
    ProcessResult result = workshop_run_flex(workshop, &includes_header);
    if (!process_succeeded(&result)) {
        return first_complaint(workshop, &result);
    }
    const char *code = workshop_read(workshop, WORKSHOP_SCANNER_CODE);
    if (code && strstr(code, "struct yyguts_t")) {
        return "it is reentrant, and only a classic scanner can be called without its parser";
    }
    workshop_write(workshop, "driver.c", foreign_driver);
    workshop_write(workshop, "stand-ins.c", stand_ins(grammar));
    result = workshop_run_compiler(
        workshop, text_format("-w -fcommon -DDRIVER_SCANNER=\"" WORKSHOP_SCANNER_CODE "\" %s "
                              "-o scanner driver.c stand-ins.c -lm",
                              includes_header ? "" : "-DDRIVER_HEADER=\"" WORKSHOP_HEADER "\""));
    return process_succeeded(&result) ? NULL : first_complaint(workshop, &result);
}

static uint32_t clamp(long offset, uint32_t least, size_t most) {
    return offset < least ? least : (size_t)offset > most ? (uint32_t)most : (uint32_t)offset;
}

/* Flex's `.` matches one byte, but the bytes of one stray character are one mistake. */
static void add_token(Tokens *tokens, Token token) {
    if (token.symbol == NO_SYMBOL && utf8_is_continuation(*span_bytes(token.span)) &&
        tokens->count > 0 && VECTOR_LAST(tokens).symbol == NO_SYMBOL) {
        VECTOR_LAST(tokens).span.end = token.span.end;
    } else {
        VECTOR_PUSH(tokens, token);
    }
}

/* Returns whether the scanner reached the end of its input. */
static bool read_tokens(Scan *scan, char *lines) {
    size_t length = scan->source->text.length;
    Span span = {scan->source, 0, 0};
    while (strchr(lines, '\n')) {
        long code = strtol(lines, &lines, 10);
        if (code <= 0) {
            return true;
        }
        span.start = clamp(strtol(lines, &lines, 10), span.start, length);
        span.end = clamp(strtol(lines, &lines, 10), span.start, length);
        int symbol = symbol_of_code(scan->grammar, (int)code);
        add_token(&scan->tokens, (Token){.symbol = symbol, .span = span});
        lines++;
    }
    return false;
}

static void build_and_scan(Workshop *workshop, void *context) {
    Scan *scan = context;
    scan->obstacle = build_scanner(workshop, scan->grammar);
    if (scan->obstacle) {
        return;
    }
    ProcessResult result =
        process_run((ProcessRequest){WORDS(workshop_path(workshop, "scanner")), workshop->folder,
                                     scan->source->text, LIMIT_SCANNER_SECONDS});
    if (result.errors.bytes[strspn(result.errors.bytes, " \t\n")]) {
        diagnostics_remark("the scanner printed: %s", result.errors.bytes);
    }
    if (!read_tokens(scan, result.output.bytes)) {
        uint32_t end = scan->tokens.count > 0 ? VECTOR_LAST(&scan->tokens).span.end : 0;
        const char *how = result.end == PROCESS_STOPPED   ? "did not finish"
                          : result.end == PROCESS_CRASHED ? "crashed"
                                                          : "stopped";
        VECTOR_PUSH(&scan->tokens,
                    (Token){NO_SYMBOL,
                            {scan->source, end, end},
                            .error = text_format("the scanner %s %s after this point",
                                                 workshop->scanner->name, how)});
    }
}

Tokens foreign_scan(const Grammar *grammar, Source *source) {
    const char *instead = "so the input is read as token names separated by spaces";
    if (!grammar->scanner) {
        diagnostics_remark("%s has no scanner beside it (see --scanner), %s", grammar->name,
                           instead);
        return foreign_read_names(grammar, source);
    }
    Scan scan = {.grammar = grammar, .source = source};
    workshop_use(&(Workshop){.grammar = grammar->source, .scanner = grammar->scanner}, NULL,
                 build_and_scan, &scan);
    if (scan.obstacle) {
        diagnostics_remark("the scanner %s cannot be built alone (%s), %s", grammar->scanner->name,
                           scan.obstacle, instead);
        return foreign_read_names(grammar, source);
    }
    return scan.tokens;
}
