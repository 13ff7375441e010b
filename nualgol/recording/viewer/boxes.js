// The blocks and calls as boxes. Each lies inside the box that declared it, whoever called it.

import { element, withCommas } from "./dom.js";
import { arraysPassedTo, isChangedAt, rowsNamedIn } from "./subjects.js";
import { changeAt, changesAt } from "./timeline.js";

/** @import { Activity, Change, Grid, Recording, Row } from "./recording.d.ts" */
/** @typedef {{from: HTMLElement, to: HTMLElement, isInUse: boolean}} Arrow */

const MOST_BOXES = 30;
/** As many as a step's sentence tells of. */
const MOST_CHANGES_IN_VIEW = 4;

/** The picture of one step. */
export class Boxes {
  /**
   * @param {Recording} recording
   * @param {number} step
   * @param {Activity[]} stack
   * @param {(key: string) => boolean} showsOctal
   * @param {string} marked the text of the step's place
   */
  constructor(recording, step, stack, showsOctal, marked) {
    this.recording = recording;
    this.step = step;
    this.showsOctal = showsOctal;
    const { box: current, leaves = 0, kind } = recording.steps[step];
    const isFrame = (/** @type {Activity} */ each) => each.parameter === undefined;
    const live = stack.filter(isFrame).map((each) => each.box);
    const leaving = stack.slice(stack.length - leaves).filter(isFrame);
    const latest = stack.at(-1);
    this.inUse = new Set(stack.map(({ box, parameter }) => `${box}.${parameter}`));
    /** @type {Map<number, HTMLElement>} */
    this.nodes = new Map();
    /** @type {{key: string, box: number, home: number, node: HTMLElement}[]} */
    this.parameters = [];

    const isOpening = (kind === "call" || kind === "enter") && current !== undefined;
    const named = [
      ...arraysPassedTo(recording.boxes, current),
      ...(isOpening ? [] : rowsNamedIn(recording.boxes, marked, current)),
    ];
    const opened = isOpening ? recording.boxes[current].rows : [];
    this.named = new Set([...opened, ...named.map(([row]) => row)]);
    const changed = live.filter((at) => isChangedAt(recording.boxes[at], step));
    const subjects = [current, latest?.box, ...named.map(([, at]) => at)];

    this.node = element("div", "inner");
    for (const number of this.chosen(live, [...subjects, ...changed.slice(-MOST_CHANGES_IN_VIEW)]))
      this.add(number);
    const hidden = live.length - this.nodes.size;
    if (hidden) this.node.prepend(element("p", "note", `${withCommas(hidden)} more are not shown`));
    if (current !== undefined) this.nodes.get(current)?.classList.add("current");
    for (const { box } of leaving) this.nodes.get(box)?.classList.add("leaving");

    // An arrow for every parameter would hide the boxes, so only those that matter now have one.
    const latestUse = `${latest?.box}.${latest?.parameter}`;
    const focus = latest && !isFrame(latest) ? undefined : current;
    /** @type {Arrow[]} */
    this.arrows = this.parameters.flatMap(({ key, box, home, node }) => {
      const to = this.nodes.get(home);
      const isWanted = key === latestUse || box === focus;
      return to && isWanted ? [{ from: node, to, isInUse: key === latestUse }] : [];
    });
    this.markSubjects([current, leaving.at(-1)?.box], latestUse);
  }

  /**
   * Marks what must be on screen: these boxes' titles, the parameter in use, and the new values.
   * @param {(number | undefined)[]} boxes
   * @param {string} use
   */
  markSubjects(boxes, use) {
    const titleOf = (/** @type {number} */ box = -1) => this.nodes.get(box)?.firstElementChild;
    const parameter = this.parameters.find(({ key }) => key === use);
    const changes = Array.from(this.node.querySelectorAll(".changed")).slice(
      0,
      MOST_CHANGES_IN_VIEW,
    );
    for (const node of [...boxes.map((box) => titleOf(box)), parameter?.node, ...changes]) {
      node?.classList.add("subject");
    }
    titleOf(parameter?.home)?.classList.add("named");
  }

