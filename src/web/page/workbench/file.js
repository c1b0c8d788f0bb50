/* One of the user's files. There are three texts to keep apart: what is in the editor, what was on
 * disk when that began, and what is on disk now. While the first two differ, the browser keeps a
 * draft. If the third differs too, that is a clash, and only the user can settle it. */

import { button, byId, element, printable } from "../dom.js";
import { download, recall, remember } from "./browser_store.js";
import { Editor } from "./editor.js";
import { ask, CHANGED_ON_DISK, Refusal } from "./server.js";
import { say, sayFailure } from "./status.js";
/** @import { DiskFile, Role } from "./server.js" */

export class OpenFile {
  /** Called after every change to the text. */
  onEdit = () => {};
  /** How many saves have begun and ended. It is odd during one. */
  saves = 0;
  editor;
  /** @type {DiskFile | null} What the editor's text began from. */
  #base = null;
  /** @type {DiskFile | null} What is on disk, if that clashes. */
  #rival = null;
  #key = "";
  #banner = element("p", "clash");
  #role;

  /** @param {Role} role */
  constructor(role) {
    this.#role = role;
    this.editor = new Editor(role);
    this.editor.view.on("changes", () => {
      this.onEdit();
      this.#show();
    });
    this.#banner.hidden = true;
    byId("clashes").append(this.#banner);
  }

  get exists() {
    return this.#base !== null;
  }

  get isUnsaved() {
    return this.#base !== null && (this.#rival !== null || !this.#shows(this.#base));
  }

  /**
   * @param {string} id Of all that is open.
   * @param {DiskFile | undefined} disk
   */
  open(id, disk) {
    this.#key = `${id} ${this.#role}`;
    /** @type {{text: string, base: DiskFile} | null} */
    const draft = disk && !disk.read_only ? recall(this.#key) : null;
    [this.#base, this.#rival] = [draft?.base ?? disk ?? null, null];
    this.editor.view.setValue(draft?.text ?? disk?.text ?? "");
    this.editor.view.clearHistory();
    this.editor.view.setOption("readOnly", disk?.read_only ?? true);
    this.notice(disk);
    this.#show();
  }

  /** @param {DiskFile | undefined} disk What is there now. */
  notice(disk) {
    if (!disk || !this.#base || disk.version === (this.#rival ?? this.#base).version) {
      return;
    }
    if (this.#shows(this.#base) || this.#shows(disk)) {
      this.#take(disk);
    } else if (disk.text === this.#base.text) {
      [this.#base, this.#rival] = [disk, null];
    } else {
      this.#rival = disk;
    }
    this.#show();
  }

  /** Returns what to tell the user. */
  async save(overwrites = false) {
    if (!this.#base || !this.isUnsaved || this.saves % 2 === 1) {
      return "";
    }
    const base = this.#base;
    const text = this.editor.view.getValue(base.text.includes("\r\n") ? "\r\n" : "\n");
    this.saves++;
    try {
      const { version, kept } = await this.#write(text, base, overwrites);
      [this.#base, this.#rival] = [{ ...base, text, version }, null];
      return `Saved ${base.name}.${kept ? ` The other text is in ${kept}.` : ""}`;
    } finally {
      this.saves++;
      this.#show();
    }
  }

  /**
   * @param {string} text
   * @param {DiskFile} base
   * @param {boolean} overwrites
   * @returns {Promise<{version: string, kept?: string}>}
   */
  async #write(text, base, overwrites) {
    try {
      return await ask("/save", { role: this.#role, text, version: base.version });
    } catch (error) {
      if (!(error instanceof Refusal) || error.status !== CHANGED_ON_DISK) {
        throw error;
      }
      this.#rival = { ...base, ...error.answer };
      if (!overwrites) {
        throw error;
      }
      return this.#write(text, this.#rival, false);
    }
  }

  /** @param {DiskFile} disk */
  #shows({ text }) {
    return this.editor.text === text.replace(/\r\n?/g, "\n");
  }

  /** @param {DiskFile} disk */
  #take(disk) {
    [this.#base, this.#rival] = [disk, null];
    if (!this.#shows(disk)) {
      this.editor.text = disk.text;
    }
  }

  #show() {
    const label = byId(`${this.#role}-name`);
    const name = printable(this.#base?.name.replace(/.*\//, "") ?? "");
    label.textContent = this.isUnsaved ? `${name} •` : name;
    label.title = this.isUnsaved ? "Not saved" : printable(this.#base?.name ?? "");
    label.hidden = !this.exists;
    const draft = this.isUnsaved ? { text: this.editor.text, base: this.#base } : null;
    if (!remember(this.#key, draft) && draft) {
      say("This browser keeps no drafts, so save before you reload.");
    }
    if (this.#rival && this.#banner.hidden) {
      this.#fillBanner(name);
    }
    this.#banner.hidden = !this.#rival;
  }

  /** @param {string} name */
  #fillBanner(name) {
    const takeTheirs = () => {
      download(`${name}.mine`, this.editor.text);
      this.#take(/** @type {DiskFile} */ (this.#rival));
      this.#show();
      say(`Your text has been downloaded as ${name}.mine.`);
    };
    this.#banner.replaceChildren(
      element("span", "", `${name} has changed on disk, and here too.`),
      button("Save mine, back theirs up", () => this.save(true).then(say, sayFailure)),
      button("Load theirs, download mine", takeTheirs),
    );
  }
}
