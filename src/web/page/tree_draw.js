/* Draws shapes as SVG. A node keeps its elements from one step to the next and is only given a
 * new place, so the style sheet can glide it there and the eye can follow a reduction. */

const BAND_HEIGHT = 38;
const MOST_ANIMATED = 150;

/**
 * @typedef {object} Gestures
 * @property {(node: TreeNode) => void} toggle
 * @property {(node: TreeNode) => void} showChain
 * @property {SourceView} source
 */

/** @typedef {{group: SVGElement, edge: SVGElement, form: string}} Drawn */

class Drawing {
  /** @type {Map<TreeNode, Drawn>} */
  #drawn = new Map();
  #canvas;
  #band;
  #edges;
  #nodes;
  #gestures;

  /**
   * @param {SVGElement} canvas
   * @param {Gestures} gestures
   */
  constructor(canvas, gestures) {
    this.#canvas = canvas;
    this.#band = addSvg(canvas, "rect", {
      class: "band",
      y: -BAND_HEIGHT / 2,
      height: BAND_HEIGHT,
      rx: 8,
    });
    this.#edges = addSvg(canvas, "g");
    this.#nodes = addSvg(canvas, "g");
    this.#gestures = gestures;
  }

  /**
   * @param {Shape[]} shapes
   * @param {TreeNode | null} coming
   */
  draw(shapes, coming) {
    this.#canvas.classList.toggle("animated", shapes.length <= MOST_ANIMATED);
    const wanted = new Set(shapes.map((shape) => shape.node));
    for (const [node, { group, edge }] of this.#drawn) {
      if (!wanted.has(node)) {
        group.remove();
        edge.remove();
        this.#drawn.delete(node);
      }
    }
    shapes.forEach((shape) => this.#place(shape, coming));
  }

  /**
   * Puts a band behind the roots, to show that they are the stack.
   * @param {Shape[]} roots
   */
  shadeStack(roots) {
    const [first, last] = [roots[0], roots.at(-1)];
    const left = first ? first.x - first.width / 2 - NODE_GAP / 2 : 0;
    const right = last ? last.x + last.width / 2 + NODE_GAP / 2 : 0;
    setAttributes(this.#band, { x: left, width: right - left });
  }

  /**
   * @param {Shape} shape
   * @param {TreeNode | null} coming
   */
  #place(shape, coming) {
    const { node, parent } = shape;
    const drawn = this.#drawn.get(node) ?? this.#add(node);
    const role = node === coming ? "coming" : parent?.node === coming ? "handle" : "";
    const kind = node.isToken ? "token" : node.children.length > 0 ? "branch" : "leaf";
    setAttributes(drawn.group, { class: `node ${kind} ${role}` });
    drawn.group.style.transform = `translate(${shape.x}px, ${shape.row * ROW_HEIGHT}px)`;
    setAttributes(drawn.edge, {
      class: `edge ${role} ${shape.skipped > 0 ? "chain" : ""}`,
      d: edgePath(shape),
    });
    const form = `${shape.isFolded} ${shape.skipped}`;
    if (drawn.form !== form) {
      drawn.form = form;
      this.#fill(drawn.group, shape);
    }
  }

  /** @param {TreeNode} node */
  #add(node) {
    const drawn = { group: addSvg(this.#nodes, "g"), edge: addSvg(this.#edges, "path"), form: "" };
    pointable(drawn.group, node, this.#gestures.source);
    drawn.group.onclick = () => this.#gestures.toggle(node);
    this.#drawn.set(node, drawn);
    return drawn;
  }

  /**
   * @param {SVGElement} group
   * @param {Shape} shape
   */
  #fill(group, { node, parent, isFolded, skipped }) {
    const { title, caption, boxWidth: width } = wordingOf(node);
    const half = NODE_HEIGHT / 2;
    group.replaceChildren();
    addSvg(group, "rect", {
      x: -width / 2,
      y: -half,
      width,
      height: NODE_HEIGHT,
      rx: node.isToken ? 4 : half,
    });
    addSvg(group, "text", { class: "label" }, title);
    if (caption) {
      addSvg(group, "text", { class: "caption", y: half + 10 }, caption);
    }
    if (isFolded) {
      const excerpt = this.#gestures.source.excerpt(node) || "ε";
      const base = Math.min(FOLD_WIDTH, Math.max(30, textWidth(excerpt, "caption")));
      addSvg(group, "path", { class: "fold", d: `M0 ${half}l${base / 2} 20h${-base}z` });
      addSvg(group, "text", { class: "caption", y: half + 32 }, excerpt);
    }
    if (parent && skipped > 0) {
      const badge = addSvg(
        group,
        "text",
        { class: "skipped", x: 6, y: -ROW_HEIGHT / 2 },
        `+${skipped}`,
      );
      badge.onclick = (event) => {
        event.stopPropagation();
        this.#gestures.showChain(parent.node);
      };
    }
  }
}

/**
 * A curve from the bottom of the parent to the top of the shape.
 * @param {Shape} shape
 */
function edgePath({ parent, x, row }) {
  if (!parent) {
    return "";
  }
  const top = parent.row * ROW_HEIGHT + NODE_HEIGHT / 2;
  const bottom = row * ROW_HEIGHT - NODE_HEIGHT / 2;
  const middle = (top + bottom) / 2;
  return `M${parent.x} ${top}C${parent.x} ${middle + 4} ${x} ${middle - 8} ${x} ${bottom}`;
}
