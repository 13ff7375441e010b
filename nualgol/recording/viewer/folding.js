// Brings all that a step is about into the boxes' pane, by folding away as little else as it can.

import { fitIn, isLaidOut, reveal } from "./dom.js";

/** What is folded away, in the order of trial. viewer.css says what each one hides. */
const FOLDS = [
  "other-boxes",
  "other-arrays",
  "other-rows",
  "other-elements",
  "named-arrays",
  "named-rows",
];

/**
 * Returns whether anything had to be folded.
 * @param {HTMLElement} pane
 * @param {HTMLElement} picture the boxes, with the classes "subject" and "named"
 * @param {number} scrollTop where the pane stood before it got this picture
 */
export function foldToFit(pane, picture, scrollTop) {
  const subjects = Array.from(picture.querySelectorAll(".subject"));
  // No folding could make room for a row that is higher than the pane.
  const named = Array.from(picture.querySelectorAll(".named")).filter((it) => fitIn(pane, [it]));
  const wanted = () => [...subjects, ...named.filter(isLaidOut)];
  let isFolded = false;
  for (const fold of FOLDS) {
    if (fitIn(pane, wanted())) break;
    picture.classList.add(`without-${fold}`);
    isFolded = true;
  }
  pane.scrollTop = scrollTop;
  reveal(pane, wanted());
  if (!fitIn(pane, wanted()))
    reveal(pane, Array.from(picture.querySelectorAll(".subject:not(h3)")));
  return isFolded;
}
