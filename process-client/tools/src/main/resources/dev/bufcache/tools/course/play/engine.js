// Calls the product's own simulator, which TeaVM has compiled from Java. The page has no getblk of its own.
import { numbering } from "../../showing/viewer/dom.js";
/** @import {Happening, Snapshot} from "../../showing/viewer/state.js" */

/**
 * @typedef {{name: string, lines: string[], next: number, calls: string[], holds: string[], sleeps: string}} Program
 * @typedef {{error?: undefined, messages: (Snapshot | Happening)[], names: Record<string, string>, saved: string, note: string,
 *   comments: string[], free: boolean, challenge: boolean, solved: boolean, stopped: boolean, violation: string,
 *   moves: string[], processes: Program[]}} Run
 * @typedef {{error?: string, states: number, over: boolean, complete: boolean, steps?: string[]}} Found
 */

const java =
  /** @type {Record<"playgroundNumbering" | "playgroundRun" | "playgroundStartSearch" | "playgroundSearch", (...values: unknown[]) => string>} */ (
    /** @type {unknown} */ (globalThis)
  );

java.playgroundNumbering(numbering.toUpperCase());

/** The search gives the page its turn after this many milliseconds. */
const SLICE = 30;

/**
 * @param {string} text
 * @param {string[]} steps
 * @returns {Run | {error: string}}
 */
export function simulate(text, steps) {
  return JSON.parse(java.playgroundRun(text, steps.join("\n")));
}

/**
 * @param {string} text a scenario that has no mistake
 * @param {(found: Found) => void} report hears of the progress, and of the end
 * @returns {() => void} stops the search
 */
export function searchOrders(text, report) {
  java.playgroundStartSearch(text);
  let timer = setTimeout(function slice() {
    const end = performance.now() + SLICE;
    /** @type {Found} */
    let found;
    do found = JSON.parse(java.playgroundSearch(10));
    while (!found.error && !found.over && performance.now() < end);
    if (!found.error && !found.over) timer = setTimeout(slice);
    report(found);
  });
  return () => clearTimeout(timer);
}
