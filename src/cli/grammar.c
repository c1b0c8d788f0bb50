/* The command that shows a grammar and its automaton. */
#include "prairie/base/escape.h"
#include "prairie/base/limits.h"
#include "prairie/cli/commands.h"
#include "prairie/cli/findings.h"
#include "prairie/cli/operands.h"
#include "prairie/cli/showing.h"
#include "prairie/tools/graphviz.h"
#include "prairie/views/graph.h"
#include "prairie/views/json.h"

#include <math.h>

typedef enum { PART_SUMMARY, PART_RULES, PART_SETS, PART_STATES, PART_TABLE, PART_CONFLICTS } Part;

/* The search can be slow, so a reader at the terminal gets the conflicts themselves first. */
static void add_counterexamples(const Options *options, const Grammar *grammar, int only,
                                Sheet *sheet) {
    int seconds = (int)ceil(options_seconds(options, LIMIT_SEARCH_SECONDS));
    if (conflicts_find(grammar->automaton).all.count == 0 ||
        (only != ALL_STATES && grammar->automaton->states.items[only].overruled.count == 0)) {
        return;
    }
    sheet_add_heading(sheet, "Counterexamples, from bison (• is where the parser must choose)");
    if (!options->values[OPTION_OUTPUT]) {
        sheet->text.length--; /* a sheet that is not empty puts a blank line before a heading */
        output_text(&sheet->text);
        output_flush();
        sheet->text.length = 0;
        sheet_end_line(sheet);
    }
    Counterexamples found = counterexamples_find(grammar, only, seconds);
    draw_counterexamples(sheet, &found, seconds);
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
        draw_conflicts(&sheet, grammar, only);
        add_counterexamples(options, grammar, only, &sheet);
        draw_settled(&sheet, automaton, only);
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
    Format format = showing_format(options, "text json dot svg");
    Part part =
        (Part)options_choice(options, OPTION_SHOW, "summary rules sets states table conflicts");
    if ((options->values[OPTION_STATE] && part != PART_CONFLICTS) || format >= FORMAT_DOT) {
        if (options->values[OPTION_SHOW] && part != PART_STATES) {
            escape_usage("the formats dot and svg go only with --show states, and --state only "
                         "with that or --show conflicts");
        }
        part = PART_STATES;
    }
    Findings findings = {0};
    const Grammar *grammar =
        findings_read(operands_grammar_name(options), showing_construction(options), &findings);
    const Automaton *automaton = grammar->automaton;
    int only = options->values[OPTION_STATE]
                   ? (int)options_number(options, OPTION_STATE, 0, 0, automaton->states.count - 1)
                   : ALL_STATES;
    showing_deliver(options, grammar,
                    format == FORMAT_TEXT   ? draw_part(options, grammar, part, only)
                    : format == FORMAT_JSON ? grammar_as_json(automaton, only)
                    : format == FORMAT_DOT  ? graph_of_states(automaton, only)
                                            : states_as_svg(automaton, only));
    Diagnostics warnings = {0};
    findings_mention(grammar, findings, false, &warnings);
    diagnostics_print(&warnings);
    return STATUS_SUCCESS;
}
