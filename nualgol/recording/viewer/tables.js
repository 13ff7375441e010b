// Fits an array's table to its box, since a number that an edge cuts reads as another number.

import { element } from "./dom.js";

/**
 * Moves the columns that have no room to further tables below, each with the rows' subscripts.
 * @param {HTMLTableElement} table
 */
export function splitToFit(table) {
  const edge = (table.parentElement?.getBoundingClientRect().right ?? Infinity) + 0.5;
  for (let last = table; ; ) {
    const cut = Array.from(last.rows[0].cells).findIndex(
      (cell, column) => column > 1 && cell.getBoundingClientRect().right > edge,
    );
    if (cut < 0) return;
    const lines = Array.from(last.rows, ({ cells }) =>
      element("tr", "", cells[0].cloneNode(true), ...Array.from(cells).slice(cut)),
    );
    const next = /** @type {HTMLTableElement} */ (element("table", "", ...lines));
    last.after(next);
    last = next;
  }
}
