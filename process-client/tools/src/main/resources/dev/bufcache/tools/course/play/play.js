// The playground's state is a scenario's text and the steps taken. Everything on the page follows from those two.
import { byId, followTheme, html } from "../../showing/viewer/dom.js";
import { History } from "../../showing/viewer/history.js";
import { PoolView } from "../../showing/viewer/pool.js";
import { names, newDisk } from "../../showing/viewer/state.js";
import { summarise } from "../../showing/viewer/story.js";
import { searchOrders, simulate } from "./engine.js";
import { linkTo, readLink } from "./link.js";
import { drawPrograms, field } from "./programs.js";
/** @import {Found, Run} from "./engine.js" */
/** @import {State} from "../../showing/viewer/state.js" */

/** @type {{scenarios: {group: string, name: string, text: string}[], licences: string}} */
const data = JSON.parse(byId("data").textContent ?? "");
const choice = /** @type {HTMLSelectElement} */ (byId("choice"));
const dialog = (/** @type {string} */ id) => /** @type {HTMLDialogElement} */ (byId(id));

let scenario = "";
/** @type {string[]} Those past `taken` have been undone, and can be taken again. */
let path = [];
let taken = 0;
/** @type {Run | undefined} */
let current;
/** @type {State | undefined} */
let picture;
/** @type {PoolView | undefined} */
let poolView;
/** @type {(() => void) | undefined} */
let stopSearch;

/**
 * Changes nothing if the scenario or a step is refused.
 * @param {string} text
 * @param {string[]} steps
 * @param {number} count how many of them are taken
 * @returns {string} the reason for a refusal, or empty
 */
function go(text, steps, count = steps.length) {
  const run = simulate(text, steps.slice(0, count));
  if (run.error !== undefined) return run.error.replace(/^line:(\d+):/, "Line $1:").replace(/^line /, "The scenario ");
  endSearch();
  if (text !== scenario) {
    byId("pool").replaceChildren();
    poolView = new PoolView(drawPool);
    choice.value = String(data.scenarios.findIndex((known) => known.text === text));
    byId("data-panel").toggleAttribute("open", /\b(put|add)\b/i.test(text));
  }
  [scenario, path, taken, current] = [text, steps, count, run];
  drawAll();
  drawVerdict();
  return "";
}

/** @param {Parameters<typeof go>} where */
function goOrSay(...where) {
  const refusal = go(...where);
  if (refusal) drawVerdict(refusal, "wrong");
}

/** @param {string} move */
function take(move) {
  goOrSay(scenario, path[taken] === move ? path : [...path.slice(0, taken), move], taken + 1);
}

function drawAll() {
  if (!current) return;
  for (const [pid, name] of Object.entries(current.names)) names.set(Number(pid), name);
  const past = new History(Infinity, "");
  for (const message of current.messages) past.add(message);
  past.go(past.last);
  const [goal = current.free ? "Click a call." : "Click a line to let its process run it.", ...about] =
    current.comments;
  byId("goal").textContent = goal;
  byId("about").textContent = [...about, current.note].join(" ");
  const { sentences, protocol } = summarise(taken ? past.eventsOfStep() : []);
  byId("step").textContent = path[taken - 1] ?? "No step has been taken yet.";
  byId("protocol").textContent = protocol;
  byId("sentences").replaceChildren(...sentences.map((sentence) => html("li", {}, sentence)));
  byId("operands").hidden = !current.free;
  byId("answer").hidden = current.free;
  byId("next").hidden = !current.solved || data.scenarios[Number(choice.value)]?.group !== "Challenges";
  field("undo").disabled = taken === 0;
  field("crash").disabled = current.stopped || path[taken - 1] === "crash";
  drawSteps();
  keepingFocus(() => current && drawPrograms(current));
  for (const state of past.states) poolView?.diagram.makeRoomFor(state);
  picture = past.states[past.last];
  drawPool();
}

function drawPool() {
  if (picture) poolView?.draw(picture);
}

function drawSteps() {
  const hadFocus = byId("steps").contains(document.activeElement);
  const buttons = ["start", ...path].map((step, count) => {
    const button = html(
      "button",
      count === taken ? { "aria-current": "step" } : { class: count > taken ? "undone" : "" },
      step,
    );
    button.addEventListener("click", () => goOrSay(scenario, path, count));
    return button;
  });
  byId("steps").replaceChildren(...buttons.map((button) => html("li", {}, button)));
  byId("steps").scrollLeft = (buttons[taken]?.offsetLeft ?? 0) - byId("steps").clientWidth / 2;
  if (hadFocus) buttons[taken]?.focus();
}

/**
 * The button that was pressed is gone afterwards, so the keyboard goes on in its column, or else with any step.
 * @param {() => void} redraw
 */
function keepingFocus(redraw) {
  const name = document.activeElement?.closest("[data-column]")?.getAttribute("data-column");
  redraw();
  if (!name) return;
  const buttons = [...byId("programs").querySelectorAll("button")];
  const same = buttons.find((button) => button.closest("[data-column]")?.getAttribute("data-column") === name);
  (same ?? buttons[0] ?? byId(byId("next").hidden ? "undo" : "next")).focus({ preventScroll: true });
}

/**
 * @param {string} news
 * @param {string} kind
 */
