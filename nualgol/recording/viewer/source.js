// The program's text, with the place of the current step marked.

import { element, fitIn, reveal, withCommas } from "./dom.js";

/** @import { Place, Source, Step } from "./recording.d.ts" */

/** How many lines stay beside each mark when those between are folded, in the order of trial. */
const LINES_BESIDE = [2, 1, 0];

class Listing {
  /** @param {Source} source */
  constructor(source) {
    this.characters = Array.from(source.text);
    /** @type {string[]} */
    this.styles = new Array(this.characters.length).fill("");
    for (const [start, end, style] of source.colours) this.styles.fill(style, start, end);
    this.node = element("div", "listing");
    if (source.name) this.node.append(element("h2", "", source.name));
    /** @type {{start: number, end: number, code: HTMLElement}[]} */
    this.lines = [];
    let start = 0;
    for (const [index, text] of source.text.trimEnd().split("\n").entries()) {
      const line = { start, end: start + Array.from(text).length, code: element("code", "") };
      start = line.end + 1;
      if (!text && !this.lines.length) continue;
      const number = element("span", "number-of-line", `${source.numbers?.[index] ?? index + 1}`);
      this.node.append(element("div", "line", number, line.code));
      this.lines.push(line);
      this.paint(line, []);
    }
  }

  /**
   * @param {Listing["lines"][0]} line
   * @param {[Place, string][]} marks
   */
  paint({ start, end, code }, marks) {
    /** @param {number} at */
    const styleAt = (at) => {
      const mark = marks.find(([place]) => place[1] <= at && at < place[2]);
      return `${this.styles[at]} ${mark?.[1] ?? ""}`.trim();
    };
    code.replaceChildren();
    let first = start;
    while (first < end && !this.characters[first].trim()) first++;
    code.append(this.characters.slice(start, first).join(""));
    for (let at = first, next = at; at < end; at = next) {
      while (next < end && styleAt(next) === styleAt(at)) next++;
      code.append(element("span", styleAt(at), this.characters.slice(at, next).join("")));
    }
  }
}

export class SourceView {
  /**
   * @param {HTMLElement} pane
   * @param {Source[]} sources
   */
  constructor(pane, sources) {
    this.pane = pane;
    this.listings = sources.map((source) => new Listing(source));
    pane.append(...this.listings.map((listing) => listing.node));
    /** @type {[Listing, Listing["lines"][0]][]} */
    this.marked = [];
    this.rows = Array.from(pane.querySelectorAll(".line"));
    this.fold = element("button", "fold");
    this.fold.title = "Show these lines";
    this.fold.onclick = () => this.unfold();
  }

  /** @param {Step} step */
  show({ place, other }) {
    const { scrollTop } = this.pane;
    this.unfold();
    for (const [listing, line] of this.marked.splice(0)) listing.paint(line, []);
    for (const [index, listing] of this.listings.entries()) {
      /** @type {[Place, string][]} */
      const marks = [];
      if (place?.[0] === index) marks.push([place, "here"]);
      if (other?.[0] === index) marks.push([other, "there"]);
      for (const line of marks.length ? listing.lines : []) {
        if (marks.some(([[, start, end]]) => start < line.end && line.start < end)) {
          listing.paint(line, marks);
          this.marked.push([listing, line]);
        }
      }
    }
    const [here, there] = [".here", ".there"].map((it) => [...this.pane.querySelectorAll(it)]);
    if (here.length && there.length) this.bringTogether(here, there);
    this.pane.scrollTop = scrollTop;
    const choices = [
      [...here, ...there],
      [...here, ...there.slice(0, 1)],
    ];
    reveal(this.pane, choices.find((each) => fitIn(this.pane, each)) ?? here);
  }

  /** The place's own text, if it has any. @param {Place | undefined} place */
  textAt(place) {
    return place ? this.listings[place[0]].characters.slice(place[1], place[2]).join("") : "";
  }

  /**
   * Folds away lines between two marks, if the pane cannot show both otherwise.
   * @param {Element[]} one
   * @param {Element[]} other
   */
  bringTogether(one, other) {
    const rowOf = (/** @type {Element} */ mark) => this.rows.findIndex((it) => it.contains(mark));
    const [upper, lower] = [one, other]
      .map((marks) => [rowOf(marks[0]), rowOf(marks[marks.length - 1])])
      .sort(([first], [second]) => first - second);
    for (const beside of LINES_BESIDE) {
      if (fitIn(this.pane, [...one, ...other])) return;
      const rows = this.rows.slice(upper[1] + 1 + beside, Math.max(0, lower[0] - beside));
      if (!rows.length) continue;
      for (const row of rows) row.classList.add("folded");
      this.fold.textContent = `⋯ ${withCommas(rows.length)} line${rows.length > 1 ? "s" : ""}`;
      rows[0].before(this.fold);
    }
  }

  unfold() {
    this.fold.remove();
    for (const row of this.pane.querySelectorAll(".folded")) row.classList.remove("folded");
  }
}
