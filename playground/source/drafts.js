// The programs that have been edited here, kept in the browser's storage.
// Editing an example or a shared link makes a new draft, so neither can replace an old one.

/** @typedef {import("./python.js").Work & {time: number}} Draft */

const PREFIX = "nualgol draft ";

/**
 * Each draft with its key, the newest first.
 * @returns {[string, Draft][]}
 */
export function drafts() {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .map((key) => /** @type {[string, Draft]} */ ([key, JSON.parse(localStorage[key])]))
      .sort(([, one], [, other]) => other.time - one.time);
  } catch {
    return []; // the browser keeps nothing for this site, and the first edit will say so
  }
}

/** The draft that one tab is writing. It has no key until it is first saved. */
export class OpenDraft {
  /** @param {string} [key] */
  constructor(key) {
    this.key = key;
    this.lastSeen = key && localStorage.getItem(key);
  }

  /**
   * Throws if the browser has no room.
   * @param {import("./python.js").Work} work
   */
  save(work) {
    // If another tab has written to this draft, both versions are kept.
    const isOurs = this.key && localStorage.getItem(this.key) === this.lastSeen;
    const key = (isOurs && this.key) || `${PREFIX}${Date.now()} ${Math.random()}`;
    const text = JSON.stringify({ ...work, time: Date.now() });
    localStorage.setItem(key, text);
    [this.key, this.lastSeen] = [key, text];
  }

  remove() {
    if (this.key) localStorage.removeItem(this.key);
  }
}

/** @param {Draft} draft */
export function titleOf({ program, time }) {
  const opening = program
    .replace(/^\W*begin\W*(comment\W*)?/i, "")
    .trim()
    .split("\n")[0];
  const when = new Date(time).toLocaleString([], { dateStyle: "short", timeStyle: "short" });
  return `${opening.slice(0, 28) || "Untitled"} (${when})`;
}
