/* prairie tokens: what the scanner makes of a program. */
#include "prairie/base/escape.h"
#include "prairie/base/limits.h"
#include "prairie/cli/commands.h"
#include "prairie/cli/subject.h"
#include "prairie/views/json.h"

int command_tokens(const Options *options) {
    Format format = showing_format(options, false);
    Subject subject = subject_open(options);
    const Automaton *automaton = subject.grammar->automaton;
    Tokens tokens = subject.scanning.tokens;
    subject_refuse_above(tokens.count, LIMIT_VIEW_STEPS, "tokens", "this view");
    Sheet sheet = showing_sheet(options);
    if (format == FORMAT_JSON) {
        json_write(&sheet.text, json_of_tokens(automaton, tokens, false), true);
    } else {
        draw_tokens(&sheet, automaton, tokens);
    }
    Diagnostics errors = {0};
    for (const Token *token = tokens.items; token < tokens.items + tokens.count; token++) {
        if (token->symbol == NO_SYMBOL) {
            diagnostics_error(&errors, token->span, "%s",
                              token->error ? token->error : "this is no token of the grammar");
        }
    }
    return subject_finish(&subject, sheet.text, errors);
}
