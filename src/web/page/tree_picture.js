/* A picture of a tree, in four stages: fold, lay out, draw, aim the camera. The parse tree and the
 * AST differ only in the scene that they hand to it. */

const MOST_DRAWN = 1500;

/**
 * @typedef {object} Scene
 * @property {TreeNode[]} roots
 * @property {TreeNode[]} near The subtrees to open and to keep in sight.
 * @property {TreeNode[]} open Nodes to open whether or not they fit.
 * @property {TreeNode | null} coming The node about to be made, above its children if it has any.
 * @property {boolean} isStack Whether the roots are a stack, whose trees have long chains.
 */

class Picture {
  /** Whether to draw as much as possible, however small. */
  isUnfolded = false;
  /** @type {Map<TreeNode, boolean>} What the reader has opened or folded. */
  #chosen = new Map();
  /** @type {Set<TreeNode>} The nodes whose chains the reader has opened. */
  #chains = new Set();
  /** @type {Scene} */
  #scene = { roots: [], near: [], open: [], coming: null, isStack: false };
  /** @type {Shape[]} */
  #shapes = [];
  #drawing;
  camera;

  /**
   * @param {HTMLElement} frame
   * @param {SourceView} source
   */
  constructor(frame, source) {
    const canvas = addSvg(/** @type {SVGElement} */ (frame.firstElementChild), "g");
    this.camera = new Camera(frame, canvas);
    this.#drawing = new Drawing(canvas, {
      source,
      toggle: (node) => this.#toggle(node),
      showChain: (node) => this.#showChain(node),
    });
  }

  /** @param {Scene} scene */
  show(scene) {
    this.#scene = scene;
    this.#draw();
    if (this.#shapes.length === 0) {
      return;
    }
    if (this.isUnfolded && !this.camera.isZoomed) {
      this.fit();
    } else {
      this.camera.follow(this.#box(this.#nearShapes()), this.#box(this.#shapes));
    }
  }

  fit() {
    if (this.#shapes.length > 0) {
      this.camera.fit(this.#box(this.#shapes));
    }
  }

  /** @param {boolean} isUnfolded */
  unfold(isUnfolded) {
    this.isUnfolded = isUnfolded;
    this.camera.isZoomed = false;
    this.#chosen.clear();
    this.#chains.clear();
    this.show(this.#scene);
  }

  #draw() {
    const { roots, coming } = this.#scene;
    const folding = this.#folding();
    this.#chosen.forEach((isOpen, node) =>
      isOpen ? folding.open.add(node) : folding.open.delete(node),
    );
    this.#shapes = layOut(roots, folding);
    if (coming && coming.children.length > 0) {
      this.#shapes.unshift(shapeAbove(coming, this.#shapes.slice(0, roots.length)));
    }
    if (this.#shapes.length > MOST_DRAWN) {
      this.#shapes = nearestShapes(this.#shapes, this.#nearShapes()[0].x);
    }
    this.#drawing.draw(this.#shapes, coming);
    this.#drawing.shadeStack(
      this.#scene.isStack
        ? this.#shapes.filter(({ row, node }) => row === 0 && node !== coming)
        : [],
    );
  }

  /** @returns {Folding} */
  #folding() {
    const { roots, near, open } = this.#scene;
    const room = this.#room();
    const all = openAll(roots, this.isUnfolded ? MOST_UNFOLDED : MOST_TRIED);
    const squeezed = { width: room.width * 1.3, height: room.height * 1.3 };
    if (this.isUnfolded || (all.isComplete && fits(roots, all.folding, squeezed))) {
      return all.folding;
    }
    const folding = {
      open: new Set(open),
      showsChain: (/** @type {TreeNode} */ node) => !this.#scene.isStack || this.#chains.has(node),
    };
    openToFit(near, folding, room);
    if (this.#scene.isStack) {
      openToFit(lastThatFit(roots, folding, room), folding, room);
    }
    return folding;
  }

  /** Above a stack, a row is kept free for the next reduction. */
  #room() {
    const { width, height } = this.camera.room();
    return { width, height: height - (this.#scene.isStack ? ROW_HEIGHT : 0) };
  }

  /** @param {Shape[]} shapes */
  #box(shapes) {
    const box = boxAround(shapes);
    const top = this.#scene.isStack ? -1 : Math.max(0, shapes[0].row - 1);
    return { ...box, top: top * ROW_HEIGHT - NODE_HEIGHT / 2 };
  }

  #nearShapes() {
    const near = new Set([...this.#scene.near, this.#scene.coming]);
    for (const { node, parent } of this.#shapes) {
      if (parent && near.has(parent.node)) {
        near.add(node);
      }
    }
    const shapes = this.#shapes.filter((shape) => near.has(shape.node));
    return shapes.length > 0 ? shapes : this.#shapes;
  }

  /**
   * Folds a node, or opens it with a few levels below it.
   * @param {TreeNode} node
   */
  #toggle(node) {
    if (this.#shapeOf(node)?.isFolded) {
      const folding = {
        open: new Set([node]),
        showsChain: () => this.isUnfolded || !this.#scene.isStack,
      };
      openToFit([node], folding, { width: this.#room().width * 0.8, height: 4 * ROW_HEIGHT });
      folding.open.forEach((opened) => this.#chosen.set(opened, true));
    } else if (node.children.length > 0 && node !== this.#scene.coming) {
      this.#chosen.set(node, false);
    }
    this.#redrawAround(node);
  }

  /** @param {TreeNode} top */
  #showChain(top) {
    for (let node = top; node.children.length === 1; node = node.children[0]) {
      this.#chains.add(node);
      this.#chosen.set(node, true);
    }
    this.#redrawAround(top);
  }

  /**
   * Draws again, keeping a node where it is on the screen.
   * @param {TreeNode} node
   */
  #redrawAround(node) {
    const before = this.#shapeOf(node)?.x ?? 0;
    this.#draw();
    this.camera.track((this.#shapeOf(node)?.x ?? before) - before);
  }

  /** @param {TreeNode} node */
  #shapeOf(node) {
    return this.#shapes.find((shape) => shape.node === node);
  }
}

/**
 * The shape of a node that is about to become the parent of the last few roots.
 * @param {TreeNode} node
 * @param {Shape[]} roots
 */
function shapeAbove(node, roots) {
  const children = roots.slice(-node.children.length);
  const x = (children[0].x + children[children.length - 1].x) / 2;
  const shape = { ...newShape(node, null, 0), children, row: -1, x };
  children.forEach((child) => (child.parent = shape));
  return shape;
}

/**
 * The shapes worth drawing, when one node has thousands of children: every parent, and the leaves
 * nearest to `x`.
 * @param {Shape[]} shapes
 * @param {number} x
 */
function nearestShapes(shapes, x) {
  const distances = Float64Array.from(shapes, (shape) => Math.abs(shape.x - x)).sort();
  const reach = distances[MOST_DRAWN - 1];
  return shapes.filter((shape) => shape.children.length > 0 || Math.abs(shape.x - x) <= reach);
}
