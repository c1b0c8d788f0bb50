/* The large panel holds four views. Only the one in front is kept up to date. */

/** @typedef {{show: (moment: Moment) => void, picture?: Picture}} View */

const ZOOM_FACTOR = 1.4;

class Tabs {
  #name = "tree";
  #views;

  /**
   * @param {Record<string, View>} views Each is named as its element and its button are.
   * @param {() => void} redraw
   */
  constructor(views, redraw) {
    this.#views = views;
    for (const button of byId("tabs").querySelectorAll("button")) {
      button.onclick = () => {
        this.#name = button.value;
        redraw();
      };
    }
    byId("zoom-in").onclick = () => this.#picture?.camera.zoom(ZOOM_FACTOR);
    byId("zoom-out").onclick = () => this.#picture?.camera.zoom(1 / ZOOM_FACTOR);
    byId("fit").onclick = () => this.#picture?.fit();
    byId("unfold").onclick = () => {
      this.#picture?.unfold(!this.#picture.isUnfolded);
      this.#showButtons();
    };
  }

  /** @param {Moment} moment */
  show(moment) {
    this.#showButtons();
    this.#views[this.#name].show(moment);
  }

  get #picture() {
    return this.#views[this.#name].picture;
  }

  #showButtons() {
    for (const button of byId("tabs").querySelectorAll("button")) {
      button.ariaPressed = String(button.value === this.#name);
      byId(button.value).hidden = button.value !== this.#name;
    }
    byId("tools").hidden = !this.#picture;
    byId("unfold").ariaPressed = String(this.#picture?.isUnfolded ?? false);
  }
}
