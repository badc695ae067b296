// The pool's panel: its diagram or its summary, the free list in a line, and the chosen buffer's contents.
import { Diagram, doing } from "./diagram.js";
import { byId, figure, html } from "./dom.js";
import { blockName } from "./state.js";

/** @import {Buffer, State, Totals} from "./state.js" */

export class PoolView {
  #diagram;

  /** @param {() => void} redraw */
  constructor(redraw) {
    this.#diagram = new Diagram(byId("pool"), redraw);
  }

  /** @param {State} state */
  draw(state) {
    byId("pool-frame").hidden = byId("contents").hidden = Boolean(state.totals);
    byId("summary").hidden = !state.totals;
    if (state.totals) {
      drawSummary(state, state.totals);
      return;
    }
    this.#diagram.draw(state);
    drawFreeLine(
      state.freeList.flatMap((index) => state.buffers.get(index) ?? []),
      0,
    );
    drawContents(state.buffers.get(this.#diagram.chosen ?? -1));
  }
}

/** @param {Buffer | undefined} buffer */
function drawContents(buffer) {
  if (!buffer) {
    byId("contents").replaceChildren(
      "Click a buffer to see its contents. The small numbers are places on the free list.",
    );
    return;
  }
  const lead = `Buffer ${buffer.index}${blockName(buffer) ? `, block ${blockName(buffer)}` : ""}: `;
  byId("contents").replaceChildren(
    lead,
    buffer.text ? html("b", {}, buffer.text) : buffer.valid ? "no text (zeros)" : "no valid data",
  );
}

/**
 * @param {Buffer[]} free
 * @param {number} more how many follow these
 */
function drawFreeLine(free, more) {
  const unused = free.filter((buffer) => !blockName(buffer));
  const chips = free.flatMap((buffer) => {
    if (blockName(buffer))
      return html(
        "span",
        { class: "chip" },
        blockName(buffer),
        buffer.delayedWrite ? html("small", {}, " delayed") : "",
      );
    return buffer === unused[0] ? html("span", { class: "chip" }, `${unused.length} unused`) : [];
  });
  const end = more > 0 ? `${more.toLocaleString("en")} more` : "tail";
  byId("free-list").replaceChildren(
    ...(chips.length ? ["head → ", ...chips.flatMap((chip) => [chip, " → "]), end] : ["empty"]),
  );
}

/**
 * @param {State} state
 * @param {Totals} totals
 */
function drawSummary(state, totals) {
  const held = [...state.buffers.values()]
    .slice(0, 24)
    .map((buffer) => html("span", { class: "chip" }, `${blockName(buffer)} `, html("small", {}, doing(buffer))));
  byId("summary").replaceChildren(
    html("h2", {}, "This pool is too large to draw, so here is its summary"),
    html(
      "dl",
      {},
      figure("buffers", totals.buffers),
      figure("hash queues", state.queues),
      figure("in use", totals.used),
      figure("busy", totals.busy),
      figure("free", totals.buffers - totals.busy),
      figure("delayed writes", totals.delayed),
    ),
    html("p", {}, html("b", {}, "Busy "), ...(held.length ? held.flatMap((chip) => [chip, " "]) : ["none"])),
  );
  drawFreeLine(totals.head, totals.buffers - totals.busy - totals.head.length);
}
