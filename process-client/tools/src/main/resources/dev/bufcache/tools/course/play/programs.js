// The programs side by side, with a button for each step that can come next.
import { byId, html } from "../../showing/viewer/dom.js";
/** @import {Program, Run} from "./engine.js" */

/** @param {string} id */
export const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {Run} run */
export function drawPrograms(run) {
  const moves = run.stopped ? [] : run.moves;
  const transfers = moves.filter((move) => move.startsWith("complete "));
  byId("programs").replaceChildren(
    ...run.processes.flatMap((program) => {
      const prefix = program.name && `${program.name}: `;
      const pending = moves.find((move) => move.startsWith(prefix || "release "));
      const items = run.free ? freeCalls(run, program, prefix, pending) : lines(program, pending);
      if (program.name) return column(program.name, doingNow(program, run), items);
      return items.length ? column("Kernel", "", items, "wide") : [];
    }),
    column(
      "Disk",
      "",
      transfers.map((move) => moveButton(move, move)),
      "wide",
    ),
  );
}

/**
 * @param {Program} program
 * @param {string | undefined} pending
 */
function lines(program, pending) {
  return program.lines.map((line, at) => {
    if (at === program.next && pending) return moveButton(pending, line);
    return html(
      "span",
      { class: at < program.next ? "done" : at === program.next && program.sleeps ? "waits" : "" },
      line,
    );
  });
}

/**
 * @param {Run} run
 * @param {Program} program
 * @param {string} prefix
 * @param {string | undefined} pending the request of a process that has been woken
 */
function freeCalls(run, program, prefix, pending) {
  if (pending) return [moveButton(pending, `${pending.slice(prefix.length)} again`)];
  const block = field("block");
  /** @type {Record<string, string>} */
  const chosen = { text: field("text").value.replaceAll("#", "").trim() };
  if (block.value && block.validity.valid)
    Object.assign(chosen, { block: String(block.valueAsNumber), next: String(block.valueAsNumber + 1) });
  return (run.stopped ? [] : program.calls)
    .filter((call) => [...call.matchAll(/\{(\w+)}/g)].every(([, word = ""]) => chosen[word]))
    .map((call) => call.replace(/\{(\w+)}/g, (_, word) => chosen[word] ?? ""))
    .map((call) => moveButton(prefix + call, call));
}

/**
 * @param {Program} program
 * @param {Run} run
 */
function doingNow({ holds, sleeps, next, lines: all }, { free }) {
  const parts = [
    sleeps && "sleeps",
    holds.length ? `holds ${holds.join(" ")}` : "",
    !free && next >= all.length ? "ended" : "",
  ];
  return parts.filter(Boolean).join(", ");
}

/**
 * @param {string} name
 * @param {string} state
 * @param {Element[]} items
 * @param {string} look
 */
function column(name, state, items, look = "") {
  return html(
    "div",
    { "data-column": name, class: look },
    html("h2", {}, name),
    html("p", {}, state),
    html("ul", {}, ...items.map((each) => html("li", {}, each))),
  );
}

/**
 * @param {string} move
 * @param {string} text
 */
function moveButton(move, text) {
  return html("button", { "data-move": move, "aria-label": move.includes(text) ? move : `${move} again` }, text);
}
