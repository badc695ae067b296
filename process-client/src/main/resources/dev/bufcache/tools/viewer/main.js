// Connects the messages, the controls and the drawings.
import { drawCode } from "./code.js";
import { byId } from "./dom.js";
import { History } from "./history.js";
import { drawPanels } from "./panels.js";
import { PoolView } from "./pool.js";
import { names, newDisk } from "./state.js";
import { drawTimeline, positionAt } from "./timeline.js";

/** @import {Happening, Snapshot} from "./state.js" */

const LIVE_HISTORY = 5000;

/** @type {{opening: string, cut: boolean, emptyDisk: boolean, names: Record<string, {label: string, number: string}>, messages: (Snapshot | Happening)[]} | null} */
const recording = JSON.parse(byId("data").textContent ?? "null");
const past = new History(recording ? Infinity : LIVE_HISTORY, recording?.opening ?? "");
const poolView = new PoolView(draw);
const scrubber = /** @type {HTMLInputElement} */ (byId("scrubber"));
const speed = /** @type {HTMLSelectElement} */ (byId("speed"));

/** @typedef {"paused" | "playing" | "following"} Mode Following shows each live event as it comes. */

/** @type {Mode} */
let mode = recording ? "paused" : "following";
let playTimer = 0;
let drawPending = false;

function draw() {
  byId("notice").textContent = past.notice;
  byId("play").textContent = mode === "paused" ? "Play" : "Pause";
  const state = past.states[past.position];
  if (!state) return;
  scrubber.max = String(past.last);
  scrubber.value = String(past.position);
  byId("position").textContent =
    `${past.dropped + past.position} / ${past.dropped + past.last}${mode === "following" && state.event.type !== "gone" ? " live" : ""}`;
  for (const id of ["first", "back"]) byId(id).ariaDisabled = String(past.position === 0);
  byId("forward").ariaDisabled = String(past.position === past.last);
  const isStep = state.event.type === "step";
  byId("step").textContent = isStep ? "" : state.step;
  byId("comment").textContent = isStep ? "" : recording ? state.comment : `Handler ${state.handlerPid}`;
  byId("say").textContent = isStep && state.comment ? `${state.event.say} — ${state.comment}` : state.event.say;
  poolView.draw(state);
  drawCode(state);
  byId("story").dataset.event = state.event.type;
  drawPanels(state);
  drawTimeline(past);
}

/**
 * @param {number} position
 * @param {Mode} newMode
 */
function show(position, newMode = "paused") {
  past.go(position);
  const atEnd = past.position === past.last;
  mode = newMode === "playing" && atEnd ? (recording ? "paused" : "following") : newMode;
  clearTimeout(playTimer);
  if (mode === "playing") playTimer = setTimeout(() => show(past.position + 1, "playing"), Number(speed.value));
  draw();
}

/** @param {1 | -1} direction to the next or previous request, or step of a scenario */
function jump(direction) {
  const marker = past.states.some((state) => state.event.type === "step") ? "step" : "request";
  let position = past.position + direction;
  while (position > 0 && position < past.last && past.states[position]?.event.type !== marker) position += direction;
  show(position);
}

/** @type {Record<string, () => void>} */
const actions = {
  first: () => show(0),
  back: () => show(past.position - 1),
  forward: () => show(past.position + 1),
  last: () => show(past.last, "playing"),
  play: () => {
    if (mode !== "paused") show(past.position);
    else show(recording && past.position === past.last ? 0 : past.position + 1, "playing");
  },
  theme: () => setTheme(document.documentElement.dataset.theme !== "dark"),
};

/** @type {Record<string, (() => void) | undefined>} Presenters' remotes send the page keys. */
const keys = {
  Home: actions.first,
  End: actions.last,
  ArrowLeft: actions.back,
  ArrowRight: actions.forward,
  " ": actions.play,
  PageUp: () => jump(-1),
  PageDown: () => jump(1),
};

/** @param {boolean} dark */
function setTheme(dark) {
  document.documentElement.dataset.theme = dark ? "dark" : "light";
}

/** @param {() => void} change */
function live(change) {
  change();
  if (mode === "following") past.go(past.last);
  // A burst of events is drawn once.
  if (drawPending) return;
  drawPending = true;
  requestAnimationFrame(() => {
    drawPending = false;
    draw();
  });
}

for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
scrubber.addEventListener("input", () => show(Number(scrubber.value)));
byId("timeline").addEventListener("click", (event) => {
  const box = byId("timeline").getBoundingClientRect();
  show(positionAt(past, (event.clientX - box.left) / box.width));
});
document.addEventListener("keydown", (event) => {
  const action = keys[event.key];
  const ownKey =
    event.target === speed ||
    (event.key === " " && event.target instanceof HTMLButtonElement && event.target.matches(":focus-visible"));
  if (!action || ownKey || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
});
// A button that the mouse has pressed must not keep the space bar.
document.addEventListener("mousedown", (event) => event.target instanceof HTMLButtonElement && event.preventDefault());

const darkScheme = matchMedia("(prefers-color-scheme: dark)");
setTheme(darkScheme.matches);
darkScheme.addEventListener("change", () => setTheme(darkScheme.matches));

if (recording) {
  if (recording.emptyDisk) newDisk.text = "";
  for (const [pid, name] of Object.entries(recording.names)) names.set(Number(pid), name);
  for (const message of recording.messages) past.add(message);
  if (recording.cut) past.notice = "The run was longer than a recording can be. This is its beginning.";
  draw();
} else {
  const events = new EventSource(`events${location.search}`);
  events.addEventListener("message", (event) => live(() => past.add(JSON.parse(event.data))));
  events.addEventListener("error", () =>
    live(() => (past.notice = "watch has stopped. Start it again, and open the new address that it prints.")),
  );
}
