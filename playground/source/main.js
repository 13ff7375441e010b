// Joins the editor, the menu, the worker and the results into one page.

import { byId, element } from "../../nualgol/recording/viewer/dom.js";
import { drafts, OpenDraft, titlesOf } from "./drafts.js";
import { Editor } from "./editor.js";
import { fragmentOf, sharedIn } from "./link.js";
import { Python } from "./python.js";
import { Results, VIEWS } from "./results.js";

/** @import { Manifest, Work } from "./python.js" */

const BLANK = { program: "", cards: "", dialect: "auto", passing: "name" };
const FIRST_EXAMPLE = "jensen.alg";
const RUNNING = "Running…";
const LINK_NEWS = ["The link is copied", "Copy the link from the address bar"];

const menu = /** @type {HTMLSelectElement} */ (byId("menu"));
const dialects = /** @type {HTMLSelectElement} */ (byId("dialect"));
const ways = /** @type {HTMLSelectElement} */ (byId("passing"));
const cards = /** @type {HTMLTextAreaElement} */ (byId("cards"));
const progress = /** @type {HTMLProgressElement} */ (byId("progress"));

/** @type {Manifest} */
const manifest = await fetch("playground.json")
  .then((response) => response.json())
  .catch((error) => {
    byId("loading").hidden = true;
    warn("playground.json could not be loaded. Check the connection, and reload the page.");
    throw error;
  });
const editor = new Editor(byId("editor"), onEdit, describe);
const results = new Results(onKey, onStep);
const python = new Python(manifest, onMessage);
let draft = new OpenDraft();
/** The drafts that Undo can bring back, the latest last. @type {OpenDraft[]} */
const deleted = [];
let isRunning = false;
let isExamining = false;
let pause = 0;
let stepPause = 0;
/**
 * What was last run, as JSON, and the views that it left empty.
 * @type {{work: string, lacks: string[]} | undefined}
 */
let lastRun;

/** @returns {Work} */
function work() {
  return { program: editor.text, cards: cards.value, dialect: dialects.value, passing: ways.value };
}

/** @param {string} text */
function tell(text) {
  byId("status").textContent = text;
}

/** Takes back what the status says of the link, once the link no longer holds what is shown. */
function forgetLink() {
  if (LINK_NEWS.some((each) => each === byId("status").textContent)) tell(isRunning ? RUNNING : "");
}

/** @param {string} text */
function warn(text) {
  byId("notice").textContent = text;
}

/** @param {string} kind @param {any} value */
function onMessage(kind, value) {
  if (kind === "progress") {
    byId("loading").hidden = value === Infinity;
    if (value < 1) progress.value = value;
    else progress.removeAttribute("value");
  } else if (kind === "failure") {
    byId("loading").hidden = true;
    warn(`${value}. Run starts Python again.`);
  } else {
    results.add(kind, value);
  }
}

/**
 * @param {Work} chosen
 * @param {{key?: string, example?: string, claims?: boolean}} origin
 */
function open(chosen, { key, example, claims }) {
  if (isRunning) python.stop();
  clearTimeout(stepPause);
  editor.text = chosen.program;
  cards.value = chosen.cards;
  /** @type {HTMLDetailsElement} */ (byId("deck")).open = Boolean(chosen.cards);
  offerDialects([chosen.dialect]);
  dialects.value = chosen.dialect;
  ways.value = chosen.passing ?? "";
  ways.value ||= BLANK.passing;
  draft.release();
  draft = new OpenDraft(key);
  if (claims) draft.claim();
  lastRun = undefined;
  results.step = 1;
  results.clear();
  byId("problems").replaceChildren();
  tell("");
  warn("");
  fillMenu(key ?? example);
  examine();
}

/** @param {string[]} names */
function offerDialects(names) {
  const known = Array.from(dialects.options, (option) => option.value);
  dialects.append(...names.filter((it) => !known.includes(it)).map((it) => new Option(it)));
}

