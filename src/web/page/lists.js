/* The three plain lists: tokens, rules and messages. A long program has many tokens, so a list is
 * built only when it is first looked at. */

/**
 * A list that marks the row of the current step.
 * @param {HTMLElement} list
 * @param {() => HTMLElement[]} makeRows
 * @param {(step: Step) => number | undefined} rowOf
 * @returns {View}
 */
function listView(list, makeRows, rowOf) {
  /** @type {HTMLElement[] | undefined} */
  let rows;
  /** @type {HTMLElement | undefined} */
  let current;
  return {
    show({ step }) {
      rows ??= makeRows().map((row) => list.appendChild(row));
      current?.classList.remove("current");
      current = rows[rowOf(step) ?? -1];
      current?.classList.add("current");
      reveal(list, current);
    },
  };
}

/**
 * @param {Token[]} tokens
 * @param {SourceView} source
 * @param {(token: number) => void} chooseToken
 */
function tokensView(tokens, source, chooseToken) {
  const makeRows = () =>
    tokens.map((token, index) => {
      const row = element(
        "li",
        "",
        element("span", "note", `${token.line}:${token.column}`),
        element("span", "terminal", printable(token.symbol)),
        element("span", "text", printable(token.text)),
      );
      row.onclick = () => chooseToken(index);
      return pointable(row, token, source);
    });
  return listView(byId("tokens"), makeRows, (step) => step.token);
}

/**
 * @param {PageData} data
 * @param {Notation} notation
 */
function rulesView({ grammar: { rules } }, notation) {
  const makeRows = () =>
    rules.map(({ lhs }, number) => {
      const className = lhs === rules[number - 1]?.lhs ? "" : "first-alternative";
      return element(
        "li",
        className,
        element("span", "note", String(number)),
        notation.rule(number),
      );
    });
  return listView(byId("rules"), makeRows, (step) => (step.action === "accept" ? 0 : step.rule));
}

/**
 * @param {Message[]} messages
 * @param {SourceView} source
 */
function addMessages(messages, source) {
  for (const message of messages) {
    const kind = message.warning ? "warning" : "error";
    const place = element("strong", "", `${message.line}:${message.column} ${kind}: `);
    const row = element("p", kind, place, printable(message.message));
    byId("messages").append(pointable(row, message, source));
  }
}