function drawVerdict(news = "", kind = "") {
  const isOver = current && !current.free && !current.stopped && current.moves.length === 0;
  const all = [
    [current?.solved ? "You have reached the goal." : "", ""],
    [current?.violation, "wrong"],
    [
      isOver
        ? `No step is left, and ${current?.challenge ? "the goal is not reached" : "no rule is broken"}. Try another order.`
        : "",
      "",
    ],
    [news, kind],
  ];
  byId("verdict").replaceChildren(
    ...all.flatMap(([text, look = ""]) => (text ? html("p", { class: look }, text) : [])),
  );
  // The pool takes the room that is left.
  drawPool();
}

function endSearch() {
  stopSearch?.();
  stopSearch = undefined;
  byId("answer").textContent = "Search every order";
}

/** @param {Found} found */
function reportSearch({ error, states, over, complete, steps }) {
  const count = `${states?.toLocaleString("en")} states`;
  if (error || over) endSearch();
  const refusal = error ?? (steps && go(scenario, steps));
  if (refusal) drawVerdict(refusal, "wrong");
  else if (steps) drawVerdict(`This is a shortest such run. The search found it after ${count}.`);
  else if (complete) drawVerdict(`No order ${current?.challenge ? "reaches the goal" : "breaks a rule"}, in ${count}.`);
  else
    drawVerdict(
      over ? `The search is incomplete. It stopped after ${count}. Use fewer lines.` : `Searching: ${count} so far.`,
    );
}

/**
 * @param {string} advice
 * @param {string} text for the reader to copy
 */
function offer(advice, text) {
  byId("advice").textContent = advice;
  field("copy").value = text;
  dialog("message").showModal();
  field("copy").select();
}

function numberLines() {
  byId("numbers").textContent =
    field("source")
      .value.split("\n")
      .map((_, at) => `${at + 1}\n`)
      .join("") + "\n";
  byId("numbers").scrollTop = byId("source").scrollTop;
}

/** @param {string} refusal */
function markMistake(refusal) {
  byId("mistake").textContent = refusal;
  const rows = field("source").value.split("\n");
  const line = Number(/^Line (\d+):/.exec(refusal)?.[1] ?? 0);
  const start = rows.slice(0, Math.max(0, line - 1)).reduce((sum, row) => sum + row.length + 1, 0);
  field("source").setSelectionRange(start, start + (rows[line - 1]?.length ?? 0));
  field("source").focus();
}

/** @param {number} index */
const choose = (index) => goOrSay(data.scenarios[index]?.text ?? scenario, []);

function openLink() {
  const link = readLink();
  const refusal = link && ("error" in link ? link.error : go(link.text, link.steps));
  if (!current) choose(0);
  if (refusal) drawVerdict(`The link was not opened. ${refusal}`, "wrong");
}

/** @type {Record<string, (event: Event) => void>} */
const clicks = {
  programs: ({ target }) => target instanceof HTMLElement && target.dataset.move && take(target.dataset.move),
  undo: () => goOrSay(scenario, path, taken - 1),
  crash: () => take("crash"),
  next: () => choose(Number(choice.value) + 1),
  answer: () => {
    const wasSearching = Boolean(stopSearch);
    endSearch();
    drawVerdict(wasSearching ? "The search was stopped, and an order that it has not tried may fail." : "");
    if (wasSearching) return;
    stopSearch = searchOrders(scenario, reportSearch);
    byId("answer").textContent = "Stop the search";
  },
  edit: () => {
    field("source").value = scenario;
    dialog("editor").showModal();
    markMistake("");
    numberLines();
  },
  apply: (event) => {
    const refusal = go(field("source").value, []);
    if (refusal) event.preventDefault();
    if (refusal) markMistake(refusal);
  },
  share: async () => {
    const link = linkTo(scenario, path.slice(0, taken));
    offer("This link opens the scenario with the steps taken.", link);
    await navigator.clipboard?.writeText(link).then(
      () => byId("advice").append(" It has been copied."),
      () => {},
    );
  },
  credit: () => {
    byId("licence-text").textContent = data.licences;
    dialog("licences").showModal();
  },
  save: () => {
    html("a", {
      href: `data:text/plain;charset=utf-8,${encodeURIComponent(current?.saved ?? "")}`,
      download: "run.scenario",
    }).click();
    offer(
      "The run is saved as run.scenario. This command repeats it on real processes, on Linux, macOS or WSL.",
      "./run.sh scenario run.scenario",
    );
  },
};

for (const group of new Set(data.scenarios.map((each) => each.group))) {
  const options = data.scenarios.flatMap((each, index) =>
    each.group === group ? html("option", { value: index }, each.name) : [],
  );
  choice.append(html("optgroup", { label: group }, ...options));
}
choice.append(html("option", { value: -1, hidden: "" }, "your own scenario"));
for (const [id, click] of Object.entries(clicks)) byId(id).addEventListener("click", click);
choice.addEventListener("change", () => choose(Number(choice.value)));
for (const id of ["block", "text"]) byId(id).addEventListener("input", drawAll);
byId("size").addEventListener("change", () => goOrSay(`buffers ${field("size").value}\n`, []));
for (const type of ["input", "scroll"]) byId("source").addEventListener(type, numberLines);
addEventListener("resize", drawPool);
addEventListener("hashchange", openLink);
byId("data-panel").addEventListener("toggle", drawPool);
newDisk.text = "";
followTheme();
openLink();
