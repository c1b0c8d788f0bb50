#include "prairie/eval/plan.h"

#include <math.h>

/* ---- Trying, and trying again ---- */

/* Code that runs only once is not worth a plan. */
Evaluator plan_begin(Node *node, Evaluator general) {
    node->fast.patience = 2;
    return general;
}

void plan_retreat(Node *node, Evaluator general) {
    enum { FIRST_WAIT = 8, MOST_DOUBLINGS = 12 };
    node->fast.retreats += node->fast.retreats < MOST_DOUBLINGS;
    node->fast.patience = (uint16_t)(FIRST_WAIT << node->fast.retreats);
    node->fast.plan = NULL;
    node->evaluate = general;
}

/* ---- Cells and terms ---- */

static Cell fixed_cell(const Value *value) {
    return (Cell){0, (uintptr_t)value};
}

bool plan_cell_of(const Node *node, Cell *cell) {
    if (node->kind == NODE_LITERAL) {
        *cell = fixed_cell(&node->value);
    } else if (node->kind == NODE_NAME && node->home == HOME_GLOBAL) {
        *cell = fixed_cell(&node->global->value);
    } else if (node->form == FORM_LOCAL) {
        *cell = (Cell){UINTPTR_MAX, offsetof(Frame, slots) + node->slot * sizeof(Value)};
    } else {
        return false;
    }
    return true;
}

static Cell constant_cell(Tag tag, double number) {
    return fixed_cell(
        value_box(tag == VALUE_FLOAT ? value_float(number) : value_integer((int64_t)number)).box);
}

static bool is_integer_literal(const Node *node) {
    return node->kind == NODE_LITERAL && node->value.tag == VALUE_INTEGER;
}

/* Whether it is a cell that has that tag now. An integer constant is made a float once and for all.
 */
static bool cell_with(const Node *node, const Frame *frame, Tag tag, Cell *cell) {
    if (tag == VALUE_FLOAT && is_integer_literal(node)) {
        *cell = constant_cell(tag, (double)node->value.integer);
        return true;
    }
    return plan_cell_of(node, cell) && plan_at(*cell, frame)->tag == tag;
}

/* Two integer constants would make an integer, whatever is wanted. */
static bool pair_of_cells(const Node *node, Operator operation, const Frame *frame, Tag tag,
                          Cell *left, Cell *right) {
    return node->kind == NODE_BINARY && node->operation == operation &&
           !(is_integer_literal(node->children[0]) && is_integer_literal(node->children[1])) &&
           cell_with(node->children[0], frame, tag, left) &&
           cell_with(node->children[1], frame, tag, right);
}

/* Multiplying by 1 or -1 is exact, and so is adding -0.0. */
static bool term_of(const Node *node, const Frame *frame, Tag tag, Cell cells[3]) {
    bool is_sum = node->kind == NODE_BINARY && node->operation == OP_ADD;
    for (int side = 0; is_sum && side < 2; side++) {
        if (pair_of_cells(node->children[side], OP_MULTIPLY, frame, tag, &cells[0], &cells[1]) &&
            cell_with(node->children[1 - side], frame, tag, &cells[2])) {
            return true;
        }
    }
    if (pair_of_cells(node, OP_ADD, frame, tag, &cells[2], &cells[0]) ||
        pair_of_cells(node, OP_SUBTRACT, frame, tag, &cells[2], &cells[0])) {
        cells[1] = constant_cell(tag, is_sum ? 1 : -1);
        return true;
    }
    cells[1] = constant_cell(tag, -1);
    cells[2] = constant_cell(tag, -0.0);
    return node->kind == NODE_UNARY
               ? node->operation == OP_NEGATE && node->children[0]->kind == NODE_NAME &&
                     cell_with(node->children[0], frame, tag, &cells[0])
               : pair_of_cells(node, OP_MULTIPLY, frame, tag, &cells[0], &cells[1]);
}

/* ---- Operands ---- */