/** @param {string | undefined} chosen */
function fillMenu(chosen) {
  /** @param {string} label @param {HTMLOptionElement[]} options */
  const group = (label, options) =>
    options.length ? [Object.assign(element("optgroup", "", ...options), { label })] : [];
  const saved = drafts();
  const titles = titlesOf(saved);
  const own = saved.map(([key]) => new Option(titles.get(key), key));
  const examples = Object.keys(manifest.examples).map((name) => new Option(name));
  menu.replaceChildren(
    Object.assign(new Option("A program from a link", ""), { hidden: true, disabled: true }),
    new Option("A new program", "new"),
    ...group("Examples", examples),
    ...group("Your programs", own),
  );
  menu.value = chosen ?? "";
  byId("delete").toggleAttribute("disabled", !titles.has(draft.key ?? ""));
  byId("undo").hidden = !deleted.length;
}

/**
 * @param {string} choice
 * @param {boolean} claims whether edits are to change a saved program, and not a copy of it
 */
function choose(choice, claims = true) {
  const own = drafts().find(([key]) => key === choice);
  if (own) open(own[1], { key: choice, claims });
  else open(manifest.examples[choice] ?? BLANK, { example: choice });
  updateAddress();
}

async function openAddress() {
  // After a reload the draft is newer than the link, which waits for a pause in the typing.
  const { key, example, claims = false } = history.state ?? {};
  const own = drafts().find(([each]) => each === key);
  if (!location.hash) return choose(own?.[0] ?? drafts()[0]?.[0] ?? FIRST_EXAMPLE, claims);
  const shared = await sharedIn(location.hash).catch(() => undefined);
  if (shared) {
    open(own?.[1] ?? shared, { key: own?.[0], example, claims });
    results.show(shared.view ?? "");
    results.step = shared.step ?? 1;
    if (own) updateAddress();
  } else {
    open(BLANK, { example: "new" });
    warn("This link is cut short or damaged, so its program cannot be read. Ask for it again.");
  }
}

async function updateAddress() {
  const step = results.view === "replay" && results.step > 1 ? results.step : undefined;
  const fragment = await fragmentOf({ ...work(), view: results.view, step });
  const state = {
    key: draft.key,
    example: draft.key ? undefined : menu.value,
    claims: draft.isClaimed,
  };
  history.replaceState(state, "", fragment);
}

function onStep() {
  forgetLink();
  clearTimeout(stepPause);
  stepPause = setTimeout(updateAddress, 250);
}

/** @param {KeyboardEvent} event */
function onKey({ key, ctrlKey, metaKey }) {
  if (key === "Enter" && (ctrlKey || metaKey)) run();
}

function isLastRunCurrent() {
  return lastRun?.work === JSON.stringify(work());
}

function onEdit() {
  document.body.classList.add("editing");
  tell(isRunning ? RUNNING : "");
  warn("");
  results.step = 1;
  results.setOutdated(!isLastRunCurrent());
  try {
    const before = draft.key;
    draft.save(work());
    if (draft.key !== before) history.replaceState({ key: draft.key, claims: true }, "");
  } catch {
    draft.release();
    draft = new OpenDraft(); // or a reload would prefer the old draft to the link
    warn("This browser has no room for the program. Copy its link to keep it.");
  }
  clearTimeout(pause);
  pause = setTimeout(() => {
    fillMenu(draft.key);
    updateAddress();
    examine();
  }, 250);
}

/** Colours the text and underlines its errors. If it changes meanwhile, that is done again. */
async function examine() {
  if (isExamining) return;
  isExamining = true;
  const { program, dialect } = work();
  const names = JSON.parse((await python.call("dialects")) ?? "null");
  if (names) offerDialects(names);
  const answer = names && (await python.call("examine", program, dialect));
  isExamining = false;
  if (!answer) return;
  if (program !== editor.text || dialect !== dialects.value) return examine();
  const { title, colours, marks } = JSON.parse(answer);
  editor.colour(colours);
  editor.underline(marks);
  byId("chosen").textContent = program.trim() && `Read as ${title}`;
  byId("problems").replaceChildren(...marks.map(problem));
}

/** @param {{from: number, line: number, severity: string, message: string}} mark */
function problem({ from, line, severity, message }) {
  const button = element("button", severity, `Line ${line}, ${message}`);
  button.onclick = () => editor.goTo(from);
  return button;
}

/** @param {string} before */
async function describe(before) {
  if (isRunning) return null;
  return JSON.parse((await python.call("describe", editor.text, dialects.value, before)) ?? "null");
}

