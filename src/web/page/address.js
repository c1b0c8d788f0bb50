/* The step is kept in the address as #step=N, counting from 1, so that a link opens at it. */

/** Browsers limit how often a page may rewrite its address. */
const ADDRESS_DELAY = 200;
let addressTimer = 0;

/**
 * A number out of range means the nearest step; anything else leaves the step as it is.
 * @param {Player} player
 */
function readAddress(player) {
  const match = /^#step=(-?\d+)$/.exec(location.hash);
  player.goTo(match ? Number(match[1]) - 1 : player.index);
}

/**
 * Replaces the address, so that Back leaves the page and does not retrace every step.
 * @param {Player} player
 */
function writeAddress({ index }) {
  clearTimeout(addressTimer);
  addressTimer = setTimeout(
    () => history.replaceState(null, "", `#step=${index + 1}`),
    ADDRESS_DELAY,
  );
}
