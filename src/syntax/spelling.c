/* How each terminal is written. The grammar cannot say: an alias is only a label, and a user may
 * have renamed the keyword in the scanner alone. So likely texts are put to the scanner itself,
 * and it says which token each one is. */
#include "prairie/base/escape.h"
#include "prairie/notation/flex_file.h"
#include "prairie/syntax/scanner.h"

#include <ctype.h>
#include <string.h>

/* A few of each open class of token that languages tend to have. */
static const char *const examples[] = {
    "n", "m", "k", "total", "1", "2", "3", "10", "0.5", "2.5", "'a'", "'hi'", "\"hi\"",
};

typedef struct {
    Syntax *syntax;
    const char *text;
    Tokens tokens;
} Trial;

static void run_trial(void *context) {
    Trial *trial = context;
    trial->tokens = scanner_all_tokens(trial->syntax, source_program(source_new("", trial->text)));
}

/* The token that `text` is, whole, after the token `before` (or after none), or else NO_SYMBOL. */
static int token_of(Syntax *syntax, const char *before, const char *text) {
    Trial trial = {syntax, before ? text_format("%s %s", before, text) : text, {0}};
    Escape ignored;
    if (!escape_try(run_trial, &trial, &ignored) || trial.tokens.count != (before ? 2 : 1)) {
        return NO_SYMBOL;
    }
    const Token *token = &VECTOR_LAST(&trial.tokens);
    return span_is(token->span, text) ? token->symbol : NO_SYMBOL;
}

/* Each alternative of a pattern, as it would read if it were plain text, quoted or not. */
static void add_alternatives(Strings *candidates, const char *pattern) {
    Text text = {0};
    bool is_quoted = false;
    for (; *pattern; pattern++) {
        if (*pattern == '"') {
            is_quoted = !is_quoted;
        } else if (*pattern == '|' && !is_quoted) {
            VECTOR_PUSH(candidates, text_string(&text));
            text = (Text){0};
        } else {
            pattern += pattern[0] == '\\' && pattern[1];
            text_add_bytes(&text, pattern, 1);
        }
    }
    VECTOR_PUSH(candidates, text_string(&text));
}

static Strings fixed_candidates(Syntax *syntax) {
    const Automaton *automaton = syntax_automaton(syntax);
    Strings candidates = {0};
    for (int symbol = 0; symbol < automaton_symbol_count(automaton); symbol++) {
        const char *literal = automaton_literal(automaton, symbol);
        if (literal) {
            VECTOR_PUSH(&candidates, literal);
        }
    }
    const FlexFile *scanner = flex_file_read(source_new("", syntax->scanner_text));
    for (size_t i = 0; i < scanner->rules.count; i++) {
        add_alternatives(&candidates, scanner->rules.items[i].pattern.text);
    }
    for (int character = '!'; character <= '~'; character++) {
        if (ispunct(character)) {
            VECTOR_PUSH(&candidates, text_format("%c", character));
        }
    }
    return candidates;
}

/* Tries the examples, for terminals that have no fixed spelling. */
static void find_classes(Syntax *syntax, Spelling *spellings, const char *before, Strings skipped) {
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        int symbol = token_of(syntax, before, examples[i]);
        if (symbol > SYMBOL_ERROR && !spellings[symbol].is_fixed &&
            !text_is_among(examples[i], skipped) &&
            !text_is_among(examples[i], spellings[symbol].texts)) {
            VECTOR_PUSH(&spellings[symbol].texts, examples[i]);
        }
    }
}

static const Spelling *find_spellings(Syntax *syntax) {
    int count = automaton_symbol_count(syntax_automaton(syntax));
    Spelling *spellings = NEW_ARRAY(Spelling, (size_t)count);
    Strings candidates = fixed_candidates(syntax);
    find_classes(syntax, spellings, NULL, candidates);
    for (size_t i = 0; i < candidates.count; i++) {
        int symbol = token_of(syntax, NULL, candidates.items[i]);
        if (symbol > SYMBOL_ERROR && spellings[symbol].texts.count == 0) {
            spellings[symbol].is_fixed = true;
            VECTOR_PUSH(&spellings[symbol].texts, candidates.items[i]);
        }
    }
    /* Under a start condition, a token exists only after another: a path after `import`. */
    for (int symbol = 0; symbol < count; symbol++) {
        if (spellings[symbol].is_fixed) {
            find_classes(syntax, spellings, spellings[symbol].texts.items[0], candidates);
        }
    }
    return spellings;
}

const Spelling *syntax_spelling(Syntax *syntax, int terminal) {
    if (!syntax->spellings) {
        syntax->spellings = find_spellings(syntax);
    }
    return &syntax->spellings[terminal];
}

Strings syntax_keywords(Syntax *syntax) {
    Strings keywords = {0};
    for (int symbol = 0; symbol < automaton_symbol_count(syntax_automaton(syntax)); symbol++) {
        const Spelling *spelling = syntax_spelling(syntax, symbol);
        if (spelling->is_fixed && isalpha((unsigned char)spelling->texts.items[0][0])) {
            VECTOR_PUSH(&keywords, spelling->texts.items[0]);
        }
    }
    return keywords;
}
