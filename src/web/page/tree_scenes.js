/* The two trees. The parse tree is a forest until the very end, with one tree for each symbol on
 * the stack, and records every rule used. The AST is what the grammar's actions chose to keep. */

const MOST_ROOTS = 200;

/**
 * @param {SourceView} source
 * @returns {View}
 */
function parseTreeView(source) {
  const picture = new Picture(byId("tree"), source);
  return { picture, show: (moment) => picture.show(stackScene(moment, picture.camera.room())) };
}

/**
 * @param {Moment} moment
 * @param {Room} room
 * @returns {Scene}
 */
function stackScene(moment, room) {
  const { stack, coming } = moment;
  const handle = handleLength(moment);
  const shown = hasShiftedEnd(moment) ? popped(stack, 1) : stack;
  const roots = topCells(shown, Math.max(MOST_ROOTS, handle)).map((cell) => cell.node);
  if (coming && handle === 0) {
    roots.push(coming);
  }
  /** @type {Folding} */
  const folded = { open: new Set(), showsChain: () => false };
  const half = { width: room.width / 2, height: Infinity };
  const count = Math.max(handle, lastThatFit(roots, folded, half).length);
  return { roots, near: roots.slice(-count), open: [], coming, isStack: true };
}

/**
 * @param {PageData} data
 * @param {SourceView} source
 * @returns {View}
 */
function astView(data, source) {
  const { ast } = data;
  if (!ast) {
    byId("ast").replaceChildren(element("p", "absent", whyNoAst(data)));
    return { show() {} };
  }
  const picture = new Picture(byId("ast"), source);
  const root = astNodes(ast);
  return {
    picture,
    show: ({ lookahead }) => picture.show(astScene(root, lookahead, picture.camera.room())),
  };
}

/** @param {PageData} data */
function whyNoAst(data) {
  if (!isAccepted(data)) {
    return "There is no AST, because the program has a syntax error.";
  }
  return data.errors.some((error) => !error.warning)
    ? "There is no AST, because of the error shown below the program."
    : "An AST is built by a grammar’s actions, which Prairie does not run for a lone .y file. " +
        "To get one, start from a fork: prairie fork LANG FOLDER.";
}

/** @param {Ast} ast */
function astNodes(ast) {
  /** @type {(ast: Ast) => TreeNode} */
  const nodeOf = ({ kind, detail, type, start, end }) => {
    const details = [detail, type && `: ${type}`].filter(Boolean).join(" ");
    return { label: kind, detail: details, isToken: false, children: [], start, end };
  };
  const pairs = [{ from: ast, node: nodeOf(ast) }];
  for (const { from, node } of pairs) {
    node.children = from.children.map(nodeOf);
    from.children.forEach((child, index) =>
      pairs.push({ from: child, node: node.children[index] }),
    );
  }
  return pairs[0].node;
}

/**
 * An AST that is too big for its frame is opened around the lookahead: the scene goes down towards
 * that token until it comes to a subtree of a size that can be shown.
 * @param {TreeNode} root
 * @param {Token} lookahead
 * @param {Room} room
 * @returns {Scene}
 */
function astScene(root, lookahead, room) {
  const most = (room.width * room.height) / 8000;
  const open = [];
  let near = root;
  while (
    open.length < MOST_ROOTS &&
    near.children.length > 0 &&
    !openAll([near], most).isComplete
  ) {
    open.push(near);
    near =
      near.children.find(({ end }) => end > lookahead.start) ??
      near.children[near.children.length - 1];
  }
  return { roots: [root], near: [near], open, coming: null, isStack: false };
}
