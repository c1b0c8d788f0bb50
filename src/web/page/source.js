/* The program's text. It is cut once into pieces, at each token and each line's end, and a mark is
 * a class on a run of pieces. Moving a mark touches only the pieces that enter or leave the run. */

/** @typedef {Span & {element: HTMLElement}} Piece */

class SourceView {
  /** @type {Piece[]} */
  #pieces = [];
  /** @type {Map<string, [number, number]>} The run of pieces that has each mark. */
  #runs = new Map();
  #box = byId("source");
  #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  /** @type {HTMLElement[]} */
  #tokenElements = [];
  #line;
  #bytes;

  /**
   * @param {PageData} data
   * @param {(token: number) => void} chooseToken
   */
  constructor(data, chooseToken) {
    this.#bytes = new TextEncoder().encode(data.source);
    this.#line = this.#addLine();
    let offset = 0;
    for (const token of data.tokens) {
      this.#addPieces({ start: offset, end: token.start }, "between");
      const pieces = this.#addPieces(
        token,
        token === data.tokens[data.tokens.length - 1] ? "token end" : "token",
      );
      const index = this.#tokenElements.push(pieces[0]) - 1;
      pieces.forEach((piece) => (piece.onclick = () => chooseToken(index)));
      offset = token.end;
    }
    this.#addPieces({ start: offset, end: this.#bytes.length }, "between");
  }

  /** @param {Moment} moment */
  show({ step, lookahead, coming }) {
    const current = this.#tokenElements[step.token];
    this.#box.querySelector(".end.lookahead")?.classList.remove("lookahead");
    this.#mark("read", { start: 0, end: lookahead.start });
    this.#mark("handle", step.action === "reduce" ? coming : null);
    this.#mark("lookahead", lookahead);
    this.#mark("pointed", null);
    current.classList.add("lookahead");
    reveal(this.#box, current);
  }

  /**
   * Marks the text of whatever the pointer is on.
   * @param {Span | null} span
   */
  point(span) {
    const [first, last] = this.#mark("pointed", span);
    if (first < last) {
      reveal(this.#box, this.#pieces[first].element);
    }
  }

  /**
   * The first few words of a span.
   * @param {Span} span
   */
  excerpt({ start, end }) {
    return shorten(this.#text({ start, end: Math.min(end, start + 120) }), 13);
  }

  /** @param {Span} span */
  #text({ start, end }) {
    return this.#decoder.decode(this.#bytes.subarray(start, end));
  }

  #addLine() {
    const line = element("div", "line");
    line.dataset.number = String(this.#box.childElementCount + 1);
    return this.#box.appendChild(line);
  }

  /**
   * @param {Span} span
   * @param {string} className
   */
  #addPieces({ start, end }, className) {
    if (start >= end && className === "between") {
      return [];
    }
    return this.#text({ start, end })
      .split(/\r?\n/)
      .map((text, index) => {
        if (index > 0) {
          this.#line = this.#addLine();
        }
        const piece = this.#line.appendChild(element("span", className, printable(text)));
        this.#pieces.push({ start, end, element: piece });
        return piece;
      });
  }

  /**
   * @param {string} mark
   * @param {Span | null} span
   */
  #mark(mark, span) {
    const [oldFirst, oldLast] = this.#runs.get(mark) ?? [0, 0];
    const [first, last] = span && span.start < span.end ? this.#runOf(span) : [0, 0];
    this.#toggle(mark, false, oldFirst, Math.min(oldLast, first));
    this.#toggle(mark, false, Math.max(oldFirst, last), oldLast);
    this.#toggle(mark, true, first, Math.min(last, oldFirst));
    this.#toggle(mark, true, Math.max(first, oldLast), last);
    this.#runs.set(mark, [first, last]);
    return [first, last];
  }

  /**
   * @param {string} mark
   * @param {boolean} isOn
   * @param {number} first
   * @param {number} last
   */
  #toggle(mark, isOn, first, last) {
    for (let index = first; index < last; index++) {
      this.#pieces[index].element.classList.toggle(mark, isOn);
    }
  }

  /** @param {Span} span */
  #runOf({ start, end }) {
    return [
      firstWhere(this.#pieces, (piece) => piece.end > start),
      firstWhere(this.#pieces, (piece) => piece.start >= end),
    ];
  }
}

/**
 * Binary search: the first index at which a test that then stays true becomes true.
 * @template T
 * @param {T[]} list
 * @param {(entry: T) => boolean} test
 */
function firstWhere(list, test) {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    [low, high] = test(list[middle]) ? [low, middle] : [middle + 1, high];
  }
  return low;
}
