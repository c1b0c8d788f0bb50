/* Prefix: its variables and functions are globals, and its grammar calls these built-ins. */
#include "prairie/base/escape.h"
#include "prairie/base/output.h"
#include "prairie/languages/builtin.h"
#include "prairie/languages/language.h"
#include "prairie/syntax/mistake.h"

#include <math.h>

static Value sine(const Call *call) {
    return value_float(sin(builtin_number(call, 0)));
}

static Value cosine(const Call *call) {
    return value_float(cos(builtin_number(call, 0)));
}

static Value exponential(const Call *call) {
    return value_float(exp(builtin_number(call, 0)));
}

static Value logarithm(const Call *call) {
    return value_float(log(builtin_number(call, 0)));
}

static Value end_after_this_item(const Call *call) {
    frame_machine(call->frame)->is_ending = true;
    return value_float(0);
}

static Value unrecognized(const Call *call) {
    const String *word = builtin_string(call, 0);
    output_format("unrecognized expression: %s\n", word->bytes);
    frame_machine(call->frame)->status = STATUS_ERROR;
    return value_float(NAN);
}

static const Builtin builtins[] = {
    {"sin", sine, 1, 1, PRIMITIVE_NONE},
    {"cos", cosine, 1, 1, PRIMITIVE_NONE},
    {"exp", exponential, 1, 1, PRIMITIVE_NONE},
    {"log", logarithm, 1, 1, PRIMITIVE_NONE},
    {"sqrt", builtin_square_root, 1, 1, PRIMITIVE_NONE},
    {"exit", end_after_this_item, 0, 0, PRIMITIVE_NONE},
    {"unrecognized", unrecognized, 1, 1, PRIMITIVE_NONE},
    {0},
};

/* Within a function the parameter x hides the global one, which stays 0. */
static void define_globals(Machine *machine) {
    static const char *const variables[] = {"a", "b", "c", "x"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        machine_define(machine, variables[i], value_float(0));
    }
    builtin_define_all(machine, builtins);
}

static const char *hint(const Mistake *mistake) {
    if (!mistake_has(mistake, 0, "}")) {
        return NULL;
    }
    if (mistake_has(mistake, -1, "{")) {
        return "a block cannot be empty";
    }
    return mistake_open_bracket(mistake->syntax, mistake->stack) ? "an operand is missing"
                                                                 : "no block is open";
}

static const Wording wording = {
    .phrases = (const Phrase[]){{"an expression", "expr", false}, {0}},
    .brackets = "{ }",
    .stops_at_first_error = true,
    .hint = hint,
};

LANGUAGE_SYNTAX(prefix, wording);

const Language language_prefix = {
    .name = "prefix",
    .summary = "a grammar that needs no precedence",
    .syntax = &syntax,
    .dialect = {.ending = ".pfx", .style = {.has_only_floats = true}},
    .define_globals = define_globals,
    .echo = ECHO_ALL,
    .echo_prefix = "result: ",
    .repl = {.prompt = ">> ",
             .echo = ECHO_ALL,
             .reads_single_items = true,
             .prompts_each_item = true},
};