  /**
   * The newest boxes, those that the step is about, their parameters' homes, and all around them.
   * @param {number[]} live
   * @param {(number | undefined)[]} subjects
   */
  chosen(live, subjects) {
    const { boxes } = this.recording;
    const homes = subjects.flatMap((at) => (at === undefined ? [] : boxes[at].rows));
    const wanted = new Set();
    for (let at of [...live.slice(-MOST_BOXES), ...subjects, ...homes.map((row) => row.home)]) {
      for (; at !== undefined; at = boxes[at].parent) wanted.add(at);
    }
    return live.filter((number) => wanted.has(number));
  }

  /** @param {number} number */
  add(number) {
    const { title, parent, isCall, rows } = this.recording.boxes[number];
    const lines = rows.flatMap((row, index) => {
      if (!this.isShown(row)) return [];
      const line = this.line(row, number, `${number}.${index}`);
      line.classList.toggle("named", this.named.has(row));
      return [line];
    });
    const node = element(
      "section",
      `box ${isCall ? "call" : "block"}`,
      element("h3", "", title),
      element("div", "rows", ...lines),
      element("div", "inner"),
    );
    const around = parent === undefined ? undefined : this.nodes.get(parent);
    (around?.lastElementChild ?? this.node).append(node);
    this.nodes.set(number, node);
  }

  /**
   * A procedure's result has no row until something is assigned to it.
   * @param {Row} row
   */
  isShown({ since, until = Infinity, isResult, isAssigned, history = [] }) {
    const isAwaited = isResult && !isAssigned && !changeAt(history, this.step);
    return since <= this.step && this.step < until && !isAwaited;
  }

  /**
   * @param {Row} row
   * @param {number} box
   * @param {string} key
   */
  line({ name, type, isResult, isOwn, history, grid, passedOn, actual, home }, box, key) {
    const label = element("span", "name", name + (grid?.[0] ?? ""));
    label.title = type;
    if (isOwn) label.prepend(element("i", "own", "own "));
    const node = element("div", grid ? "row array" : "row", label);
    node.dataset.name = name;
    if (isResult) node.classList.add("result");
    if (history) node.append(this.value(history, key, !isResult));
    if (grid) node.append(this.table(grid, key));
    if (actual !== undefined) {
      node.classList.add("parameter");
      node.classList.toggle("in-use", this.inUse.has(key));
      const before = passedOn ? [element("span", "passed-on", `${passedOn} ≡ `)] : [];
      node.append(element("span", "actual", ...before, actual));
    }
    if (home !== undefined) {
      node.append(element("span", "home", `→ ${this.recording.boxes[home].title}`));
      this.parameters.push({ key, box, home, node });
    }
    return node;
  }

  /**
   * @param {Change[]} history
   * @param {string} key
   * @param {boolean} showsOld
   */
  value(history, key, showsOld) {
    const index = changeAt(history, this.step);
    const [, text, octal] = history[index];
    const node = element("button", "value", element("span", "now", text));
    node.dataset.key = key;
    node.title = "Show or hide its octal words";
    if (changesAt(history, this.step)) {
      node.classList.add("changed");
      const old = history[index - 1][1];
      if (showsOld && old !== text) node.prepend(element("del", "", old));
    }
    if (this.showsOctal(key)) node.append(element("small", "octal", octal));
    return node;
  }

  /**
   * @param {Grid} grid
   * @param {string} key
   */
  table([, rows, columns, elements, leftOut], key) {
    const cell = (/** @type {Change[]} */ history) => this.value(history, key, true);
    const node = element("div", "elements");
    if (rows[0] === "") {
      const pairs = columns.map((subscript, at) =>
        element("div", "", element("span", "subscript", subscript), cell(elements[0][at])),
      );
      node.append(element("div", "vector", ...pairs));
    } else if (rows.length) {
      const heading = (/** @type {string} */ text) => element("th", "subscript", text);
      const lines = rows.map((subscripts, at) =>
        element(
          "tr",
          "",
          heading(subscripts),
          ...elements[at].map((it) => element("td", "", cell(it))),
        ),
      );
      node.append(
        element("table", "", element("tr", "", ...["", ...columns].map(heading)), ...lines),
      );
    }
    if (leftOut) node.append(element("p", "note", `${withCommas(leftOut)} more are not shown`));
    return node;
  }
}
