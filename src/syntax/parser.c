/* The generated parser only has to build the tree of a correct program, and stops at the first
 * error. Explaining errors is left to recovery.c, which goes over the text again. So the grammars
 * need no `error` rules, and a correct program pays nothing for good messages. */
#include "prairie/syntax/parser.h"

#include "prairie/base/escape.h"
#include "prairie/base/limits.h"
#include "prairie/syntax/assemble.h"
#include "prairie/syntax/recovery.h"
#include "prairie/syntax/scanner.h"

typedef struct {
    Syntax *syntax;
    Span input;
    Node *tree;
    Span reduced; /* what the running action is building, and where it is in the grammar */
    int rule_line;
    uint32_t reductions;
    Span error_place;
    const char *error;
    Diagnostics found;
    void (*check)(Node *program); /* if this is a checking pass, and no parse */
    Diagnostics said;             /* by a fork's own C */
} Parse;

/* Constructors take no parser, which keeps actions short. Parses never nest. */
static Parse *current;

const int glue_deepest_nesting = LIMIT_NESTING;

void *glue_allocate(size_t size) {
    return memory_allocate(size);
}

void *glue_resize(void *block, size_t size) {
    return memory_resize(block, size);
}

Span glue_reduce(const Span *right, int count, int rule_line) {
    uint32_t before = right[0].source ? right[0].end : current->input.start;
    Span span = {current->input.source, before, before};
    for (int i = 1; i <= count; i++) {
        if (right[i].end > right[i].start) { /* an empty rule has no text to cover */
            span.start = span.end > span.start ? span.start : right[i].start;
            span.end = right[i].end;
        }
    }
    current->reduced = span;
    current->rule_line = rule_line;
    ast_reduction = ++current->reductions;
    memory_blame(span);
    return span;
}

void glue_parser_error(Span place, const char *message) {
    if (!current->error) {
        current->error_place = place.source ? place : current->reduced;
        current->error = text_format("%s", message);
    }
}

bool parser_ignores_case(void) {
    return current && current->syntax->ignores_case;
}

/* A scanner also runs for the views and the REPL, outside any parse. It is not heard then. */
static void say(Span place, const char *message, bool is_warning) {
    if (current) {
        diagnostics_error(&current->said, place, "%s", message)->is_warning = is_warning;
    }
}

void prairie_error(Span at, const char *format, ...) {
    say(at, TEXT_FORMAT_ARGUMENTS(format), false);
}

void prairie_warning(Span at, const char *format, ...) {
    say(at, TEXT_FORMAT_ARGUMENTS(format), true);
}

void parser_reject_action(const char *problem) {
    if (current && current->check) {
        escape_error(NOWHERE, "fork_check builds a wrong tree: %s", problem);
    }
    if (!current) {
        escape_error(NOWHERE, "a scanner action builds a wrong tree: %s", problem);
    }
    escape_error(current->reduced, "the rule at %s:%d builds a wrong tree: %s",
                 current->syntax->grammar_path, current->rule_line, problem);
}

static void run_parser(void *context) {
    enum { PARSED = 0, STACK_EXHAUSTED = 2 };
    Parse *parse = context;
    Scanner *scanner = scanner_open(parse->syntax, parse->input);
    int result = parse->syntax->generated->parse(scanner->flex, &parse->tree);
    if (result == STACK_EXHAUSTED) {
        escape_error(scanner->token.span,
                     "the program is nested too deeply here: the parser's stack holds %d symbols",
                     LIMIT_NESTING);
    }
    if (scanner->token.error) {
        glue_parser_error(scanner->token.span, scanner->token.error);
    }
    parse->tree = result == PARSED && !parse->error ? assemble_program(parse->tree) : NULL;
}

static void find_errors(void *context) {
    Parse *parse = context;
    recovery_find_errors(parse->syntax, parse->input, &parse->found);
}

/* The parser's own brief word is the last resort: when the text is a sentence and an action gave
 * up, or when there is no memory to go over a huge text again. */
static void explain_failure(Parse *parse, Diagnostics *errors) {
    Escape ignored;
    escape_try(find_errors, parse, &ignored);
    diagnostics_add_all(errors, parse->found);
    if (parse->found.count == 0 && !diagnostics_have_error(&parse->said)) {
        diagnostics_error(errors, parse->error ? parse->error_place : parse->reduced, "%s",
                          parse->error ? parse->error : "an action of the grammar stops here");
    }
}

static bool attempt(void (*work)(void *context), Parse *parse, Diagnostics *errors) {
    Escape escape;
    current = parse;
    bool returned = escape_try(work, parse, &escape);
    current = NULL;
    ast_reduction = 0;
    diagnostics_add_all(errors, parse->said);
    diagnostics_add_all(errors, returned ? (Diagnostics){0} : escape.errors);
    return returned;
}

Node *parser_parse(Syntax *syntax, Span input, Diagnostics *errors) {
    Parse parse = {.syntax = syntax, .input = input};
    parse.reduced = (Span){input.source, input.start, input.start};
    memory_blame(parse.reduced);
    if (!attempt(run_parser, &parse, errors)) {
        return NULL;
    }
    if (!parse.tree) {
        explain_failure(&parse, errors);
    }
    return parse.tree;
}

static void run_check(void *context) {
    const Parse *parse = context;
    parse->check(parse->tree);
}

bool parser_check(Syntax *syntax, void (*check)(Node *program), Node *program,
                  Diagnostics *errors) {
    return attempt(run_check, &(Parse){.syntax = syntax, .tree = program, .check = check}, errors);
}
