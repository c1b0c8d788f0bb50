/* The buttons, slider and keys. They only tell the player what to do, and `showControls` then
 * brings them up to date, so they cannot disagree with one another. */

/** @param {string} id */
function inputById(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/** @param {Player} player */
function connectControls(player) {
  byId("first").onclick = () => player.goTo(0);
  byId("back").onclick = () => player.step(-1);
  byId("play").onclick = () => player.togglePlay();
  byId("forward").onclick = () => player.step(1);
  byId("last").onclick = () => player.goTo(player.last);
  byId("speed").onclick = () => player.changeSpeed();
  const [slider, skip] = [inputById("slider"), inputById("skip")];
  slider.max = String(player.last + 1);
  slider.oninput = () => player.goTo(slider.valueAsNumber - 1);
  skip.onchange = () => (player.skipsSingles = skip.checked);
  byId("count").style.minWidth = `${2 * slider.max.length + 7}ch`;
  document.addEventListener("keydown", pressKey);
  document.addEventListener("pointerup", () => setTimeout(dropFocus));
}

/** @type {Record<string, string | undefined>} */
const BUTTON_OF_KEY = {
  Home: "first",
  ArrowLeft: "back",
  " ": "play",
  ArrowRight: "forward",
  End: "last",
};

/** @param {KeyboardEvent} event */
function pressKey(event) {
  const button = BUTTON_OF_KEY[event.key];
  const isForFocused = event.key === " " && document.activeElement?.matches("button, #skip");
  if (button && !isForFocused && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    byId(button).click();
  }
}

/** After a click, Space should play, and not press the same button again. */
function dropFocus() {
  const focused = document.activeElement;
  if (focused instanceof HTMLElement && focused.matches("button, #skip")) {
    focused.blur();
  }
}

/** @param {Player} player */
function showControls({ index, last, isPlaying, speed }) {
  inputById("slider").valueAsNumber = index + 1;
  byId("count").textContent = `Step ${index + 1} of ${last + 1}`;
  byId("play").textContent = isPlaying ? "Pause" : "Play";
  byId("speed").textContent = `${speed}×`;
  byId("speed").ariaLabel = `Speed ${speed}×`;
  byId("first").ariaDisabled = byId("back").ariaDisabled = String(index === 0);
  byId("last").ariaDisabled = byId("forward").ariaDisabled = String(index === last);
  byId("reason").ariaLive = isPlaying ? "off" : "polite";
}
