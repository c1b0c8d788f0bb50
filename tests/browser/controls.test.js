/* Every way of getting from one step to another. */

const assert = require("node:assert/strict");
const { it } = require("node:test");
const { inBrowser, prairie, press, stepOf, texts, walk, withPage } = require("./harness.js");

const SUM = ["-e", "1 + 2 * 3"];
const trace = () => JSON.parse(prairie("trace", "-f", "json", ...SUM));
const fragmentIs = (page, fragment) =>
  page.waitForFunction((wanted) => location.hash === wanted, fragment);

inBrowser("controls", () => {
  for (const [name, act, [forward, back, last, first]] of [
    ["buttons", press, ["Step forward", "Step back", "Last step", "First step"]],
    ["keys", (page, key) => page.keyboard.press(key), ["ArrowRight", "ArrowLeft", "End", "Home"]],
  ]) {
    it(`${name} step, and stop at both ends`, () =>
      withPage(SUM, async (page) => {
        const end = trace().length;
        const steps = [];
        for (const move of [forward, forward, back, last, back, first]) {
          await act(page, move);
          steps.push(await stepOf(page));
        }
        assert.deepEqual(steps, [2, 3, 2, end, end - 1, 1]);
        await page.keyboard.press("ArrowLeft");
        assert.equal(await stepOf(page), 1);
      }));
  }

  it("the slider sets the step and follows it", () =>
    withPage(SUM, async (page) => {
      await page.getByRole("slider").fill("12");
      assert.equal(await stepOf(page), 12);
      await page.getByRole("slider").press("ArrowRight");
      assert.equal(await page.getByRole("slider").inputValue(), "13");
    }));

  it("play runs to the end and stops", () =>
    withPage(SUM, async (page) => {
      await page.clock.install();
      await press(page, "Play");
      await page.clock.runFor(100_000);
      assert.equal(await stepOf(page), trace().length);
      assert.equal(await page.textContent("#play"), "Play");
    }));

  it("Space plays and pauses, even after a click on another button", () =>
    withPage(["samples/l4850/tour.l4"], async (page) => {
      await press(page, "Step forward");
      await page.waitForFunction(() => document.activeElement === document.body);
      await page.keyboard.press("Space");
      assert.equal(await page.textContent("#play"), "Pause");
      await page.keyboard.press("Space");
      assert.equal(await page.textContent("#play"), "Play");
    }));

  it("Space presses a button that has the keyboard's focus", () =>
    withPage(SUM, async (page) => {
      await page.locator("#forward").press("Space");
      assert.equal(await stepOf(page), 2);
      assert.equal(await page.textContent("#play"), "Play");
    }));

  it("skipping leaves out the single-child reductions and nothing else", () =>
    withPage(SUM, async (page) => {
      const all = (await walk(page)).map(({ why }) => why);
      await page.getByLabel("Skip single-child reductions").check();
      const kept = (await walk(page)).map(({ why }) => why);
      assert.ok(kept.length < all.length);
      assert.deepEqual(
        kept,
        all.filter((why) => !why.includes("pop 1 symbol ")),
      );
      await press(page, "Step back");
      assert.equal(await page.textContent("#why"), kept.at(-2));
    }));

  it("a link opens at its step, and the address follows the steps", () =>
    withPage(
      SUM,
      async (page) => {
        assert.equal(await stepOf(page), 7);
        await page.keyboard.press("ArrowRight");
        await fragmentIs(page, "#step=8");
      },
      { fragment: "#step=7" },
    ));

  it("an edited address is obeyed, or put right", () =>
    withPage(
      SUM,
      async (page) => {
        await fragmentIs(page, "#step=1");
        for (const [typed, step] of [
          ["step=5", 5],
          ["step=five", 5],
          ["%", 5],
          ["step=99999", trace().length],
          ["step=-3", 1],
        ]) {
          await page.evaluate(
            (fragment) =>
              new Promise((done) => {
                addEventListener("hashchange", () => done(), { once: true });
                location.hash = fragment;
              }),
            typed,
          );
          await fragmentIs(page, `#step=${step}`);
          assert.equal(await stepOf(page), step);
        }
      },
      { fragment: "#step=nonsense" },
    ));

  it("a click on a token goes to its shift", () =>
    withPage(SUM, async (page) => {
      await page.click("#source .token:text-is('*')");
      assert.equal(await page.textContent("#action"), "shift");
      assert.deepEqual(await texts(page, "#source .lookahead"), ["*"]);
    }));

  it("the colours follow the system until the button is pressed", () =>
    withPage(
      SUM,
      async (page) => {
        const scheme = () => page.evaluate(() => getComputedStyle(document.body).colorScheme);
        assert.equal(await scheme(), "dark");
        await press(page, "Dark colours");
        assert.equal(await scheme(), "light");
      },
      { colorScheme: "dark" },
    ));
});
