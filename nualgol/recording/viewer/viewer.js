// Shows one step of the page's recording at a time, and moves between the steps.

import { followLinks, isFramed, linkTo, publish, tellHost } from "./address.js";
import { drawArrows } from "./arrows.js";
import { Boxes } from "./boxes.js";
import { byId, element, isLaidOut, reveal, withCommas } from "./dom.js";
import { foldToFit } from "./folding.js";
import { SourceView } from "./source.js";
import { splitToFit } from "./tables.js";
import { stackAt, stepOver } from "./timeline.js";

/** @import { Activity, Recording } from "./recording.d.ts" */

const LONGEST_CHAIN = 20;
/** @type {Record<string, string>} */
const KEYS = {
  ArrowRight: "forward",
  PageDown: "forward",
  ArrowLeft: "back",
  PageUp: "back",
  Home: "first",
  End: "last",
};
/** @type {Record<string, string>} */
const SHIFTED_KEYS = {
  ArrowRight: "over",
  PageDown: "over",
  ArrowLeft: "backOver",
  PageUp: "backOver",
};

/** @type {Recording} */
const recording = JSON.parse(byId("recording").textContent ?? "");
const lastStep = recording.steps.length - 1;
const printed = Array.from(recording.output);
const sourceView = new SourceView(byId("source"), recording.sources);
const slider = /** @type {HTMLInputElement} */ (byId("slider"));
const field = /** @type {HTMLInputElement} */ (byId("number"));
const flipped = new Set();
let allOctal = false;
let isUnfolded = false;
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
  isUnfolded = false;
  byId("link").textContent = "Link";
  publish(position);
  field.value = `${position + 1}`;
  show();
}

function show() {
  const step = recording.steps[position];
  slider.value = `${position}`;
  for (const id of ["first", "backOver", "back"]) byId(id).ariaDisabled = `${position === 0}`;
  for (const id of ["forward", "over", "last"]) byId(id).ariaDisabled = `${position === lastStep}`;

  const [sentence, ...pieces] = step.saying;
  const words = sentence
    .split("{}")
    .flatMap((text, at) => (at < pieces.length ? [text, element("code", "", pieces[at])] : [text]));
  byId("saying").replaceChildren(element("span", "", ...words));
  document.body.dataset.kind = step.kind;
  byId("error").textContent = (step.warnings ?? "") + (step.error ?? "");
  showPrinter(step.printed);
  // The calls come first, since the room that they take is taken from the other panes.
  showChain(stackAt(recording, position));
  sourceView.show(step);
  showBoxes();
}

/** @param {number} count */
function showPrinter(count) {
  if (count === printedSoFar) return;
  printedSoFar = count;
  const paper = byId("printer");
  paper.textContent = printed.slice(0, count).join("").replaceAll("\f", "\n");
  paper.scrollTop = paper.scrollHeight;
}

/** @param {(picture: HTMLElement, scrollTop: number) => void} arrange folds and scrolls it */
function drawBoxes(arrange) {
  const { scrollTop } = byId("frames");
  const boxes = new Boxes(
    recording,
    position,
    stackAt(recording, position),
    (key) => flipped.has(key) !== allOctal,
    sourceView.textAt(recording.steps[position].place),
  );
  byId("boxes").replaceChildren(boxes.node);
  for (const table of boxes.node.querySelectorAll("table")) splitToFit(table);
  arrange(boxes.node, scrollTop);
  drawArrows(
    byId("arrows"),
    boxes.arrows.filter(({ from, to }) => isLaidOut(from) && isLaidOut(to)),
  );
}

function showBoxes() {
  const [pane, button] = [byId("frames"), byId("unfold")];
  button.ariaPressed = `${isUnfolded}`;
  drawBoxes((picture, scrollTop) => {
    if (isUnfolded) reveal(pane, Array.from(picture.querySelectorAll(".subject")));
    else button.style.visibility = foldToFit(pane, picture, scrollTop) ? "visible" : "hidden";
  });
}

/** Draws the boxes again, folded and scrolled as the reader has them. */
function showSameBoxes() {
  const { className } = byId("boxes").children[0];
  drawBoxes((picture, scrollTop) => {
    picture.className = className;
    byId("frames").scrollTop = scrollTop;
  });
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
  byId("chain").scrollTo(byId("chain").scrollWidth, byId("chain").scrollHeight);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const { key, shiftKey, altKey, ctrlKey, metaKey, target } = event;
  if (key === "Enter" && (ctrlKey || metaKey)) {
    event.preventDefault();
    return tellHost({ wantsRun: true });
  }
  const move = (shiftKey ? SHIFTED_KEYS : KEYS)[key];
  const isTyping = target === field && !key.startsWith("Page");
  if (move && !(altKey || ctrlKey || metaKey || isTyping)) {
    event.preventDefault();
    go(moves[move]());
  }
}

/** @param {MouseEvent} event */
function onValue({ target }) {
  const key = /** @type {HTMLElement | null} */ (/** @type {Element} */ (target).closest(".value"))
    ?.dataset.key;
  if (!key) return;
  if (!flipped.delete(key)) flipped.add(key);
  showSameBoxes();
  /** @type {HTMLElement} */ (document.querySelector(`[data-key="${key}"]`)).focus({
    preventScroll: true,
  });
}

async function copyLink() {
  try {
    await navigator.clipboard.writeText(linkTo(position));
    byId("link").textContent = "Copied";
  } catch {
    prompt("The link to this step", linkTo(position));
  }
}

for (const [id, move] of Object.entries(moves)) {
  byId(id).addEventListener("click", () => go(move()));
}
byId("notice").textContent = recording.notice ?? "";
byId("total").textContent = withCommas(lastStep + 1);
field.max = `${lastStep + 1}`;
field.addEventListener("change", () =>
  go(field.value ? Math.round(field.valueAsNumber) - 1 : position),
);
slider.max = `${lastStep}`;
slider.addEventListener("input", () => go(Number(slider.value)));
document.addEventListener("keydown", onKey);
byId("boxes").addEventListener("click", onValue);
byId("octal").addEventListener("click", () => {
  allOctal = !allOctal;
  byId("octal").ariaPressed = `${allOctal}`;
  flipped.clear();
  showSameBoxes();
});
byId("unfold").addEventListener("click", () => {
  isUnfolded = !isUnfolded;
  showBoxes();
});
byId("link").hidden = isFramed;
byId("link").addEventListener("click", copyLink);
byId("theme").addEventListener("click", () => {
  const { style } = document.documentElement;
  const usual = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  style.colorScheme = (style.colorScheme || usual) === "dark" ? "light" : "dark";
});
addEventListener("resize", show);
field.value = "1";
show();
followLinks(go);
