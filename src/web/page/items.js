/* The current state. A state is a set of items: all the rules that the parser may be in the
 * middle of. Beside each is what the tables say to do if that item turns out to be the right one. */

const LOOKAHEADS_SHOWN = 3;

/**
 * @param {Moment} moment
 * @param {Notation} notation
 */
function showItems(moment, notation) {
  const { number, items } = moment.state;
  const list = byId("items");
  byId("state").textContent = `State ${number}`;
  byId("state-note").textContent = items.length === 1 ? "1 item" : `${items.length} items`;
  list.replaceChildren(...items.map((item) => itemRow(item, moment, notation)));
  list.scrollTop = 0;
  reveal(list, list.querySelector(".applies"));
}

/**
 * @param {Item} item
 * @param {Moment} moment
 * @param {Notation} notation
 */
function itemRow(item, moment, notation) {
  return element(
    "li",
    notation.applies(item, moment) ? "applies" : "",
    element("span", "item", notation.item(item), " ", lookaheadSet(item, moment.lookahead.symbol)),
    element("span", "note", itemAction(item, moment.state, notation)),
  );
}

/**
 * A few of the tokens that may follow a complete item, and first the one that really does.
 * @param {Item} item
 * @param {string} actual
 */
function lookaheadSet({ lookaheads }, actual) {
  if (lookaheads.length === 0) {
    return "";
  }
  const others = lookaheads.filter((symbol) => symbol !== actual);
  const symbols = lookaheads.includes(actual) ? [actual, ...others] : others;
  const shown = symbols.slice(0, LOOKAHEADS_SHOWN).join(" ");
  const rest = symbols.length > LOOKAHEADS_SHOWN ? " …" : "";
  const set = element("span", "lookaheads", printable(`[${shown}${rest}]`));
  set.title = `Lookaheads: ${lookaheads.join(" ")}`;
  return set;
}

/**
 * @param {Item} item
 * @param {State} state
 * @param {Notation} notation
 */
function itemAction(item, state, notation) {
  const awaited = notation.afterDot(item);
  if (awaited === undefined) {
    return item.rule === 0 ? "accept" : `reduce ${item.rule}`;
  }
  const entry = state.actions.find(({ symbol }) => symbol === awaited);
  return entry?.next === undefined ? "" : `${entry.action} ${entry.next}`;
}