async function format() {
  const { program, dialect } = work();
  const answer = JSON.parse((await python.call("lay_out", program, dialect)) ?? "{}");
  if (program !== editor.text) return;
  if (answer.text && answer.text !== program) editor.replace(answer.text);
  warn(answer.refusal ?? "");
}

async function run() {
  if (isRunning) return;
  const [{ program, dialect, passing }, { view }] = [work(), results];
  // A link's step is for the first replay.
  if (lastRun && !lastRun.lacks.includes("replay")) results.step = 1;
  const filled = view === "compare" ? [view] : ["printer", "paper", view];
  const lacks = VIEWS.filter((each) => !filled.includes(each));
  const thisRun = { work: JSON.stringify(work()), lacks };
  lastRun = thisRun;
  results.clear();
  warn("");
  setRunning(true);
  document.body.classList.remove("editing");
  tell(RUNNING);
  byId("results").scrollIntoView(); // on a phone they lie below the editor
  const isSound = await (view === "compare"
    ? python.call("compare", program, cards.value, dialect)
    : python.call("run", program, cards.value, dialect, passing, view === "replay"));
  setRunning(false);
  if (isSound === undefined) thisRun.lacks = [];
  if (lastRun !== thisRun) return; // another program has been opened
  const outcome = isSound === undefined ? "Stopped" : isSound ? "Finished" : "Failed";
  tell(isLastRunCurrent() ? outcome : "");
}

/** @param {boolean} now */
function setRunning(now) {
  isRunning = now;
  byId("run").toggleAttribute("disabled", now);
  byId("stop").toggleAttribute("disabled", !now);
}

function remove() {
  clearTimeout(pause);
  if (draft.isStale) {
    choose(draft.key ?? "new", false);
    warn("Another tab has changed this program, so nothing was deleted. This is how it is now.");
    return;
  }
  draft.remove();
  deleted.push(draft);
  choose("new");
  tell("The program is deleted");
}

function undoRemoval() {
  const last = deleted.at(-1);
  try {
    last?.restore();
  } catch {
    return warn("This browser has no room for the program. Delete another first.");
  }
  deleted.pop();
  clearTimeout(pause);
  choose(last?.key ?? "new");
}

/** Keeps the menu up to date with what other tabs save and delete. */
function followOtherTabs() {
  if (draft.key && !drafts().some(([key]) => key === draft.key)) {
    if (!deleted.includes(draft)) deleted.push(draft);
    warn("Another tab has deleted this program. Undo delete, or any edit, keeps it.");
  }
  fillMenu(draft.key ?? menu.value);
}

async function share() {
  await updateAddress();
  const [copied, notCopied] = LINK_NEWS;
  try {
    await navigator.clipboard.writeText(location.href);
    tell(copied);
  } catch {
    tell(notCopied);
  }
}

for (const view of VIEWS) {
  byId(`show-${view}`).onclick = () => {
    document.body.classList.remove("editing");
    if (view !== results.view) forgetLink();
    results.show(view);
    byId("results").scrollIntoView();
    updateAddress();
    // Recording and comparing slow a run, so they wait until their views are asked for.
    if (lastRun?.lacks.includes(view) && isLastRunCurrent()) run();
  };
}
byId("run").onclick = run;
byId("stop").onclick = () => {
  python.stop();
  setTimeout(examine);
};
byId("edit").onclick = () => {
  document.body.classList.add("editing");
  editor.goTo();
};
byId("format").onclick = format;
byId("share").onclick = share;
byId("delete").onclick = remove;
byId("undo").onclick = undoRemoval;
menu.onchange = () => {
  clearTimeout(pause);
  history.pushState(null, "");
  choose(menu.value);
};
dialects.onchange = ways.onchange = cards.oninput = onEdit;
addEventListener("hashchange", openAddress);
addEventListener("storage", followOtherTabs);
addEventListener("pagehide", () => draft.release());
addEventListener("pageshow", ({ persisted }) => {
  if (!persisted) return;
  if (history.state?.claims) draft.claim();
  followOtherTabs();
});
addEventListener("keydown", onKey);
results.show("printer");
await openAddress();
setRunning(false);
