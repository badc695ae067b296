// The lists below the pool: sleepers, I/O, shmP, shmM and the counters.
import { byId, figure, html, shorten } from "./dom.js";
import { blockName, label, names } from "./state.js";

/** @import {Process, State} from "./state.js" */

const COUNTERS = {
  requests: "requests",
  hits: "hits",
  misses: "misses",
  case1: "case 1",
  case2: "case 2",
  case3: "case 3",
  case4: "case 4",
  case5: "case 5",
  diskReads: "disk reads",
  diskWrites: "disk writes",
  delayedWrites: "delayed writes",
  readAheads: "read-aheads",
  readAheadsUsed: "of them used",
  sleeps: "sleeps",
  wakeups: "wake-ups",
  lostRaces: "lost races",
  takenBack: "taken back",
  ioErrors: "I/O errors",
};

const MOST_BLOCKS = 24;

/** Shown only once they have happened. */
const RARE = ["takenBack", "ioErrors"];

/** @param {State} state */
export function drawPanels(state) {
  const { event } = state;
  const item = (/** @type {boolean} */ isNew, /** @type {(Node | string)[]} */ ...parts) =>
    html("li", { class: isNew ? "new" : "" }, ...parts);
  const pid = (/** @type {number} */ number = 0) => names.get(number)?.number ?? number;

  list(
    "sleepers",
    "Nobody.",
    state.sleepers.map((sleeper) => item(sleeper === event, `${label(sleeper.pid)} waits for ${reason(sleeper)}`)),
  );
  byId("writer").replaceChildren(
    "Writer and I/O ",
    html("small", {}, state.writerPid ? `(writer is pid ${state.writerPid})` : "(no writer)"),
  );
  const inFlight = [...state.buffers.values()].filter((buffer) => buffer.io);
  list(
    "io",
    "Nothing in flight.",
    inFlight.map((buffer) =>
      item(
        buffer.index === event.buffer?.index,
        buffer.valid ? `writing block ${blockName(buffer)} to disk` : `reading block ${blockName(buffer)} from disk`,
      ),
    ),
  );
  list(
    "shmP",
    "No triplet yet.",
    state.triplets.map((request) => {
      const [type, sender, argument] = request.triplet ?? [];
      return item(
        request === event,
        html("code", {}, `(${type}, ${pid(sender)}, ${argument})`),
        ` ${request.call ?? "malformed"}`,
      );
    }),
  );
  list(
    "shmM",
    "No pair yet.",
    state.pairs.map((response) => {
      const [receiver, outcome] = response.pair ?? [];
      return item(
        response === event,
        html("code", {}, `(${pid(receiver)}, ${outcome})`),
        outcome === 1 ? " allocated" : " not allocated",
      );
    }),
  );
  drawData(state);
  byId("counters").replaceChildren(
    ...Object.entries(COUNTERS)
      .filter(([key]) => state.counters[key] || !RARE.includes(key))
      .map(([key, name]) =>
        figure(name, state.counters[key] ?? 0, {
          "data-counter": key,
          class: event.counted?.includes(key) ? "new" : "",
        }),
      ),
  );
}

/**
 * Each block in play, in its buffer and on disk.
 * @param {State} state
 */
function drawData(state) {
  const buffers = new Map([...state.buffers.values()].map((buffer) => [blockName(buffer), buffer]));
  const shown = (/** @type {string | undefined} */ text) =>
    text ? html("code", { title: text }, shorten(text, 16)) : html("i", {}, text === undefined ? "unknown" : "empty");
  const columns = [...state.disk].slice(-MOST_BLOCKS).map(([name, onDisk]) => {
    const buffer = buffers.get(name);
    const attributes = { "data-block": name, class: buffer?.delayedWrite ? "unwritten" : "" };
    return [
      html("th", { ...attributes, scope: "col" }, name),
      // Of a large pool, the page knows only the busy buffers.
      html("td", attributes, buffer?.valid ? shown(buffer.text ?? "") : state.totals ? shown(undefined) : "\u2013"),
      html("td", attributes, shown(onDisk)),
    ];
  });
  byId("data-table").replaceChildren(
    ...["Block", "In its buffer", "On disk"].map((heading, row) =>
      html("tr", {}, html("th", { scope: "row" }, heading), ...columns.flatMap((column) => column[row] ?? [])),
    ),
  );
}

/** @param {Process} sleeper */
function reason(sleeper) {
  if (sleeper.waitsFor === "io") return "the disk";
  return sleeper.waitsFor === "any"
    ? `any buffer, for block ${blockName(sleeper)}`
    : `the buffer of block ${blockName(sleeper)}`;
}

/**
 * @param {string} id
 * @param {string} none
 * @param {Element[]} items
 */
function list(id, none, items) {
  byId(id).replaceChildren(...(items.length ? items : [html("li", { class: "none" }, none)]));
}
