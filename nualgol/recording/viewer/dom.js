// Helpers for building and scrolling the page. Text goes in as text nodes, never as markup.

/**
 * @param {string} tag
 * @param {string} classes
 * @param {...(Node | string)} children
 */
export function element(tag, classes, ...children) {
  const made = document.createElement(tag);
  if (classes) made.className = classes;
  made.append(...children);
  return made;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {number} number */
export function withCommas(number) {
  return number.toLocaleString("en");
}

/**
 * Scrolls one pane as little as shows the target, and any table that holds it sideways.
 * scrollIntoView would move a notebook too.
 * @param {HTMLElement} pane
 * @param {Element | null | undefined} target
 */
export function reveal(pane, target) {
  if (!target) return;
  const outer = pane.getBoundingClientRect();
  const inner = target.getBoundingClientRect();
  const margin = Math.min(48, outer.height / 6);
  const below = inner.bottom + margin - outer.bottom;
  const above = inner.top - margin - outer.top;
  pane.scrollTop += Math.min(above, Math.max(below, 0));
  const table = target.closest(".elements");
  if (table) table.scrollLeft += Math.max(0, inner.right - table.getBoundingClientRect().right);
}
