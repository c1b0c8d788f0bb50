/* The command that shows a grammar and its automaton. */
#include "prairie/base/escape.h"
#include "prairie/base/limits.h"
#include "prairie/cli/commands.h"
#include "prairie/cli/operands.h"
#include "prairie/cli/showing.h"
#include "prairie/tools/graphviz.h"
#include "prairie/views/graph.h"
#include "prairie/views/json.h"

typedef enum { PART_SUMMARY, PART_RULES, PART_SETS, PART_STATES, PART_TABLE, PART_CONFLICTS } Part;

/* The search can be slow, so a reader at the terminal gets the conflicts themselves first. */
static void add_counterexamples(const Options *options, const Grammar *grammar, Sheet *sheet) {
    if (conflicts_find(grammar->automaton).all.count == 0) {
        return;
    }
    sheet_add_heading(sheet, "Counterexamples, from bison (• is where the parser must choose)");
    if (!options->values[OPTION_OUTPUT]) {
        output_text(&sheet->text);
        output_flush();
        sheet->text.length = 0;
    }
    bool was_cut_short = false;
    text_add(&sheet->text, grammar_counterexamples(grammar, &was_cut_short));
    if (was_cut_short) {
        text_add_format(
            &sheet->text,
            "\nThe search was cut short after %d seconds, so the later conflicts have "
            "no example.\n'bison -Wcounterexamples' searches for as long as it takes.\n",
            LIMIT_SEARCH_SECONDS);
    }
}

static Text draw_part(const Options *options, const Grammar *grammar, Part part, int only) {
    const Automaton *automaton = grammar->automaton;
    Sheet sheet = showing_sheet(options);
    switch (part) {
    case PART_SUMMARY:
        draw_summary(&sheet, automaton,
                     grammar->construction
                         ? text_format("%s, as %s", grammar->name, grammar->construction)
                         : grammar->name);
        break;
    case PART_RULES:
        draw_rules(&sheet, automaton);
        break;
    case PART_SETS:
        draw_sets(&sheet, automaton);
        break;
    case PART_STATES:
        for (int i = 0; i < (int)automaton->states.count; i++) {
            if (only == ALL_STATES || only == i) {
                draw_state(&sheet, automaton, i);
            }
        }
        break;
    case PART_TABLE:
        draw_table(&sheet, automaton);
        break;
    case PART_CONFLICTS:
        draw_conflicts(&sheet, automaton);
        add_counterexamples(options, grammar, &sheet);
    }
    return sheet.text;
}

static Text grammar_as_json(const Automaton *automaton, int only) {
    bool *shown = NULL;
    if (only != ALL_STATES) {
        shown = NEW_ARRAY(bool, automaton->states.count);
        shown[only] = true;
    }
    Text text = {0};
    json_write(&text, json_of_grammar(automaton, shown), true);
    return text;
}

static Text states_as_svg(const Automaton *automaton, int only) {
    if (only == ALL_STATES && automaton->states.count > LIMIT_SVG_STATES) {
        escape_error(NOWHERE,
                     "this grammar has %zu states, and the limit for SVG is %d; "
                     "--state N draws one with its neighbours",
                     automaton->states.count, LIMIT_SVG_STATES);
    }
    return graphviz_svg(graph_of_states(automaton, only));
}

int command_grammar(const Options *options) {
    operands_expect(options, 0, options->values[OPTION_LANGUAGE] ? 0 : 1);
    Format format = showing_format(options, true);
    Part part =
        (Part)options_choice(options, OPTION_SHOW, "summary rules sets states table conflicts");
    if (options->values[OPTION_STATE] || format >= FORMAT_DOT) {
        if (options->values[OPTION_SHOW] && part != PART_STATES) {
            escape_usage("--state, and the formats dot and svg, go only with --show states");
        }
        part = PART_STATES;
    }
    const Grammar *grammar = showing_grammar(options, operands_grammar_name(options));
    const Automaton *automaton = grammar->automaton;
    int only = options->values[OPTION_STATE]
                   ? (int)options_number(options, OPTION_STATE, 0, 0, automaton->states.count - 1)
                   : ALL_STATES;
    showing_deliver(options, grammar,
                    format == FORMAT_TEXT   ? draw_part(options, grammar, part, only)
                    : format == FORMAT_JSON ? grammar_as_json(automaton, only)
                    : format == FORMAT_DOT  ? graph_of_states(automaton, only)
                                            : states_as_svg(automaton, only));
    return STATUS_SUCCESS;
}
