/* Start here. The files of this folder are joined into one script, and nothing runs until the
 * document is ready. Each panel is drawn from the current moment alone, never from the one before,
 * which is why the page can jump to any step. */

document.addEventListener("DOMContentLoaded", start);

function start() {
  const data = readData();
  const player = new Player(replay(data));
  const draw = makePanels(data, player);
  player.onChange = () => {
    draw();
    showControls(player);
    writeAddress(player);
  };
  showTitle(data);
  connectTheme();
  connectControls(player);
  addEventListener("resize", draw);
  addEventListener("hashchange", () => readAddress(player));
  readAddress(player);
}

/** @param {PageData} data */
function showTitle({ name, language }) {
  document.title = `${printable(name)} · Prairie`;
  byId("name").textContent = byId("name").title = printable(name);
  byId("language").textContent = printable(language);
}

/**
 * Returns the function that draws every panel.
 * @param {PageData} data
 * @param {Player} player
 */
function makePanels(data, player) {
  const chooseToken = (/** @type {number} */ token) => player.goToToken(token);
  const notation = new Notation(data.grammar.rules);
  const source = new SourceView(data, chooseToken);
  const views = {
    tree: parseTreeView(source),
    ast: astView(data, source),
    tokens: tokensView(data.tokens, source, chooseToken),
    rules: rulesView(data, notation),
  };
  const tabs = new Tabs(views, draw);
  addMessages(data.errors, source);

  function draw() {
    const { moment } = player;
    setAttributes(document.body, { "data-action": moment.step.action });
    byId("messages").hidden = !isAccepted(data) && moment.step.action !== "error";
    showWhy(moment, notation);
    showInput(moment, data.tokens, source);
    showStack(moment, notation, source);
    showItems(moment, notation);
    source.show(moment);
    tabs.show(moment);
  }
  return draw;
}
