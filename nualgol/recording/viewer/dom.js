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

/** Whether it takes any room, which what is folded away does not. @param {Element} node */
export function isLaidOut(node) {
  return node.getClientRects().length > 0;
}

/** @param {Element[]} nodes */
function extentOf(nodes) {
  const edges = nodes.map((node) => node.getBoundingClientRect());
  const top = Math.min(...edges.map((each) => each.top));
  const bottom = Math.max(...edges.map((each) => each.bottom));
  return { top, bottom, height: bottom - top };
}

/**
 * Whether the pane can show all of these at once.
 * @param {HTMLElement} pane
 * @param {Element[]} nodes
 */
export function fitIn(pane, nodes) {
  return !nodes.length || extentOf(nodes).height <= pane.clientHeight - 2;
}

/**
 * Scrolls one pane as little as shows these, or their top. scrollIntoView would move a notebook too.
 * @param {HTMLElement} pane
 * @param {Element[]} nodes
 */
export function reveal(pane, nodes) {
  if (!nodes.length) return;
  const { top, bottom, height } = extentOf(nodes);
  const start = pane.getBoundingClientRect().top + pane.clientTop;
  const margin = Math.max(0, Math.min(32, (pane.clientHeight - height) / 2));
  const below = bottom + margin - start - pane.clientHeight;
  pane.scrollTop += Math.min(top - margin - start, Math.max(below, 0));
}
