// The program's text, with the place of the current step marked.

import { element, reveal } from "./dom.js";

/** @import { Place, Source, Step } from "./recording.d.ts" */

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
  }

  /** @param {Step} step */
  show({ place, other }) {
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
    reveal(this.pane, this.pane.querySelector(".there"));
    reveal(this.pane, this.pane.querySelector(".here"));
  }
}
