#include "prairie/cli/options.h"

#include "prairie/base/escape.h"
#include "prairie/base/limits.h"
#include "prairie/base/output.h"
#include "prairie/base/suggest.h"
#include "prairie/cli/commands.h"
#include "prairie/notation/lexeme.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    char letter;
    const char *value;
    const char *help;
} known[OPTION_KINDS] = {
    [OPTION_EVAL] = {"eval", 'e', "TEXT", "use TEXT as the program, instead of a file"},
    [OPTION_LANGUAGE] = {"lang", 'l', "LANG",
                         "a built-in language, a fork, or a .y, .bnf or .ebnf file"},
    [OPTION_FORMAT] = {"format", 'f', "FORMAT", "text or json; for some views dot, svg or latex"},
    [OPTION_OUTPUT] = {"output", 'o', "FILE", "write to FILE"},
    [OPTION_COMPACT] = {"compact", 0, NULL, "fold chains of single-child rules"},
    [OPTION_MATCHES] = {"matches", 0, NULL, "show every match of the scanner, and why it won"},
    [OPTION_ALL] = {"all", 0, NULL, "show every tree that the rules allow"},
    [OPTION_SHOW] = {"show", 0, "PART", "which part to show; see above"},
    [OPTION_RULE] = {"rule", 0, "N", "show only the scanner's rule N"},
    [OPTION_CONDITION] = {"condition", 0, "NAME", "show only this start condition"},
    [OPTION_MAX_TIME] = {"max-time", 0, "SECONDS",
                         "how long a program, or a search (default 5), may take"},
    [OPTION_RESTRICTED] = {"restricted", 0, NULL,
                           "no files and no environment; load only from its folder"},
    [OPTION_STATE] = {"state", 0, "N", "show only state N"},
    [OPTION_CONSTRUCTION] = {"lr", 0, "KIND",
                             "build the tables as lr0, slr, lalr, ielr or canonical-lr"},
    [OPTION_TOP_DOWN] = {"ll", 0, NULL, "use the predictive table, from the top down"},
    [OPTION_DERIVATION] = {"derivation", 0, "ORDER",
                           "show the leftmost or the rightmost derivation"},
    [OPTION_LEFT_RECURSION] = {"remove-left-recursion", 0, NULL, "direct or indirect"},
    [OPTION_LEFT_FACTOR] = {"left-factor", 0, NULL, "factor out common prefixes"},
    [OPTION_TO] = {"to", 0, "NOTATION", "bnf (the default) or bison"},
    [OPTION_SCANNER] = {"scanner", 0, "FILE",
                        "the flex scanner for a .y file, or none to read token names"},
    [OPTION_SEED] = {"seed", 0, "N", "the same N gives the same sentences"},
    [OPTION_COUNT] = {"count", 0, "N", "how many sentences (default 1) or trees (50)"},
    [OPTION_SIZE] = {"size", 0, "N", "about how many tokens in each (default 20)"},
    [OPTION_PORT] = {"port", 0, "N", "listen on this port, and not on any that is free"},
    [OPTION_PLAIN] = {"plain", 0, NULL, "use no fast node shapes; only the speed changes"},
    [OPTION_MAX_MEMORY] = {"max-memory", 0, "SIZE", "limit the heap, as in 200M (default 1G)"},
    [OPTION_HELP] = {"help", 'h', NULL, "show this help"},
    [OPTION_VERSION] = {"version", 0, NULL, "show the version"},
};

/* What getopt_long returns. The leading '-' of SHORT_OPTIONS makes it hand over operands in order,
 * and the ':' keeps it from printing errors of its own. */
#define SHORT_OPTIONS "-:e:l:f:o:h"
enum { FOUND_OPERAND = 1, FOUND_NO_VALUE = ':', FOUND_LONG = 256 };

static Option option_for(int found) {
    Option option = 0;
    while (option < OPTION_KINDS && found != FOUND_LONG + (int)option &&
           (!known[option].letter || found != known[option].letter)) {
        option++;
    }
    return option;
}

static _Noreturn void reject_option(int found, const char *word) {
    if (found == FOUND_NO_VALUE) {
        escape_usage("%s needs a value", word);
    }
    if (optopt >= FOUND_LONG) {
        escape_usage("--%s takes no value", known[option_for(optopt)].name);
    }
    Strings names = {0};
    for (Option option = 0; option < OPTION_KINDS; option++) {
        VECTOR_PUSH(&names, text_format("--%s", known[option].name));
    }
    const char *typed = optopt ? text_format("-%c", optopt) : text_copy(word, strcspn(word, "="));
    const char *suggestion = suggest_ending(typed, names);
    escape_usage("there is no option %s%s", typed,
                 suggestion[0] ? suggestion : "; 'prairie --help' lists them");
}

/* `prairie scanner` ran a program of that name before there was such a command, and still does. */
static bool is_program_instead(const char *word) {
    const char *problem = NULL;
    return lexeme_is_one_of(word, "lint scanner rewrite new walk serve") &&
           source_read_file(word, &problem);
}

/* Returns whether the words after this one belong to a script. */
static bool take_operand(Options *options, const char *word) {
    if (!options->command && !options->values[OPTION_EVAL] && commands_find(word) &&
        !is_program_instead(word)) {
        options->command = commands_find(word);
        return false;
    }
    VECTOR_PUSH(&options->operands, word);
    return !options->command || options->command == commands_find("run");
}

