// Draws a deadlock: processes on the left, the blocks that they hold on the right, and the arrows that close the cycle.
import { byId, shorten, svg } from "./dom.js";
import { blockName, label } from "./state.js";
/** @import {State} from "./state.js" */

const GRAPH = { width: 300, box: 76, row: 64, top: 8 };

/** @param {State} state */
export function drawDeadlock({ deadlock }) {
  byId("deadlock").hidden = !deadlock;
  if (!deadlock) return;
  const blocks = deadlock.flatMap(({ holds }) => holds.map(blockName));
  const right = GRAPH.width - GRAPH.box - 2;
  const y = (/** @type {number} */ row) => GRAPH.top + row * GRAPH.row;
  /** @type {(kind: string, x: number, row: number, text: string) => SVGElement} */
  const node = (kind, x, row, text) =>
    svg(
      "g",
      { class: kind, transform: `translate(${x} ${y(row)})` },
      svg("rect", { width: GRAPH.box, height: 36, rx: kind === "process" ? 18 : 6 }),
      svg("text", { x: GRAPH.box / 2, y: 23 }, shorten(text, 8)),
    );
  const arrows = deadlock.flatMap((member, row) => [
    ...member.holds.map((held) =>
      svg("path", {
        class: "held",
        d: `M${right} ${y(blocks.indexOf(blockName(held))) + 12}L${GRAPH.box + 5} ${y(row) + 12}`,
      }),
    ),
    ...(member.holder ? [blockName(member)] : blocks).map((wanted) =>
      svg("path", {
        class: "waits",
        d: `M${GRAPH.box + 2} ${y(row) + 25}L${right - 3} ${y(blocks.indexOf(wanted)) + 25}`,
      }),
    ),
  ]);
  byId("cycle").replaceChildren(
    ...arrows,
    ...deadlock.map(({ pid, name }, row) => node("process", 2, row, label(pid, name))),
    ...blocks.map((name, row) => node("block", right, row, name)),
  );
  byId("graph").setAttribute("viewBox", `0 0 ${GRAPH.width} ${y(Math.max(deadlock.length, blocks.length)) - 20}`);
}
