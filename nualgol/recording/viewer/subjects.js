// Finds the rows that a step is about: those that it changes, and those that its text names.

import { changesAt } from "./timeline.js";

/** @import { Box, Row } from "./recording.d.ts" */

/**
 * Each row that this text names, with the number of its box. An array that is a parameter brings
 * the array itself, and a name parameter brings what its actual names.
 * @param {Box[]} boxes
 * @param {string} text
 * @param {number | undefined} scope the box in which its names have their meanings
 * @returns {[Row, number][]}
 */
export function rowsNamedIn(boxes, text, scope, followsActuals = true) {
  const code = text.replace(/'[^']*'|"[^"]*"/g, " ");
  return [...new Set(code.match(/\p{L}[\p{L}\d_]*/gu))].flatMap((name) => {
    for (let at = scope; at !== undefined; at = boxes[at].parent) {
      const { rows } = boxes[at];
      const row =
        rows.findLast((each) => each.name === name) ??
        rows.findLast((each) => each.name === name.toUpperCase());
      if (!row) continue;
      const actual = followsActuals ? rowsNamedIn(boxes, row.actual ?? "", row.home, false) : [];
      return [[row, at], ...actual];
    }
    return [];
  });
}

/**
 * The arrays that the calls around this box were given to work on, each with its own box.
 * @param {Box[]} boxes
 * @param {number | undefined} scope
 * @returns {[Row, number][]}
 */
export function arraysPassedTo(boxes, scope) {
  if (scope === undefined) return [];
  const arrays = boxes[scope].rows
    .filter(({ type }) => /array$/i.test(type))
    .flatMap(({ actual = "", home }) => rowsNamedIn(boxes, actual, home, false));
  return [...arrays, ...arraysPassedTo(boxes, boxes[scope].parent)];
}

/**
 * Whether this step assigns to anything in the box.
 * @param {Box} box
 * @param {number} step
 */
export function isChangedAt({ rows }, step) {
  return rows.some(({ history, grid }) =>
    (history ? [history] : (grid?.[3].flat() ?? [])).some((each) => changesAt(each, step)),
  );
}
