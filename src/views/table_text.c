/* The ACTION and GOTO tables. They are far wider than a terminal, so each is printed in blocks of
 * as many columns as fit, and a block leaves out the rows that are empty in it. */
#include "prairie/base/utf8.h"
#include "prairie/views/sheet.h"

enum { STATE_WIDTH = 7, GAP = 1, OTHERWISE = -2 };

static const char *heading_of(const Automaton *automaton, int column) {
    return column == OTHERWISE ? "otherwise" : automaton_name(automaton, column);
}

static const char *cell_of(const State *state, int column) {
    Action action = column == OTHERWISE ? state->fallback : automaton_entry(state, column);
    const char *mark = "";
    for (size_t i = 0; i < state->overruled.count; i++) {
        if (state->overruled.items[i].symbol == column) {
            action = automaton_action(state, column);
            mark = "!";
        }
    }
    switch (action.kind) {
    case ACTION_SHIFT:
        return text_format("s%d%s", action.target, mark);
    case ACTION_REDUCE:
        return text_format("r%d%s", action.target, mark);
    case ACTION_GO_TO:
        return text_format("%d", action.target);
    case ACTION_ACCEPT:
        return "acc";
    default:
        return action.kind == ACTION_ERROR ? "err" : "";
    }
}

/* 0 for a column with nothing in it. */
static size_t width_of(const Automaton *automaton, int column) {
    size_t widest = 0;
    for (size_t i = 0; i < automaton->states.count; i++) {
        size_t width = utf8_width(cell_of(&automaton->states.items[i], column));
        widest = width > widest ? width : widest;
    }
    size_t heading = utf8_width(heading_of(automaton, column));
    return widest == 0 ? 0 : GAP + (heading > widest ? heading : widest);
}

static void draw_block(Sheet *sheet, const Automaton *automaton, Integers columns,
                       Integers widths) {
    sheet_end_line(sheet);
    sheet_add_cell(sheet, COLOUR_BOLD, "state", STATE_WIDTH);
    for (size_t j = 0; j < columns.count; j++) {
        sheet_add_cell(sheet, COLOUR_BOLD, heading_of(automaton, columns.items[j]),
                       (size_t)widths.items[j]);
    }
    sheet_end_line(sheet);
    for (size_t i = 0; i < automaton->states.count; i++) {
        size_t row_start = sheet->text.length;
        bool is_empty = true;
        sheet_add_cell(sheet, COLOUR_FAINT, text_format("%5zu", i), STATE_WIDTH);
        for (size_t j = 0; j < columns.count; j++) {
            const char *cell = cell_of(&automaton->states.items[i], columns.items[j]);
            sheet_add_cell(sheet, cell[0] == 's' ? COLOUR_CYAN : COLOUR_NONE, cell[0] ? cell : "·",
                           (size_t)widths.items[j]);
            is_empty &= !cell[0];
        }
        sheet_end_line(sheet);
        sheet->text.length = is_empty ? row_start : sheet->text.length;
    }
}

static void draw_blocks(Sheet *sheet, const Automaton *automaton, Integers columns) {
    Integers block = {0};
    Integers widths = {0};
    size_t used = STATE_WIDTH;
    for (size_t i = 0; i < columns.count; i++) {
        size_t width = width_of(automaton, columns.items[i]);
        if (block.count > 0 && used + width > sheet->width) {
            draw_block(sheet, automaton, block, widths);
            block.count = widths.count = 0;
            used = STATE_WIDTH;
        }
        if (width > 0) {
            VECTOR_PUSH(&block, columns.items[i]);
            VECTOR_PUSH(&widths, (int)width);
            used += width;
        }
    }
    if (block.count > 0) {
        draw_block(sheet, automaton, block, widths);
    }
}

void draw_table(Sheet *sheet, const Automaton *automaton) {
    Integers terminals = {0};
    Integers nonterminals = {0};
    for (int symbol = 0; symbol < automaton_symbol_count(automaton); symbol++) {
        Integers *columns = automaton_is_terminal(automaton, symbol) ? &terminals : &nonterminals;
        VECTOR_PUSH(columns, symbol);
    }
    VECTOR_PUSH(&terminals, OTHERWISE);
    sheet_add_heading(sheet, "ACTION");
    sheet_add_wrapped(
        sheet, COLOUR_NONE,
        text_split("s3 shifts and enters state 3; r3 reduces by rule 3; ! marks a "
                   "conflict. An empty cell means what 'otherwise' says, or an error.",
                   " "),
        0);
    draw_blocks(sheet, automaton, terminals);
    sheet_add_heading(sheet, "GOTO");
    draw_blocks(sheet, automaton, nonterminals);
}
