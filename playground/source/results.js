// What a run gives: the printer, the same on green-bar paper, the replay, the five ways of
// passing parameters, and any messages.

import { byId, element } from "../../nualgol/recording/viewer/dom.js";

export const VIEWS = ["printer", "paper", "replay", "compare"];

export class Results {
  view = "printer";
  /** The step that the replay shows, or that a link wants it to open at. */
  step = 1;
  #isOutdated = false;
  /** @type {Record<string, string>} */
  #texts = {};
  /** @type {Record<string, string>} */
  #shown = {};
  #isDue = false;

  /**
   * @param {(event: KeyboardEvent) => void} onKey gets the keys that a frame would keep to itself
   * @param {() => void} onStep
   */
  constructor(onKey, onStep) {
    this.onKey = onKey;
    addEventListener("message", ({ source, data }) => {
      if (!source || source !== byId("replay").querySelector("iframe")?.contentWindow) return;
      if (data.wantsRun) onKey(new KeyboardEvent("keydown", { key: "Enter", ctrlKey: true }));
      if (!Number.isInteger(data.step) || data.step === this.step) return;
      this.step = data.step;
      onStep();
    });
  }

  clear() {
    this.#texts = {};
    this.setOutdated(false);
  }

  /**
   * A printout of another text is marked as such. Its replay, which shows that text, is withheld.
   * @param {boolean} isOutdated
   */
  setOutdated(isOutdated) {
    this.#isOutdated = isOutdated;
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
    byId("outdated").hidden = !(this.#isOutdated && Object.keys(this.#texts).length);
    for (const kind of ["messages", ...VIEWS]) {
      const text = kind === "replay" && this.#isOutdated ? "" : (this.#texts[kind] ?? "");
      if (text === (this.#shown[kind] ?? "") || (text && byId(kind).hidden)) continue;
      this.#shown[kind] = text;
      const isPage = kind === "paper" || kind === "replay";
      if (!text) byId(kind).replaceChildren();
      else if (kind === "compare") byId(kind).replaceChildren(...comparison(JSON.parse(text)));
      else
        byId(kind).replaceChildren(isPage ? this.#framed(text, kind) : text.replaceAll("\f", "\n"));
    }
  }

  /**
   * A sandbox keeps the page from this site's storage, whatever a program has put into it: the
   * replay has no origin, and the paper runs no scripts.
   * @param {string} page
   * @param {string} kind
   */
  #framed(page, kind) {
    const frame = /** @type {HTMLIFrameElement} */ (element("iframe", ""));
    frame.title = kind;
    frame.setAttribute("sandbox", kind === "replay" ? "allow-scripts" : "allow-same-origin");
    frame.srcdoc = page;
    frame.onload = () => {
      if (kind === "replay") frame.contentWindow?.postMessage({ step: this.step }, "*");
      else frame.contentDocument?.addEventListener("keydown", this.onKey);
      // So that the keys step through a replay, unless they are wanted for typing.
      if (!byId("writing").matches(":focus-within")) frame.focus();
    };
    return frame;
  }
}

/** @param {{ways: string[], rows: [string, boolean][][], legend: string}} compared */
function comparison({ ways, rows, legend }) {
  /** @param {[string, boolean]} cell */
  const drawn = ([text, differs]) => element("td", differs ? "differs" : "", text);
  const heading = element("tr", "", ...ways.map((each) => element("th", "", each)));
  const lines = rows.map((row) => element("tr", "", ...row.map(drawn)));
  return [element("table", "", heading, ...lines), element("p", "", legend)];
}