#define DEFINE_CONVERSION(reach)                                                                   \
    static double convert_##reach(const Plan *plan, const Frame *frame) {                          \
        Number number = {0};                                                                       \
        return plan_fetch(&plan->left, frame, reach, VALUE_INTEGER, &number)                       \
                   ? (double)number.integer                                                        \
                   : NAN;                                                                          \
    }

DEFINE_CONVERSION(REACH_CELL)
DEFINE_CONVERSION(REACH_TERM)
DEFINE_CONVERSION(REACH_BARE)

Plan *plan_conversion(Operand integer) {
    Plan *plan = NEW(Plan);
    *plan = (Plan){.tag = VALUE_FLOAT, .left = integer};
    plan->real = integer.reach == REACH_CELL   ? convert_REACH_CELL
                 : integer.reach == REACH_TERM ? convert_REACH_TERM
                                               : convert_REACH_BARE;
    return plan;
}

static const Plan *bare_plan_of(const Node *node, Tag tag) {
    const Plan *plan = node->kind == NODE_INDEX || plan_operator_of(node) ? node->fast.plan : NULL;
    return plan && plan->integer && plan->tag == tag ? plan : NULL;
}

Operand plan_operand(Node *node, const Frame *frame, Tag seen, Tag wanted) {
    Operand operand = {.node = node};
    bool is_cast = node->kind == NODE_CAST && node->type == TYPE_FLOAT;
    if (cell_with(node, frame, wanted, &operand.cells[0])) {
        operand.reach = REACH_CELL;
    } else if (wanted == VALUE_FLOAT && (is_cast || seen == VALUE_INTEGER)) {
        Operand integer =
            plan_operand(is_cast ? node->children[0] : node, frame, VALUE_INTEGER, VALUE_INTEGER);
        operand.reach = integer.reach == REACH_CALL ? REACH_CALL : REACH_BARE;
        if (operand.reach == REACH_BARE) {
            operand.plan = plan_conversion(integer);
        }
    } else if (term_of(node, frame, wanted, operand.cells)) {
        operand.reach = REACH_TERM;
    } else if (bare_plan_of(node, wanted)) {
        operand = (Operand){.plan = bare_plan_of(node, wanted), .reach = REACH_BARE};
    } else {
        operand.reach = REACH_CALL;
    }
    return operand;
}

static bool is_plannable(Value value) {
    return value.tag == VALUE_INTEGER || (value.tag == VALUE_FLOAT && !isnan(value.real));
}

Plan *plan_operands(Node *const operands[2], const Frame *frame, Value left, Value right) {
    if (!is_plannable(left) || !is_plannable(right)) {
        return NULL;
    }
    Plan *plan = NEW(Plan);
    plan->tag = left.tag == right.tag ? left.tag : VALUE_FLOAT;
    Operand *sides[] = {&plan->left, &plan->right};
    const Tag seen[] = {left.tag, right.tag};
    for (int i = 0; i < 2; i++) {
        *sides[i] = plan_operand(operands[i], frame, seen[i], plan->tag);
    }
    bool calls = plan->left.reach == REACH_CALL || plan->right.reach == REACH_CALL;
    for (int i = 0; calls && i < 2; i++) {
        if (sides[i]->reach != REACH_CELL && seen[i] != plan->tag) {
            return NULL;
        }
        sides[i]->reach = sides[i]->reach == REACH_CELL ? REACH_CELL : REACH_CALL;
        sides[i]->node = operands[i];
    }
    return plan;
}

static int64_t always_trouble(const Plan *plan, const Frame *frame) {
    (void)plan, (void)frame;
    return PLAN_TROUBLE;
}

void plan_spoil(Plan *plan) {
    static const Value unset;
    static const Plan troubled = {.integer = always_trouble};
    if (plan->integer) {
        plan->left.cells[0] = fixed_cell(&unset);
        plan->left.plan = &troubled;
    }
}
