/* The time from the end of a pause in typing to the picture: from the page's request for a build to
 * the first frame that is painted with the answer. Every edit is a text that has not been built
 * before, so the cache helps with none. */

const fs = require("node:fs");
const { edit, settled } = require("../browser/editing.js");
const { openBrowser, withWorkbench } = require("../browser/harness.js");

const EDITS = 11;
const PROGRAM = fs.readFileSync("samples/l4850/gcd.l4", "utf8");
const TEXTBOOK = fs.readFileSync("samples/grammars/expressions.bnf", "utf8");
const L4850 = { words: ["l4850", "gcd.l4"], files: { "gcd.l4": PROGRAM } };
const BOOK = { words: ["e.bnf", "e.txt"], files: { "e.bnf": TEXTBOOK, "e.txt": "a + b * c" } };

/** Each puts a new text, made from a number, in front of `old`. */
const CASES = [
  {
    name: "a program, in L4850",
    limit: 0.1,
    ...L4850,
    role: "program",
    old: "gcd->(48",
    text: (n) => `${n} `,
  },
  {
    name: "a program, in a fork",
    limit: 0.1,
    ...L4850,
    forks: true,
    role: "program",
    old: "gcd->(48",
    text: (n) => `${n} `,
  },
  {
    name: "a textbook grammar",
    limit: 0.3,
    ...BOOK,
    role: "grammar",
    old: "( E )",
    text: (n) => `t${n} | `,
  },
  {
    name: "a fork's scanner",
    limit: 1,
    ...L4850,
    forks: true,
    role: "scanner",
    old: '"with"  ',
    text: (n) => `"w${n}" |\n`,
  },
  {
    name: "a fork's grammar",
    limit: 1,
    ...L4850,
    forks: true,
    role: "grammar",
    old: "$$ = OP_ADD",
    text: (n) => `(void)${n}; `,
  },
];

/** Runs in the page. A task that is queued from a frame's callback runs once that is painted. */
function startTiming() {
  window.times = [];
  new MutationObserver(() => {
    if (document.body.ariaBusy === "false") {
      requestAnimationFrame(() =>
        setTimeout(() => window.times.push(performance.now() - window.asked)),
      );
    }
  }).observe(document.body, { attributeFilter: ["aria-busy"] });
  const send = window.fetch;
  window.fetch = (address, request) => {
    window.asked = address.startsWith("/build") ? performance.now() : window.asked;
    return send(address, request);
  };
}

async function measure(page, { name, limit, forks, role, old, text }) {
  await settled(page);
  if (forks) {
    await page.click("#fork");
    await page.waitForSelector("#fork", { state: "hidden" });
    await settled(page);
  }
  await page.evaluate(startTiming);
  for (let count = 1; count <= EDITS; count++) {
    await edit(page, role, old, text(Date.now()) + old);
    await page.waitForFunction((wanted) => window.times.length >= wanted, count);
    if (await page.$("body.stale, body:not([data-action=accept])")) {
      throw new Error(`an edit to ${name} did not build: ${await page.textContent("#findings")}`);
    }
  }
  const times = (await page.evaluate(() => window.times)).sort((one, other) => one - other);
  const seconds = [times[EDITS >> 1] / 1000, times.at(-1) / 1000, limit];
  printRow(
    name,
    seconds.map((each) => `${each.toFixed(3)} s`),
  );
}

function printRow(name, cells) {
  console.log(name.padEnd(24) + cells.map((cell) => cell.padStart(10)).join(""));
}

async function main() {
  const browser = await openBrowser();
  try {
    printRow("an edit to", ["median", "slowest", "limit"]);
    for (const each of CASES) {
      await withWorkbench(each.words, each.files, (page) => measure(page, each));
    }
  } finally {
    await browser.close();
  }
}

main();
