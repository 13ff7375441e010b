// What a run gives: the printer, the same on green-bar paper, the replay, and any messages.

import { byId, element } from "../../nualgol/recording/viewer/dom.js";

export const VIEWS = ["printer", "paper", "replay"];

export class Results {
  view = "printer";
  /** @type {Record<string, string>} */
  #texts = {};
  /** @type {Record<string, string>} */
  #shown = {};
  #isDue = false;

  clear() {
    this.#texts = {};
    this.#draw();
  }

  /**
   * @param {string} kind
   * @param {string} text
   */
  add(kind, text) {
    this.#texts[kind] = kind === "replay" ? text : (this.#texts[kind] ?? "") + text;
    if (this.#isDue) return;
    this.#isDue = true;
    setTimeout(() => this.#draw(), 100);
  }

  /** @param {string} view */
  show(view) {
    this.view = VIEWS.includes(view) ? view : "printer";
    for (const each of VIEWS) {
      byId(`show-${each}`).ariaPressed = `${each === this.view}`;
      byId(each).hidden = each !== this.view;
    }
    this.#draw();
  }

  #draw() {
    this.#isDue = false;
    for (const kind of ["messages", this.view]) {
      const text = this.#texts[kind] ?? "";
      if (text === (this.#shown[kind] ?? "")) continue;
      this.#shown[kind] = text;
      const isPage = kind === "paper" || kind === "replay";
      const content = isPage ? framed(text, kind) : text.replaceAll("\f", "\n");
      byId(kind).replaceChildren(...(text ? [content] : []));
    }
  }
}

/**
 * A sandbox keeps the page from this site's storage, whatever a program has put into it.
 * @param {string} page
 * @param {string} kind
 */
function framed(page, kind) {
  const frame = /** @type {HTMLIFrameElement} */ (element("iframe", ""));
  frame.title = kind;
  frame.setAttribute("sandbox", kind === "replay" ? "allow-scripts" : "");
  frame.srcdoc = page;
  frame.onload = () => {
    // So that the keys step through a replay, unless they are wanted for typing.
    if (!byId("writing").matches(":focus-within")) frame.focus();
  };
  return frame;
}
