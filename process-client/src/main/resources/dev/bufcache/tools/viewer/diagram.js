// Draws the hash queues as rows of linked buffers, with the free list threaded through them.
import { fill, shorten, svg } from "./dom.js";
import { blockName, label } from "./state.js";
import { BOX, Router, left, top } from "./thread.js";

/** @import {Buffer, State} from "./state.js" */
/** @import {Cell} from "./thread.js" */

/** With more queues than this, the empty ones are left out. */
const MOST_ROWS = 16;

export class Diagram {
  #links = svg("g", {});
  #threads = svg("g", {});
  #boxes = svg("g", {});
  /** @type {Map<number, SVGElement>} Each buffer keeps its element, so that its moves can be animated. */
  #elements = new Map();
  /** The drawing only ever widens, so that it does not change scale from step to step. */
  #columns = 4;
  #handlerPid = 0;
  #lastPlaces = "";
  /** @type {number | undefined} The buffer that the reader has clicked. */
  chosen;
  #root;
  #onChoice;

  /**
   * @param {SVGElement | HTMLElement} root
   * @param {() => void} [onChoice] without it, the buffers cannot be clicked
   */
  constructor(root, onChoice) {
    this.#root = root;
    this.#onChoice = onChoice;
    const arrowhead = (/** @type {string} */ id, /** @type {number} */ size) =>
      svg(
        "marker",
        {
          id,
          viewBox: "0 0 10 10",
          refX: 9,
          refY: 5,
          markerWidth: size,
          markerHeight: size,
          markerUnits: "userSpaceOnUse",
          orient: "auto-start-reverse",
        },
        svg("path", { d: "M0 0L10 5L0 10z" }),
      );
    // All the diagrams of a document share one pair of arrowheads.
    if (!document.getElementById("link-end"))
      root.append(svg("defs", {}, arrowhead("link-end", 7), arrowhead("thread-end", 11)));
    root.append(this.#links, this.#threads, this.#boxes);
  }

  /** @param {State} state */
  draw(state) {
    if (state.handlerPid !== this.#handlerPid) {
      this.#handlerPid = state.handlerPid;
      this.#columns = 4;
      this.#elements.clear();
      this.#boxes.replaceChildren();
    }
    const free = state.freeList.flatMap((index) => state.buffers.get(index) ?? []);
    const rows = state.hashQueues
      .map((queue, number) => ({ queue, number }))
      .filter(({ queue }) => queue.length > 0 || state.queues <= MOST_ROWS);
    /** @type {Map<number, Cell>} */
    const cells = new Map();
    rows.forEach(({ queue }, row) => queue.forEach((index, place) => cells.set(index, { row, column: place + 1 })));
    const unused = free.filter((buffer) => !blockName(buffer));
    for (const buffer of unused) cells.set(buffer.index, { row: rows.length, column: 1 });

    this.#columns = Math.max(this.#columns, ...rows.map(({ queue }) => queue.length));
    const [width, height] = [left(this.#columns + 1) - 10, top(rows.length) + BOX.height + 10];
    this.#root.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.#root.style.minWidth = `${width * 0.6}px`;
    this.#root.style.maxHeight = `${Math.max(26, 4.6 * (rows.length + 1))}rem`;

    this.#links.replaceChildren(
      ...rows.map(({ queue, number }, row) => queueRow(row, number, queue, state.queues)),
      header(rows.length, "free", "free list", "header"),
    );
    this.#drawThread(free, cells, { row: rows.length, column: 0 });
    for (const [index, cell] of cells) this.#drawBuffer(state, index, cell, unused);
  }

  /**
   * @param {Buffer[]} free
   * @param {Map<number, Cell>} cells
   * @param {Cell} head
   */
  #drawThread(free, cells, head) {
    const stops = [head, ...free.flatMap((buffer) => cells.get(buffer.index) ?? []), head];
    const router = new Router();
    const paths = stops.slice(1).flatMap((to, i) => {
      const from = stops[i] ?? head;
      if (from.row === to.row && from.column === to.column) return [];
      const d = router.route(from, to);
      return [
        svg("path", { class: "halo", d }),
        svg("path", { class: to === head ? "thread round" : "thread", d }),
        svg("path", { class: "tip", d, "marker-end": "url(#thread-end)" }),
      ];
    });
    // Arrowheads go on top, where no later line can hide them.
    paths.sort((a, b) => Number(a.matches(".tip")) - Number(b.matches(".tip")));
    // While buffers slide, the arrows wait for them.
    const places = JSON.stringify([...cells].sort(([a], [b]) => a - b));
    const threads = svg(
      "g",
      { class: this.#lastPlaces && places !== this.#lastPlaces ? "threads moved" : "threads" },
      ...paths,
    );
    this.#lastPlaces = places;
    this.#threads.replaceChildren(threads);
  }

  /**
   * @param {State} state
   * @param {number} index
   * @param {Cell} cell
   * @param {Buffer[]} unused these stand in one pile
   */
  #drawBuffer(state, index, cell, unused) {
    const buffer = state.buffers.get(index);
    if (!buffer) return;
    const element = this.#elements.get(index) ?? this.#newElement(index);
    const name = blockName(buffer);
    const place = state.freeList.indexOf(index) + 1;
    const status = name ? doing(buffer) : `${unused.length} buffer${unused.length === 1 ? "" : "s"}`;
    const classes = {
      buffer: true,
      busy: buffer.busy,
      io: buffer.io,
      touched: state.event.buffer?.index === index,
      chosen: this.chosen === index,
      under: !name && unused[0] !== buffer,
    };
    const middle = BOX.width / 2;
    const marks = name ? flags(buffer) : [];
    fill(
      element,
      {
        class: Object.entries(classes)
          .flatMap(([word, on]) => (on ? word : []))
          .join(" "),
        "data-place": place,
        "aria-label": `Buffer ${index}: ${name ? `block ${name}` : "unused"}, ${[status, ...marks].join(", ")}`,
      },
      [
        svg("rect", { class: "ring", x: -5, y: -5, width: BOX.width + 10, height: BOX.height + 10, rx: 10 }),
        svg("rect", { class: "box", ...BOX, rx: 6 }),
        svg("text", { class: name && name.length < 5 ? "number" : "number long", x: middle, y: 26 }, name || "unused"),
        svg("text", { class: "state", x: middle, y: 42 }, shorten(status, 15)),
        svg(
          "text",
          {
            class: "flags",
            x: middle,
            y: 57,
            ...(marks.join(" ").length > 14 ? { textLength: BOX.width - 8, lengthAdjust: "spacingAndGlyphs" } : {}),
          },
          marks.join(" "),
        ),
        svg("text", { class: "place", x: 7, y: 19 }, place && name && name.length < 8 ? String(place) : ""),
      ],
    );
    element.style.transform = `translate(${left(cell.column)}px, ${top(cell.row)}px)`;
  }

  /** @param {number} index */
  #newElement(index) {
    const element = svg("g", { "data-index": index, role: "img" });
    const onChoice = this.#onChoice;
    if (onChoice) {
      const choose = () => {
        this.chosen = this.chosen === index ? undefined : index;
        onChoice();
      };
      fill(element, { tabindex: 0, role: "button" }, []);
      element.addEventListener("click", choose);
      element.addEventListener("keydown", (event) => event.key === "Enter" && choose());
    }
    this.#elements.set(index, element);
    this.#boxes.append(element);
    return element;
  }
}

