// The programs that have been edited here, kept in the browser's storage.
// A draft is changed only by the one tab that has claimed it. Any other edit makes a new draft, so
// no example, link or second tab can replace an old one.

/** @typedef {import("./python.js").Work & {time: number}} Draft */

const PREFIX = "nualgol draft ";
const CLAIM = "nualgol claim on ";

/** @param {string} key */
function stored(key) {
  try {
    return localStorage.getItem(key);
  } catch {
    return null; // the browser keeps nothing for this site, and the first edit will say so
  }
}

/**
 * Each draft with its key, the newest first. One that is damaged hides no other.
 * @returns {[string, Draft][]}
 */
export function drafts() {
  /** @type {[string, Draft][]} */
  const found = [];
  try {
    for (const key of Object.keys(localStorage).filter((each) => each.startsWith(PREFIX))) {
      try {
        const draft = JSON.parse(localStorage[key]);
        if (typeof draft.program === "string") found.push([key, draft]);
      } catch {}
    }
  } catch {}
  return found.sort(([, one], [, other]) => other.time - one.time);
}

/** The draft that one tab shows. It has no key until it is first saved. */
export class OpenDraft {
  #isClaimed = false;

  /** @param {string} [key] */
  constructor(key) {
    this.key = key;
    this.lastSeen = key && stored(key);
  }

  /** Whether another tab has changed or deleted it. */
  get isStale() {
    return this.key !== undefined && stored(this.key) !== this.lastSeen;
  }

  get isClaimed() {
    return this.#isClaimed;
  }

  /** Makes edits change this draft, unless another tab has claimed it. */
  claim() {
    if (!this.key || stored(CLAIM + this.key)) return;
    try {
      localStorage.setItem(CLAIM + this.key, "open");
      this.#isClaimed = true;
    } catch {}
  }

  /** A claim that a crash leaves behind does no harm: the next edit goes to a new draft. */
  release() {
    if (this.#isClaimed) localStorage.removeItem(CLAIM + this.key);
    this.#isClaimed = false;
  }

  /**
   * Throws if the browser has no room.
   * @param {import("./python.js").Work} work
   */
  save(work) {
    const isOurs = this.#isClaimed && !this.isStale;
    const key = (isOurs && this.key) || `${PREFIX}${Date.now()} ${Math.random()}`;
    const text = JSON.stringify({ ...work, time: Date.now() });
    localStorage.setItem(key, text);
    if (!isOurs) this.release();
    [this.key, this.lastSeen] = [key, text];
    this.claim();
  }

  remove() {
    for (const key of this.key ? [this.key, CLAIM + this.key] : []) localStorage.removeItem(key);
  }

  /** Undoes a removal. Throws if the browser has no room. */
  restore() {
    if (this.key && this.lastSeen && !stored(this.key)) {
      localStorage.setItem(this.key, this.lastSeen);
    }
  }
}

/**
 * A title for each key. Those that would be alike are numbered, in the order of their making.
 * @param {[string, Draft][]} saved
 */
export function titlesOf(saved) {
  /** @type {Map<string, string>} */
  const titles = new Map();
  const counts = new Map();
  for (const [key, draft] of saved.toSorted(([one], [other]) => one.localeCompare(other))) {
    const title = titleOf(draft);
    counts.set(title, (counts.get(title) ?? 0) + 1);
    titles.set(key, counts.get(title) > 1 ? `${counts.get(title)}: ${title}` : title);
  }
  return titles;
}

/** @param {Draft} draft */
function titleOf({ program, time }) {
  const opening = program
    .replace(/^\W*begin\W*(comment\W*)?/i, "")
    .trim()
    .split("\n")[0]
    .replace(/\s+/g, " ");
  const when = new Date(time).toLocaleString([], { dateStyle: "short", timeStyle: "short" });
  return `${opening.slice(0, 28).trim() || "Untitled"} (${when})`;
}
