// Answers what held at any step, from a recording that has only the changes.

/** @import { Activity, Change, Recording } from "./recording.d.ts" */

/**
 * The index of the last change that had been made by this step.
 * @param {Change[]} history
 * @param {number} step
 */
export function changeAt(history, step) {
  let [low, high] = [0, history.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (history[middle][0] <= step) low = middle;
    else high = middle - 1;
  }
  return low;
}

/**
 * Whether this step is an assignment in the history, and not its first value.
 * @param {Change[]} history
 * @param {number} step
 */
export function changesAt(history, step) {
  const index = changeAt(history, step);
  return index > 0 && history[index][0] === step;
}

/**
 * The blocks, calls and uses of name parameters that are under way, outermost first.
 * @param {Recording} recording
 * @param {number} step
 */
export function stackAt(recording, step) {
  /** @type {Activity[]} */
  const stack = [];
  for (let at = recording.steps[step].activity; at !== undefined; ) {
    stack.push(recording.activities[at]);
    at = recording.activities[at].outer;
  }
  return stack.reverse();
}

/**
 * The next step, in either direction, that lies inside no further call or use.
 * @param {Recording} recording
 * @param {number} from
 * @param {1 | -1} direction
 */
export function stepOver({ steps }, from, direction) {
  const inward = direction > 0 ? ["call", "go"] : ["return", "back"];
  let at = from + direction;
  while (steps[at] && (steps[at].depth > steps[from].depth || inward.includes(steps[at].kind))) {
    at += direction;
  }
  return at;
}
