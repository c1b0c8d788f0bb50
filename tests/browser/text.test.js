/* Whatever a program holds, it is shown as text, and in the right place. */

const assert = require("node:assert/strict");
const { it } = require("node:test");
const { inBrowser, press, save, texts, walk, withPage } = require("./harness.js");

const HOSTILE = [
  "</script><script>console.log(1)</script>",
  "<!--<script><img src=x onerror=console.log(1)></style>",
  '"{{data}}" /*{{script}}*/ &amp; ${1} \\\\ \\" `',
];

async function visitEveryView(page) {
  await walk(page);
  for (const button of ["Unfold", "AST", "Table", "Automaton", "Rules", "Railroad", "Scan"]) {
    await press(page, button);
  }
  await walk(page);
  await press(page, "Tokens");
  await press(page, "Run");
  assert.equal(await page.locator("script").count(), 2);
  assert.equal(await page.locator("img").count(), 0);
}

inBrowser("text", () => {
  for (const text of HOSTILE) {
    it(`${text} stays text, in a string, a comment and an error`, async () => {
      for (const line of [`'${text}' // ${text}`, `defunc '${text}'`, text]) {
        await withPage([save("<img src=x>.l4", line)], async (page) => {
          await visitEveryView(page);
          assert.deepEqual(await texts(page, "#source .line"), [line]);
          assert.match(await page.textContent("h1"), /<img src=x>\.l4$/);
        });
      }
    });
  }

  it("terminal escapes and changes of direction are made visible", () =>
    withPage([save("escapes.l4", "'\x1b[31mred\x07\u202e'")], async (page) => {
      await visitEveryView(page);
      assert.equal(await page.textContent("#source"), "'␛[31mred␇\uFFFD'");
      const shown = await page.textContent("main");
      assert.ok(!shown.includes("\x1b") && !shown.includes("\u202e"));
    }));

  it("byte offsets find the right text after characters of every length", () =>
    withPage([save("wide.l4", "// é 日本 🌾\r\n'ü🌾' + name\r\n")], async (page) => {
      assert.deepEqual(await texts(page, "#source .token"), ["'ü🌾'", "+", "name", ""]);
      await page.click("#source .token:text-is('name')");
      assert.deepEqual(await texts(page, "#source .lookahead"), ["name"]);
      await press(page, "AST");
      await page.hover("#ast .leaf:has-text('🌾') .label");
      assert.deepEqual(await texts(page, "#source .pointed"), ["'ü🌾'"]);
    }));

  it("a file that is not UTF-8 is marked in the right places", () =>
    withPage([save("latin.l4", Buffer.from("'café' + name", "latin1"))], async (page) => {
      assert.deepEqual((await texts(page, "#source .token")).slice(1), ["+", "name", ""]);
    }));

  it("the page names no address, and its policy forbids loading anything", () =>
    withPage(["-e", "1"], async (page) => {
      assert.doesNotMatch(await page.content(), /https?:|\b(src|href)=|url\(|@import/);
      const policy = await page.getAttribute("[http-equiv=Content-Security-Policy]", "content");
      assert.match(policy, /^default-src 'none';/);
    }));
});
