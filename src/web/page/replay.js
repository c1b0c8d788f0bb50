/* Replays the steps once, keeping the stack as it was before each. A stack is a linked list, and
 * a push shares everything below it, so all the stacks together cost one cell per step and going
 * back is as cheap as going forward. Each cell holds the tree of its symbol: the parse tree so far
 * is nothing but the stack. */

/**
 * A node of the parse tree or the AST.
 * @typedef {Span & {label: string, detail: string, isToken: boolean, children: TreeNode[]}} TreeNode
 */

/** @typedef {{state: number, node: TreeNode, below: Stack, depth: number}} Cell */
/** @typedef {Cell | null} Stack With nothing on it, the parser is in state 0. */

/**
 * The parser just before it takes a step.
 * @typedef {object} Moment
 * @property {Step} step
 * @property {State} state
 * @property {Token} lookahead
 * @property {Stack} stack
 * @property {TreeNode | null} coming The node that the step will push.
 */

/** @param {PageData} data */
function replay(data) {
  const states = new Map(data.grammar.states.map((state) => [state.number, state]));
  /** @type {Stack} */
  let stack = null;
  return data.steps.map((step) => {
    const state = /** @type {State} */ (states.get(step.state));
    /** @type {Moment} */
    const moment = { step, state, lookahead: data.tokens[step.token], stack, coming: null };
    if (step.action === "shift") {
      moment.coming = leafOf(moment.lookahead);
    } else if (step.action === "reduce") {
      moment.coming = branchOf(data.grammar.rules[step.rule ?? 0], moment);
    }
    if (moment.coming) {
      const below = popped(stack, moment.coming.children.length);
      stack = { state: step.next ?? 0, node: moment.coming, below, depth: (below?.depth ?? 0) + 1 };
    }
    return moment;
  });
}

/**
 * @param {Token} token
 * @returns {TreeNode}
 */
function leafOf({ symbol, text, start, end }) {
  const isSpelledOut = text === "" || symbol.slice(1, -1) === text;
  const detail = isSpelledOut ? "" : symbol;
  return { label: text || symbol, detail, isToken: true, children: [], start, end };
}

/**
 * @param {Rule} rule
 * @param {Moment} moment
 * @returns {TreeNode}
 */
function branchOf(rule, { stack, lookahead }) {
  const children = topCells(stack, rule.rhs.length).map((cell) => cell.node);
  const written = children.filter((child) => child.end > child.start);
  const start = written[0]?.start ?? lookahead.start;
  const end = written.at(-1)?.end ?? start;
  const detail = children.length === 0 ? "ε" : "";
  return { label: rule.lhs, detail, isToken: false, children, start, end };
}

/**
 * @param {Stack} stack
 * @param {number} count
 */
function popped(stack, count) {
  for (let left = count; stack && left > 0; left--) {
    stack = stack.below;
  }
  return stack;
}

/**
 * At most `count` cells from the top of the stack, the lowest first.
 * @param {Stack} stack
 * @param {number} count
 */
function topCells(stack, count) {
  const cells = [];
  for (let cell = stack; cell && cells.length < count; cell = cell.below) {
    cells.push(cell);
  }
  return cells.reverse();
}

/**
 * The handle is the right side of a rule, lying on top of the stack and about to be reduced.
 * @param {Moment} moment
 */
function handleLength(moment) {
  return moment.coming?.children.length ?? 0;
}
