/* The commands for changing a grammar and seeing what that did. */
#include "prairie/base/escape.h"
#include "prairie/base/limits.h"
#include "prairie/base/process.h"
#include "prairie/cli/commands.h"
#include "prairie/cli/operands.h"
#include "prairie/cli/showing.h"
#include "prairie/lab/compare.h"
#include "prairie/lab/fork.h"
#include "prairie/lab/generate.h"

#include <unistd.h>

int command_fork(const Options *options) {
    operands_expect(options, 2, 2);
    const char *folder = options->operands.items[1];
    fork_create(options->operands.items[0], folder);
    Fork fork = fork_read(folder);
    output_format("Edit %s and %s, then try:\n\n    prairie repl --lang %s\n\n"
                  "The folder's README.md has some ideas.\n",
                  text_safe(fork.scanner->name), text_safe(fork.grammar->name),
                  text_safe(fork_argument(folder)));
    return STATUS_SUCCESS;
}

int command_generate(const Options *options) {
    enum { USUAL_SIZE = 20 };
    operands_expect(options, 0, options->values[OPTION_LANGUAGE] ? 0 : 1);
    size_t unplanned = (size_t)(process_clock() * 1e9) ^ (size_t)getpid();
    uint64_t seed = options_number(options, OPTION_SEED, unplanned, 0, SIZE_MAX);
    size_t count = options_number(options, OPTION_COUNT, 1, 0, LIMIT_SENTENCES);
    size_t size = options_number(options, OPTION_SIZE, USUAL_SIZE, 1, LIMIT_SENTENCE_TOKENS);
    const Grammar *grammar = showing_grammar(options, operands_grammar_name(options));
    Sentences sentences = generate_prepare(grammar);
    Text text = {0};
    for (size_t i = 0; i < count; i++) {
        text_add_format(&text, "%s\n",
                        text_safe(generate_sentence(grammar, &sentences, size, &seed)));
    }
    showing_deliver(options, grammar, text);
    return STATUS_SUCCESS;
}

/* ---- compare ---- */

static Strings rule_texts(const Automaton *automaton) {
    Strings texts = {0};
    for (int i = 1; i < (int)automaton->rules.count; i++) {
        VECTOR_PUSH(&texts, automaton_rule_text(automaton, i, NO_DOT));
    }
    return texts;
}

/* Returns how many of the rules are not among the others. */
static size_t draw_rules_not_among(Sheet *sheet, Strings rules, Strings others, const char *sign) {
    size_t count = 0;
    for (size_t i = 0; i < rules.count; i++) {
        if (!text_is_among(rules.items[i], others)) {
            sheet_add_cell(sheet, sign[0] == 'a' ? COLOUR_GREEN : COLOUR_RED,
                           text_format("  %-8s %s", sign, rules.items[i]), 0);
            sheet_end_line(sheet);
            count++;
        }
    }
    return count;
}

static void draw_changes(Sheet *sheet, const Grammar *const grammars[2]) {
    Strings rules[] = {rule_texts(grammars[0]->automaton), rule_texts(grammars[1]->automaton)};
    sheet_add_heading(sheet,
                      text_format("Rules, from %s to %s", grammars[0]->name, grammars[1]->name));
    size_t removed = draw_rules_not_among(sheet, rules[0], rules[1], "removed");
    size_t added = draw_rules_not_among(sheet, rules[1], rules[0], "added");
    text_add(&sheet->text, added + removed == 0 ? "  none added or removed\n" : "");

    sheet_add_heading(sheet, "Automata");
    for (int side = 0; side < 2; side++) {
        const Automaton *automaton = grammars[side]->automaton;
        Conflicts conflicts = conflicts_find(automaton);
        text_add_format(&sheet->text, "  %s has %s and %s\n", text_safe(grammars[side]->name),
                        text_count(automaton->states.count, "state"),
                        conflicts_describe(&conflicts));
    }
}

static void draw_reading(Sheet *sheet, const Grammar *grammar, Source *sentence, Tokens tokens) {
    Parsing parsing = parsing_run(grammar->automaton, sentence, tokens, LIMIT_VIEW_STEPS);
    Tree *tree = tree_of_parsing(&parsing);
    const Token *last = &parsing.tokens.items[VECTOR_LAST(&parsing.trace.steps).token];
    const char *where =
        last->symbol == SYMBOL_END ? "its end" : text_format("'%s'", span_shown(last->span));
    sheet_add_heading(sheet, tree->is_unfinished
                                 ? text_format("%s rejects it at %s", grammar->name, where)
                                 : text_format("%s reads it as", grammar->name));
    tree_compact(tree);
    draw_tree(sheet, tree);
}

static void draw_difference(Sheet *sheet, const Grammar *const grammars[2],
                            const Difference *found) {
    if (!found->sentence) {
        sheet_add_heading(sheet, "No difference found");
        text_add_format(
            &sheet->text,
            "  The search tried %s, of up to %s, and both grammars treated each alike.\n"
            "  That is evidence, not a proof.\n",
            text_count(found->sentences_tried, "sentence"),
            text_count(found->longest_tried, "token"));
        return;
    }
    sheet_add_heading(sheet, found->is_accepted[0] && found->is_accepted[1]
                                 ? "A sentence that they group differently"
                                 : text_format("A sentence that only %s accepts",
                                               grammars[found->is_accepted[1]]->name));
    text_add_format(&sheet->text, "  %s\n",
                    found->length > 0 ? text_safe(found->sentence->text.bytes) : "(the empty one)");
    for (int side = 0; side < 2; side++) {
        draw_reading(sheet, grammars[side], found->sentence, found->tokens[side]);
    }
}

int command_compare(const Options *options) {
    operands_expect(options, 2, 2);
    const Grammar *grammars[2];
    for (int side = 0; side < 2; side++) {
        grammars[side] = showing_grammar(options, options->operands.items[side]);
    }
    Sheet sheet = showing_sheet(options);
    draw_changes(&sheet, grammars);
    Difference found = compare_search(grammars);
    draw_difference(&sheet, grammars, &found);
    showing_deliver(options, grammars[1], sheet.text);
    return found.sentence ? STATUS_ERROR : STATUS_SUCCESS;
}
