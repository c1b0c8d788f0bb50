/* The workbench and the user's files: no text is ever lost. */

const assert = require("node:assert/strict");
const fs = require("node:fs");
const { it } = require("node:test");
const { downloaded, edit, settled, textOf } = require("./editing.js");
const { inBrowser, press, withWorkbench } = require("./harness.js");

const [FIRST, MINE, THEIRS] = ["S -> id\n", "S -> id | mine\n", "S -> id | theirs\n"];

function withGrammar(text, check) {
  const opened = async (page, folder, stop) => {
    await settled(page);
    await check(page, { file: `${folder}/book.bnf`, folder, stop });
  };
  const files = { "book.bnf": text, "input.txt": "id" };
  return withWorkbench(["book.bnf", "input.txt"], files, opened, {
    expected: /409|ERR_CONNECTION/,
  });
}

const read = (file) => fs.readFileSync(file, "utf8");
const said = (page, text) => page.waitForSelector(`#status:has-text("${text}")`);
const clash = (page) => page.waitForSelector("#clashes p:not([hidden])");

inBrowser("saving", () => {
  it("nothing is written until Ctrl-S", () =>
    withGrammar(FIRST, async (page, { file }) => {
      await edit(page, "grammar", null, MINE);
      assert.equal(read(file), FIRST);
      assert.equal(await page.textContent("#grammar-name"), "book.bnf •");
      await page.keyboard.press("Control+s");
      await said(page, "Saved");
      assert.equal(read(file), MINE);
      assert.equal(await page.textContent("#grammar-name"), "book.bnf");
    }));

  it("a file keeps its kind of line end", () =>
    withGrammar("S -> id\r\nS -> x\r\n", async (page, { file }) => {
      assert.equal(await page.textContent("#grammar-name"), "book.bnf");
      await edit(page, "grammar", "x", "y");
      await press(page, "Save");
      await said(page, "Saved");
      assert.equal(read(file), "S -> id\r\nS -> y\r\n");
    }));

  it("unsaved text survives a reload", () =>
    withGrammar(FIRST, async (page, { file }) => {
      await edit(page, "grammar", null, MINE);
      await page.reload();
      await settled(page);
      assert.equal(await textOf(page, "grammar"), MINE);
      assert.equal(read(file), FIRST);
    }));

  it("a change from another editor appears, and is built", () =>
    withGrammar(FIRST, async (page, { file }) => {
      await press(page, "Rules");
      fs.writeFileSync(file, THEIRS);
      await page.waitForSelector('#rules :text("theirs")');
      assert.equal(await textOf(page, "grammar"), THEIRS);
    }));

  it("when both changed, Ctrl-S writes nothing, and saving mine backs theirs up", () =>
    withGrammar(FIRST, async (page, { file, folder }) => {
      await edit(page, "grammar", null, MINE);
      fs.writeFileSync(file, THEIRS);
      await page.keyboard.press("Control+s");
      await clash(page);
      await page.waitForSelector("#status.bad");
      assert.deepEqual([read(file), await textOf(page, "grammar")], [THEIRS, MINE]);
      await press(page, "Save mine, back theirs up");
      await said(page, "The other text is in");
      assert.equal(read(file), MINE);
      assert.ok(fs.readdirSync(folder).some((name) => read(`${folder}/${name}`) === THEIRS));
      assert.equal(await page.isVisible("#clashes"), false);
    }));

  it("a clash survives a reload, and loading theirs downloads mine", () =>
    withGrammar(FIRST, async (page, { file, folder }) => {
      await edit(page, "grammar", null, MINE);
      fs.writeFileSync(file, THEIRS);
      await clash(page);
      await page.reload();
      await clash(page);
      assert.equal(read(await downloaded(page, "Load theirs, download mine", folder)), MINE);
      assert.deepEqual([read(file), await textOf(page, "grammar")], [THEIRS, THEIRS]);
    }));

  it("the page says when the server has gone, and keeps the text", () =>
    withGrammar(FIRST, async (page, { stop }) => {
      await stop();
      await edit(page, "grammar", null, MINE);
      await said(page, "does not answer");
      assert.equal(await textOf(page, "grammar"), MINE);
    }));
});
