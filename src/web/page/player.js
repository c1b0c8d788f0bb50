/* Which step is showing. Buttons, keys, the slider, the timer and the address all change this one
 * number, and everything on the page is drawn from it. */

const SPEEDS = [1, 2, 4, 16];
const MILLISECONDS_PER_STEP = 1200;

class Player {
  index = 0;
  speed = SPEEDS[0];
  skipsSingles = false;
  isPlaying = false;
  /** Called after every change. */
  onChange = () => {};
  #timer = 0;
  #moments;

  /** @param {Moment[]} moments */
  constructor(moments) {
    this.#moments = moments;
  }

  get last() {
    return this.#moments.length - 1;
  }

  get moment() {
    return this.#moments[this.index];
  }

  /** @param {number} index */
  goTo(index) {
    this.#settle(index, false);
  }

  /** @param {1 | -1} direction */
  step(direction) {
    this.goTo(this.#neighbour(direction));
  }

  /**
   * Goes to the last step that has a token as its lookahead, which is the one that shifts it.
   * @param {number} token
   */
  goToToken(token) {
    this.goTo(firstWhere(this.#moments, ({ step }) => step.token > token) - 1);
  }

  togglePlay() {
    const restarts = !this.isPlaying && this.index === this.last;
    this.#settle(restarts ? 0 : this.index, !this.isPlaying);
  }

  changeSpeed() {
    this.speed = SPEEDS[(SPEEDS.indexOf(this.speed) + 1) % SPEEDS.length];
    this.#settle(this.index, this.isPlaying);
  }

  /** @param {1 | -1} direction */
  #neighbour(direction) {
    let index = this.index + direction;
    while (
      this.skipsSingles &&
      index > 0 &&
      index < this.last &&
      handleLength(this.#moments[index]) === 1
    ) {
      index += direction;
    }
    return index;
  }

  /**
   * @param {number} index
   * @param {boolean} plays
   */
  #settle(index, plays) {
    this.index = Math.min(this.last, Math.max(0, index));
    this.isPlaying = plays && this.index < this.last;
    clearTimeout(this.#timer);
    if (this.isPlaying) {
      const advance = () => this.#settle(this.#neighbour(1), true);
      this.#timer = setTimeout(advance, MILLISECONDS_PER_STEP / this.speed);
    }
    this.onChange();
  }
}
