/* The run, compared with what `prairie walk` says, and the AST as the parser builds it. */

const assert = require("node:assert/strict");
const { it } = require("node:test");
const {
  goToStep,
  inBrowser,
  json,
  prairie,
  press,
  texts,
  walk,
  withPage,
} = require("./harness.js");

const RUNNING = { fragment: "#run=1" };
const SAMPLES = ["l4850/gcd.l4", "prefix/gcd.pfx", "typed/gcd.as", "d/gcd.d4", "zolon/gcd.zl"];

inBrowser("run", () => {
  for (const file of SAMPLES.map((sample) => `samples/${sample}`)) {
    it(`${file} takes the steps of its walk, and prints what it prints`, () =>
      withPage(
        [file],
        async (page) => {
          const { steps } = json("walk", file);
          const seen = await walk(page);
          assert.deepEqual(
            seen.map(({ action }) => action),
            steps.map(({ event }) => event),
          );
          assert.ok(seen.every(({ why }, index) => why.includes(`${steps[index].kind} node`)));
          assert.match(seen.at(-1).why, /has finished/);
          assert.equal((await texts(page, "#detail-rows li")).join("\n"), prairie(file).trimEnd());
        },
        RUNNING,
      ));
  }

  it("a step shows its node's text, its value, its operands and the frames, and can be undone", () =>
    withPage(
      ["-e", "defunc f(a) { a * 2 }  f->(21)"],
      async (page) => {
        await goToStep(page, /binary node a \* 2 has the value 42/);
        assert.equal((await texts(page, "#source .handle")).join(""), "a * 2");
        assert.deepEqual(await texts(page, "#ast .node.current text"), ["binary *", "42"]);
        assert.deepEqual(await texts(page, "#input .above"), ["21", "2"]);
        assert.deepEqual(await texts(page, ".frame:first-child :is(strong, .pill)"), [
          "f",
          "a = 21",
        ]);
        await page.keyboard.press("End");
        assert.equal(await page.textContent("#detail-rows"), "42");
        await page.keyboard.press("Home");
        assert.equal(await page.isVisible("#detail-panel"), false);
      },
      RUNNING,
    ));

  for (const [text, ending] of [
    ["1 + 2 / 0", /fails.*zero/],
    ["defunc f() { f->() }  f->()", /The record stops here/],
  ]) {
    it(`the last step of ${text} says ${ending}`, () =>
      withPage(["-e", text], async (page) => assert.match(await page.textContent("#why"), ending), {
        fragment: "#run=1000000",
      }));
  }

  it("a program that cannot run says why", () =>
    withPage(
      ["-e", "1 +"],
      async (page) => assert.match(await page.textContent("#ast"), /nothing to run.*syntax error/),
      RUNNING,
    ));

  it("a reduction shows the node that it builds, and later ones are still faint", () =>
    withPage(["-e", "1 + 2 * 3"], async (page) => {
      await goToStep(page, /mulExpr mulOp factor •.*pop 3/);
      assert.deepEqual(await texts(page, "#detail-rows .pill"), [
        "binary *",
        "literal 2",
        "literal 3",
      ]);
      await press(page, "AST");
      assert.deepEqual(await texts(page, "#ast .node.current .label"), ["binary *"]);
      assert.deepEqual(await texts(page, "#ast .node.ahead .label"), ["program", "binary +"]);
    }));
});
