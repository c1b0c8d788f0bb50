/* Steps bison's tables over the tokens. At each error it reports, repairs and goes on. */
#include "prairie/syntax/recovery.h"

#include "prairie/base/limits.h"
#include "prairie/syntax/repair.h"

#include <string.h>

/* Errors met, reported or not, before giving up. */
enum { MOST_ATTEMPTS = 5 * LIMIT_ERRORS };

/* Returns the index of the first token that the parser cannot take, or the count if none. */
static size_t read_on(Reading *reading, const Stack *stack, size_t index) {
    const Automaton *automaton = syntax_automaton(reading->syntax);
    for (; index < reading->tokens.count; index++) {
        reading->before[index] = stack;
        stack = stepper_feed(automaton, stack, reading->tokens.items[index].symbol, index);
        if (!stack) {
            break;
        }
    }
    return index;
}

/* Whether this error is only an echo of the last one, which was at the token `last`. */
static bool is_echo(const Reading *reading, const Mistake *mistake, size_t last, bool was_cut) {
    if (was_cut && mistake_has(mistake, 0, reading->syntax->wording->continuations)) {
        return true;
    }
    if (reading->tokens.items[mistake->index].symbol == SYMBOL_END) {
        return was_cut || last + 1 >= mistake->index;
    }
    for (size_t i = last + 1; i <= mistake->index; i++) {
        if (repair_is_boundary(reading, i)) {
            return false;
        }
    }
    return true;
}

/* After a forgotten quote, strings and program text change places for the rest of the file. So a
 * string that runs over lines and ends on the line of the error is the likely cause. */
static const Token *runaway_string(Tokens tokens, size_t index) {
    while (!mistake_starts_line(tokens, index)) {
        Span span = tokens.items[--index].span;
        if (memchr(span_bytes(span), '\n', span_length(span))) {
            return &tokens.items[index];
        }
    }
    return NULL;
}

static bool explain_by_runaway_string(const Mistake *mistake, Diagnostic *error) {
    const Token *string = runaway_string(mistake->tokens, mistake->index);
    if (!string || !mistake->tokens.items[mistake->tokens.count - 2].is_unclosed) {
        return false;
    }
    error->note_place = string->span;
    error->note = "this string runs past the end of its line; is its closing quote missing?";
    return true;
}

bool recovery_find_errors(Syntax *syntax, Span input, Diagnostics *errors) {
    Tokens tokens = scanner_all_tokens(syntax, input);
    scanner_add_end(&tokens, input);
    Reading reading = repair_begin(syntax, tokens);
    size_t reported = 0;
    size_t last = 0;
    Repair repair = {0};
    size_t index = read_on(&reading, stepper_start(), 0);
    for (int i = 0; i < MOST_ATTEMPTS && index < reading.tokens.count; i++) {
        Mistake mistake = {syntax, reading.tokens, index, .stack = reading.before[index]};
        bool is_new = reported == 0 || !is_echo(&reading, &mistake, last, repair.is_cut);
        bool is_last = reading.tokens.items[index].is_unclosed;
        repair = repair_find(&reading, &mistake);
        if (is_new) {
            mistake_report(&mistake, errors);
            is_last |= explain_by_runaway_string(&mistake, VECTOR_LAST(errors));
            is_last |= ++reported > LIMIT_ERRORS;
        }
        if (is_last || repair.reach == 0 || syntax->wording->stops_at_first_error) {
            break;
        }
        last = index;
        index = read_on(&reading, repair_apply(&reading, repair), repair.end);
    }
    return reported > 0;
}
