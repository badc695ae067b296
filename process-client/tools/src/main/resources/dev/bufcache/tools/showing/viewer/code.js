// getblk, brelse and the other calls as pseudo-code, with the line of the current event lit.
import { BACH, byId, html, numbering } from "./dom.js";

/** @import {Happening, State} from "./state.js" */

/** @type {[text: string, lightsFor: string][]} */
const LISTING = [
  ["getblk(block)", "ask"],
  ["  if block is in its hash queue:", ""],
  ["    if busy: sleep for it; retry", "case2"],
  ["    take it off the free list", "case1"],
  ["  else if the free list is empty:", ""],
  ["    sleep for any buffer; retry", "case5"],
  ["  else take the free list's head:", ""],
  ["    if delayed: write it; retry", "case4"],
  ["    move it to block's hash queue", "case3"],
  ["  return the buffer, marked busy", "grant"],
  ["bread(block)", ""],
  ["  getblk; if not valid: read it", "readStarted readDone readFailed readAheadStarted readAheadSkipped"],
  ["bdwrite, bawrite, bwrite, sync", "bdwrite bawrite bwrite sync"],
  ["  the buffer takes the new data", "filled"],
  ["  now or later: the writer writes it", "writeStarted writeDone writeFailed"],
  ["brelse(buffer)", "brelse takenBack abandoned"],
  ["  wake sleepers for it, or for any", "wake"],
  ["  if valid and not old: to the tail", "freedToTail"],
  ["  else: to the head of the free list", "freedToHead"],
];

/** @type {Record<string, [line: string, instead: string] | undefined>} The line that each deliberate mistake changes. */
const BUGS = {
  "no-recheck": ["case2", "    if busy: sleep for it; take it"],
  "no-search": ["case5", "    sleep; retry from the free list"],
  "wake-one": ["wake", "  wake only one of the sleepers"],
  "evict-delayed": ["case4", "    (a delayed write is not written)"],
};

/**
 * @param {Happening} event
 * @returns {string} the word in the listing that stands for it
 */
function cue(event) {
  if (event.call) return ["getblk", "bread", "breada"].includes(event.call) ? "ask" : event.call;
  if (event.type === "waitForDisk") return event.buffer?.valid === false ? "readStarted" : "writeStarted";
  // A refusal belongs to the line that sleeps.
  if (event.pair) return event.pair[1] === 1 ? "grant" : (event.reply ?? "");
  return event.type;
}

/** @param {string} lightsFor */
function caseNote(lightsFor) {
  const number = Number(/^case(\d)$/.exec(lightsFor)?.[1]);
  const [original, bach] = lightsFor === "ask" ? ["case", "Bach"] : [String(number), String(BACH[number])];
  if (!number && lightsFor !== "ask") return "";
  return numbering === "both" ? `${original} (${bach})` : numbering === "bach" ? bach : original;
}

/** @param {State} state */
export function drawCode({ event, bug }) {
  const [changed, instead = ""] = BUGS[bug] ?? [];
  const lit = event.type === "mistake" ? changed : cue(event);
  byId("code").replaceChildren(
    ...LISTING.map(([text, lightsFor]) => {
      const isBug = lightsFor === changed;
      return html(
        "div",
        {
          class: isBug ? "bug" : text.startsWith(" ") ? "" : "name",
          ...(isBug ? { title: `The right line is: ${text.trim()}` } : {}),
          ...(lit && lightsFor.split(" ").includes(lit) ? { "aria-current": "step" } : {}),
        },
        html("span", {}, isBug ? instead : text),
        html("small", {}, isBug ? "BUG" : caseNote(lightsFor)),
      );
    }),
  );
}
