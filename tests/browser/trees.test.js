/* The pictures: pointing, folding, panning and zooming, and trees too big to draw whole. */

const assert = require("node:assert/strict");
const { it } = require("node:test");
const { inBrowser, prairie, press, save, texts, withPage } = require("./harness.js");

const AT_END = { fragment: "#step=100000" };
const SUM = ["-e", "1 + 2 * 3"];

const node = (page, view, label) =>
  page.locator(`${view} .node:has(.label:text-is("${label}")) .label`).first();
const nodeCount = (page, view) => page.locator(`${view} .node`).count();
const pointed = async (page) => (await texts(page, "#source .pointed")).join("");
const labelsOf = (tree) => [tree.text ?? tree.symbol, ...(tree.children ?? []).flatMap(labelsOf)];

async function isInFrame(page, selector) {
  const frame = await page.locator("#tree").boundingBox();
  const box = await page.locator(selector).boundingBox();
  return (
    box.x >= frame.x &&
    box.x + box.width <= frame.x + frame.width &&
    box.y >= frame.y &&
    box.y + box.height <= frame.y + frame.height
  );
}

inBrowser("trees", () => {
  it("the unfolded tree has the nodes that `prairie tree` has", () =>
    withPage(
      ["samples/l4850/gcd.l4"],
      async (page) => {
        await press(page, "Unfold");
        const tree = JSON.parse(prairie("tree", "-f", "json", "samples/l4850/gcd.l4"));
        assert.deepEqual((await texts(page, "#tree .label")).sort(), labelsOf(tree).sort());
      },
      AT_END,
    ));

  it("pointing at a node, a stack cell or a token marks its text", () =>
    withPage(
      SUM,
      async (page) => {
        await node(page, "#tree", "mulExpr").hover();
        assert.equal(await pointed(page), "2 * 3");
        await page.hover("#stack li:has-text('program')");
        assert.equal(await pointed(page), "1 + 2 * 3");
        await press(page, "AST");
        assert.equal(await pointed(page), "");
        await page.hover("#ast .branch .label:has-text('*')");
        assert.equal(await pointed(page), "2 * 3");
        await press(page, "Scan");
        await press(page, "Tokens");
        await page.hover("#tokens li:nth-child(2)");
        assert.equal(await pointed(page), "+");
      },
      AT_END,
    ));

  it("a second click folds a node, a third opens it, and a chain opens by its count", () =>
    withPage(
      SUM,
      async (page) => {
        const count = await nodeCount(page, "#tree");
        await node(page, "#tree", "addExpr").click();
        assert.equal(await nodeCount(page, "#tree"), count);
        await node(page, "#tree", "addExpr").click();
        assert.ok((await texts(page, "#tree .caption")).includes("1 + 2 * 3"));
        await node(page, "#tree", "addExpr").click();
        assert.equal(await nodeCount(page, "#tree"), count);
        const chain = page.locator("#tree .skipped").first();
        const skipped = Number(await chain.textContent());
        await chain.click();
        assert.equal(await nodeCount(page, "#tree"), count + skipped);
      },
      AT_END,
    ));

  it("picking a node, by a click or by keys, shows its text and its rule", () =>
    withPage(
      SUM,
      async (page) => {
        await node(page, "#tree", "mulExpr").click();
        assert.deepEqual(await texts(page, "#detail-rows .picked"), ["2 * 3"]);
        assert.match(
          await page.textContent("#detail-rows"),
          /mulExpr → mulExpr mulOp factor.*ast_/s,
        );
        await page.keyboard.press("ArrowDown");
        assert.equal((await texts(page, "#source .picked")).join(""), "2");
        await page.keyboard.press("ArrowUp");
        await page.keyboard.press("Enter");
        assert.ok((await texts(page, "#tree .caption")).includes("2 * 3"));
      },
      AT_END,
    ));

  it("dragging pans without folding, zooming enlarges, and Fit undoes both", () =>
    withPage(
      SUM,
      async (page) => {
        const place = () => node(page, "#tree", "program").boundingBox();
        await press(page, "Fit");
        const [before, count] = [await place(), await nodeCount(page, "#tree")];
        await page.mouse.move(before.x + 5, before.y + 5);
        await page.mouse.down();
        await page.mouse.move(before.x + 105, before.y + 5, { steps: 4 });
        await page.mouse.up();
        assert.equal(Math.round((await place()).x - before.x), 100);
        assert.equal(await nodeCount(page, "#tree"), count);
        await press(page, "Zoom in");
        assert.ok((await place()).width > before.width);
        await press(page, "Fit");
        assert.equal(Math.round((await place()).x), Math.round(before.x));
      },
      AT_END,
    ));

  it("in a 200-line program the action stays in sight, and little is drawn", () => {
    const line = (_, number) =>
      `defunc f${number}(a) { if a < ${number} then [1, 2] else a * 2 fi }\n`;
    return withPage([save("long.l4", Array.from({ length: 200 }, line).join(""))], async (page) => {
      const last = Number(await page.getAttribute("#slider", "max"));
      for (let step = 1; step < last; step += 997) {
        await page.getByRole("slider").fill(String(step));
        assert.ok(await isInFrame(page, "#tree .node.coming"), `step ${step}`);
        assert.ok((await nodeCount(page, "#tree")) < 150);
      }
    });
  });

  for (const [name, text] of [
    ["nested brackets", `${"(".repeat(3000)}1${")".repeat(3000)}`],
    ["a long sum", `1${" + 1".repeat(3000)}`],
    ["many statements", "1\n".repeat(5000)],
  ]) {
    it(`thousands of levels are no trouble: ${name}`, () =>
      withPage([save("deep.l4", text)], async (page) => {
        await page.getByRole("slider").fill("3000");
        assert.ok(await isInFrame(page, "#tree .node.coming"));
        await page.keyboard.press("End");
        assert.equal(await page.textContent("#action"), "accept");
        await press(page, "Unfold");
        assert.ok((await nodeCount(page, "#tree")) > 1000);
        await press(page, "AST");
        await press(page, "Unfold");
        assert.ok((await nodeCount(page, "#ast")) > 0);
      }));
  }
});
