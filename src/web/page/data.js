/* What the page is given. Prairie has already parsed the program, so the page holds no parser:
 * only a record of each step, and the states of bison's automaton that those steps visit. */

/**
 * A piece of the source, in UTF-8 bytes, with `end` just past it.
 * @typedef {{start: number, end: number}} Span
 */

/**
 * @typedef {"shift" | "reduce" | "goto" | "accept" | "error"} ActionKind
 * @typedef {{action: ActionKind, rule?: number, next?: number}} Action
 * @typedef {Action & {symbol: string}} Entry A cell of the ACTION or GOTO table.
 * @typedef {{lhs: string, rhs: string[]}} Rule
 * @typedef {{rule: number, dot: number, lookaheads: string[]}} Item
 * @typedef {{action: ActionKind, rule: number, symbol: string, reason: string}} Settlement
 */

/**
 * @typedef {object} State
 * @property {number} number
 * @property {Item[]} items
 * @property {Entry[]} actions
 * @property {Action | null} default What to do on a lookahead that `actions` does not list.
 * @property {Entry[]} overruled Reductions that lost a conflict.
 * @property {Settlement[]} settled Conflicts that precedence decided.
 */

/**
 * @typedef {Span & {line: number, column: number}} Place
 * @typedef {Place & {symbol: string, text: string}} Token
 * @typedef {Place & {message: string, warning: boolean}} Message
 * @typedef {Action & {state: number, token: number, expected?: string[]}} Step
 * @typedef {Place & {kind: string, detail?: string, type?: string, children: Ast[]}} Ast
 */

/**
 * @typedef {object} PageData
 * @property {string} name
 * @property {string} language
 * @property {string} source
 * @property {{rules: Rule[], states: State[]}} grammar
 * @property {Token[]} tokens The last is $end.
 * @property {Step[]} steps The last accepts or is an error.
 * @property {Ast | null} ast
 * @property {Message[]} errors
 */

/** @returns {PageData} */
function readData() {
  return JSON.parse(byId("data").textContent ?? "");
}

/** @param {PageData} data */
function isAccepted(data) {
  return data.steps[data.steps.length - 1].action === "accept";
}

/**
 * Bison shifts the end of the input and then accepts. A textbook accepts without.
 * @param {Moment} moment
 */
function hasShiftedEnd({ step, stack }) {
  return step.action === "accept" && stack?.node?.label === "$end";
}