Options options_parse(int count, char **words) {
    /* These were enough to tell an option from the rest, before others began so. */
    static const struct option abbreviations[] = {
        {"m", true, NULL, FOUND_LONG + OPTION_MAX_MEMORY},
        {"ma", true, NULL, FOUND_LONG + OPTION_MAX_MEMORY},
        {"max", true, NULL, FOUND_LONG + OPTION_MAX_MEMORY},
        {"max-", true, NULL, FOUND_LONG + OPTION_MAX_MEMORY},
        {"p", false, NULL, FOUND_LONG + OPTION_PLAIN},
    };
    struct option long_options[OPTION_KINDS + COUNT_OF(abbreviations) + 1] = {0};
    memcpy(long_options + OPTION_KINDS, abbreviations, sizeof abbreviations);
    for (Option option = 0; option < OPTION_KINDS; option++) {
        long_options[option] = (struct option){known[option].name, known[option].value != NULL,
                                               NULL, FOUND_LONG + (int)option};
    }
    Options options = {0};
    optind = 0;
    for (int found; (found = getopt_long(count, words, SHORT_OPTIONS, long_options, NULL)) != -1;) {
        if (found == FOUND_OPERAND) {
            if (take_operand(&options, optarg)) {
                break;
            }
        } else if (option_for(found) == OPTION_KINDS) {
            reject_option(found, words[optind - 1]);
        } else if (option_for(found) == OPTION_EVAL && options.values[OPTION_EVAL]) {
            escape_usage("there can be only one -e; put all of the program in its text");
        } else {
            options.values[option_for(found)] = optarg ? optarg : "";
        }
    }
    for (int i = optind; i < count; i++) {
        VECTOR_PUSH(&options.operands, words[i]);
    }
    return options;
}

void options_check_taken(const Options *options, const Command *command) {
    for (Option option = 0; option < OPTION_MAX_MEMORY; option++) {
        if (options->values[option] && !(command->options & TAKES(option))) {
            escape_usage("'%s' has no option --%s; see 'prairie %s --help'", command->name,
                         known[option].name, command->name);
        }
    }
}

/* Returns what follows the digits, or NULL if there are none or too many. */
static const char *read_number(const char *text, size_t *number) {
    char *end = NULL;
    errno = 0;
    *number = strtoul(text, &end, 10);
    return isdigit((unsigned char)text[0]) && errno == 0 ? end : NULL;
}

size_t options_number(const Options *options, Option option, size_t usual, size_t least,
                      size_t most) {
    const char *value = options->values[option];
    size_t number = usual;
    const char *rest = value ? read_number(value, &number) : "";
    if (!rest || rest[0] || number < least || number > most) {
        escape_usage("--%s needs a whole number from %zu to %zu, not '%s'", known[option].name,
                     least, most, value);
    }
    return number;
}

size_t options_bytes(const Options *options, Option option) {
    static const char units[] = "KMG";
    const char *value = options->values[option];
    size_t bytes = 0;
    const char *rest = read_number(value, &bytes);
    const char *unit = rest && rest[0] ? strchr(units, toupper((unsigned char)rest[0])) : NULL;
    bool is_sound =
        rest && (!rest[0] ||
                 (unit && (!rest[1] || text_equal(rest + 1, "B") || text_equal(rest + 1, "iB"))));
    size_t scale = unit ? KIBIBYTE << (10 * (unit - units)) : 1;
    if (!is_sound || __builtin_mul_overflow(bytes, scale, &bytes) ||
        bytes < LIMIT_SMALLEST_HEAP_BYTES) {
        escape_usage("--%s needs a size such as 200M or 2G, and at least %zuM, not '%s'",
                     known[option].name, LIMIT_SMALLEST_HEAP_BYTES / MEBIBYTE, value);
    }
    return bytes;
}

double options_seconds(const Options *options, double usual) {
    const char *value = options->values[OPTION_MAX_TIME];
    char *end = "";
    double seconds = value ? strtod(value, &end) : usual;
    if (value && (end[0] || !(seconds > 0 && seconds <= LIMIT_LONGEST_SECONDS))) {
        escape_usage("--max-time needs a number of seconds above 0 and up to %d, not '%s'",
                     LIMIT_LONGEST_SECONDS, value);
    }
    return seconds;
}

size_t options_choice(const Options *options, Option option, const char *choices) {
    const char *value = options->values[option];
    Strings words = text_split(choices, " ");
    for (size_t i = 0; i < words.count; i++) {
        if (!value || text_equal(value, words.items[i])) {
            return i;
        }
    }
    escape_usage("here --%s can be %s, but not '%s'%s", known[option].name,
                 text_enumerate(words, "or"), value, suggest_ending(value, words));
}

void options_print_help(unsigned taken) {
    for (Option option = 0; option < OPTION_KINDS; option++) {
        if (taken & TAKES(option)) {
            const char *letter =
                known[option].letter ? text_format("-%c,", known[option].letter) : "";
            const char *form = text_format("%3s --%s %s", letter, known[option].name,
                                           known[option].value ? known[option].value : "");
            output_format("  %-23s %s\n", form, known[option].help);
        }
    }
}