/** @param {Buffer} buffer */
export function doing(buffer) {
  if (buffer.io) return (buffer.valid ? "writing" : "reading") + (buffer.holder ? `: ${label(buffer.holder)}` : "");
  if (buffer.holder) return `busy: ${label(buffer.holder)}`;
  return buffer.busy ? "busy" : "free";
}

/** @param {Buffer} buffer */
function flags(buffer) {
  const all = { delayed: buffer.delayedWrite, invalid: !buffer.valid, wanted: buffer.wanted, old: buffer.old };
  return Object.entries(all).flatMap(([word, on]) => (on ? word : []));
}

/**
 * @param {number} row
 * @param {string} kind
 * @param {string} first
 * @param {string} second
 */
function header(row, kind, first, second) {
  return svg(
    "g",
    { class: `header ${kind}`, transform: `translate(${left(0)} ${top(row)})` },
    svg("rect", { ...BOX }),
    svg("text", { x: BOX.width / 2, y: 27, "font-weight": 700 }, first),
    svg("text", { x: BOX.width / 2, y: 46 }, second),
  );
}

/**
 * @param {number} row
 * @param {number} number
 * @param {number[]} queue
 * @param {number} queues
 */
function queueRow(row, number, queue, queues) {
  const y = top(row) + BOX.height / 2;
  const arrow = "url(#link-end)";
  return svg(
    "g",
    { "data-queue": number, "data-y": top(row) },
    header(row, "queue", `queue ${number}`, `${number} mod ${queues}`),
    ...queue.map((_, i) =>
      svg("path", {
        class: "link",
        d: `M${left(i) + BOX.width + 2} ${y}H${left(i + 1) - 2}`,
        "marker-start": arrow,
        "marker-end": arrow,
      }),
    ),
    // The list is circular: its dotted ends meet.
    svg("path", { class: "link round", d: `M${left(0) - 20} ${y}h20M${left(queue.length) + BOX.width + 2} ${y}h20` }),
  );
}
