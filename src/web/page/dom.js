/* Making elements. A string given to `append` becomes a text node and is never read as markup,
 * so a program that is only ever shown through these functions cannot harm the page. */

/** @typedef {string | Node} Content */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {Content[]} contents
 */
function element(tag, className, ...contents) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...contents);
  return made;
}

/**
 * @param {Element} target
 * @param {Record<string, string | number | boolean>} attributes
 */
function setAttributes(target, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (target.getAttribute(name) !== String(value)) {
      target.setAttribute(name, String(value));
    }
  }
}

/**
 * Adds an element to a picture.
 * @param {SVGElement} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function addSvg(parent, tag, attributes = {}, text = "") {
  const made = /** @type {SVGElement} */ (document.createElementNS(parent.namespaceURI, tag));
  setAttributes(made, attributes);
  made.textContent = text;
  return parent.appendChild(made);
}

/**
 * Gives a visible stand-in to each character that would be hidden or would reorder its line.
 * @param {string} text
 */
function printable(text) {
  const CONTROL_PICTURES = 0x2400;
  return text.replace(/(?!\t)[\p{Cc}\p{Bidi_Control}]/gu, (character) =>
    character < " " ? String.fromCharCode(CONTROL_PICTURES + character.charCodeAt(0)) : "\uFFFD",
  );
}

/**
 * The text on one line of at most `length` characters.
 * @param {string} text
 * @param {number} length
 */
function shorten(text, length) {
  const characters = [...printable(text.replace(/\s+/g, " "))];
  return characters.length > length
    ? `${characters
        .slice(0, length - 1)
        .join("")
        .trimEnd()}…`
    : characters.join("");
}

/**
 * Scrolls `box` to show `target`. Unlike scrollIntoView, this never moves the page itself.
 * @param {Element} box
 * @param {Element | null | undefined} target
 */
function reveal(box, target) {
  if (!target) {
    return;
  }
  const outer = box.getBoundingClientRect();
  const inner = target.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom - outer.height / 12) {
    box.scrollTop += inner.top - outer.top - Math.max(0, outer.height - inner.height) / 2;
  }
}
