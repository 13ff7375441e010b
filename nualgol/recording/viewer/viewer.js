// Shows one step of the page's recording at a time, and moves between the steps.

import { drawArrows } from "./arrows.js";
import { Boxes } from "./boxes.js";
import { byId, element, reveal, withCommas } from "./dom.js";
import { SourceView } from "./source.js";
import { stackAt, stepOver } from "./timeline.js";

/** @import { Activity, Recording } from "./recording.d.ts" */

const LONGEST_CHAIN = 20;

/** @type {Recording} */
const recording = JSON.parse(byId("recording").textContent ?? "");
const lastStep = recording.steps.length - 1;
const printed = Array.from(recording.output);
const sourceView = new SourceView(byId("source"), recording.sources);
const slider = /** @type {HTMLInputElement} */ (byId("slider"));
const flipped = new Set();
let allOctal = false;
let position = 0;
let printedSoFar = -1;

/** @type {Record<string, () => number>} */
const moves = {
  first: () => 0,
  back: () => position - 1,
  forward: () => position + 1,
  over: () => stepOver(recording, position, 1),
  backOver: () => stepOver(recording, position, -1),
  last: () => lastStep,
};

/** @param {number} wanted */
function go(wanted) {
  position = Math.max(0, Math.min(lastStep, wanted));
  const step = recording.steps[position];
  slider.value = `${position}`;
  byId("count").textContent = `Step ${withCommas(position + 1)} of ${withCommas(lastStep + 1)}`;
  for (const id of ["first", "back"]) byId(id).ariaDisabled = `${position === 0}`;
  for (const id of ["forward", "over", "last"]) byId(id).ariaDisabled = `${position === lastStep}`;

  const [sentence, ...pieces] = step.saying;
  const words = sentence
    .split("{}")
    .flatMap((text, at) => (at < pieces.length ? [text, element("code", "", pieces[at])] : [text]));
  byId("saying").replaceChildren(element("span", "", ...words));
  document.body.dataset.kind = step.kind;
  byId("error").textContent = (step.warnings ?? "") + (step.error ?? "");
  showPrinter(step.printed);
  sourceView.show(step);
  showBoxes();
  const pane = byId("frames");
  for (const subject of [".in-use", ".current > .rows", ".current > h3", ".changed"]) {
    reveal(pane, Array.from(pane.querySelectorAll(`#boxes ${subject}`)).at(-1));
  }
}

/** @param {number} count */
function showPrinter(count) {
  if (count === printedSoFar) return;
  printedSoFar = count;
  const paper = byId("printer");
  paper.textContent = printed.slice(0, count).join("").replaceAll("\f", "\n");
  paper.scrollTop = paper.scrollHeight;
}

function showBoxes() {
  const stack = stackAt(recording, position);
  const boxes = new Boxes(recording, position, stack, (key) => flipped.has(key) !== allOctal);
  showChain(stack);
  byId("boxes").replaceChildren(boxes.node);
  drawArrows(byId("arrows"), boxes.arrows);
}

/** @param {Activity[]} stack */
function showChain(stack) {
  const links = stack.slice(-LONGEST_CHAIN).map(({ box, parameter }) => {
    const { title, rows } = recording.boxes[box];
    return element(
      "li",
      parameter === undefined ? "" : "use",
      rows[parameter ?? -1]?.name ?? title,
    );
  });
  const hidden = stack.length - links.length;
  if (hidden) links.unshift(element("li", "note", `${withCommas(hidden)} more`));
  byId("chain").replaceChildren(...links);
  byId("chain").scrollTop = byId("chain").scrollHeight;
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  /** @type {Record<string, string>} */
  const keys = event.shiftKey
    ? { ArrowRight: "over", ArrowLeft: "backOver" }
    : { ArrowRight: "forward", ArrowLeft: "back", Home: "first", End: "last" };
  if (event.key in keys && !(event.altKey || event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    go(moves[keys[event.key]]());
  }
}

/** @param {MouseEvent} event */
function onValue({ target }) {
  const key = /** @type {HTMLElement | null} */ (/** @type {Element} */ (target).closest(".value"))
    ?.dataset.key;
  if (!key) return;
  if (!flipped.delete(key)) flipped.add(key);
  showBoxes();
  /** @type {HTMLElement} */ (document.querySelector(`[data-key="${key}"]`)).focus({
    preventScroll: true,
  });
}

for (const [id, move] of Object.entries(moves)) {
  document.getElementById(id)?.addEventListener("click", () => go(move()));
}
byId("notice").textContent = recording.notice ?? "";
slider.max = `${lastStep}`;
slider.addEventListener("input", () => go(Number(slider.value)));
document.addEventListener("keydown", onKey);
byId("boxes").addEventListener("click", onValue);
byId("octal").addEventListener("click", () => {
  allOctal = !allOctal;
  byId("octal").ariaPressed = `${allOctal}`;
  flipped.clear();
  showBoxes();
});
byId("theme").addEventListener("click", () => {
  const { style } = document.documentElement;
  const usual = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  style.colorScheme = (style.colorScheme || usual) === "dark" ? "light" : "dark";
});
addEventListener("resize", () => go(position));
go(0);
