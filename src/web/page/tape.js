/* The stack and the remaining input, side by side as in a textbook. Read from left to right they
 * are a sentential form: a shift moves the boundary, and a reduction rewrites what is left of it. */

const CELLS_SHOWN = 40;
const TOKENS_SHOWN = 16;

/**
 * @param {Moment} moment
 * @param {Notation} notation
 * @param {SourceView} source
 */
function showStack(moment, notation, source) {
  const cells = topCells(moment.stack, CELLS_SHOWN);
  const boxes = cells.map(({ node, state }, index) => {
    const isHandle = index >= cells.length - handleLength(moment);
    const symbol = node.isToken ? node.detail || node.label : node.label;
    const name = node.isToken
      ? element("span", "terminal", shorten(symbol, 20))
      : notation.symbol(symbol);
    return pointable(tapeCell(isHandle ? "handle" : "", name, String(state)), node, source);
  });
  const hidden = (moment.stack?.depth ?? 0) - cells.length;
  const bottom =
    hidden > 0 ? tapeCell("bottom", "…", `${hidden} more`) : tapeCell("bottom", "⊥", "0");
  const list = byId("stack");
  list.replaceChildren(bottom, ...boxes);
  list.scrollLeft = list.scrollWidth;
  list.classList.toggle("overflowing", list.scrollLeft > 0);
}

/**
 * @param {Moment} moment
 * @param {Token[]} tokens
 * @param {SourceView} source
 */
function showInput(moment, tokens, source) {
  const { step } = moment;
  const remaining = hasShiftedEnd(moment)
    ? []
    : tokens.slice(step.token, step.token + TOKENS_SHOWN);
  const boxes = remaining.map((token, index) => {
    const { label, detail } = leafOf(token);
    const text = element("span", "terminal", shorten(label, 14));
    return pointable(
      tapeCell(index === 0 ? "lookahead" : "", text, printable(detail)),
      token,
      source,
    );
  });
  byId("input").replaceChildren(...boxes);
}

/**
 * @param {string} className
 * @param {Content} above
 * @param {string} below
 */
function tapeCell(className, above, below) {
  return element("li", className, element("span", "above", above), element("span", "below", below));
}

/**
 * Makes pointing at an element mark its source text.
 * @template {HTMLElement | SVGElement} T
 * @param {T} target
 * @param {Span} span
 * @param {SourceView} source
 */
function pointable(target, span, source) {
  target.onpointerenter = () => source.point(span);
  target.onpointerleave = () => source.point(null);
  return target;
}
