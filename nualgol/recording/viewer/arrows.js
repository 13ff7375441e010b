// Draws an arrow from a name parameter to the title of the box that its actual belongs to.

/** @import { Arrow } from "./boxes.js" */

/**
 * @param {Element} layer an SVG element that lies over the boxes
 * @param {Arrow[]} arrows
 */
export function drawArrows(layer, arrows) {
  const origin = layer.getBoundingClientRect();
  /** @param {Element} node */
  const edges = (node) => {
    const { left, right, top, bottom } = node.getBoundingClientRect();
    const [x, y] = [origin.left, origin.top];
    return { left: left - x, right: right - x, top: top - y, bottom: bottom - y };
  };
  const paths = arrows.map(({ from, to, isInUse }) => {
    const [row, title] = [edges(from), edges(to.children[0])];
    const [start, end] = [(row.top + row.bottom) / 2, (title.top + title.bottom) / 2];
    const around = Array.from(to.children[2].children).find((box) => box.contains(from));
    let route;
    if (around) {
      // By the gaps between the boxes and up the margin, where it crosses no value.
      const { left, top } = edges(around);
      const margin = title.left + 8;
      const detour = left - margin > 20 ? `H${left - 9} V${top - 5}` : "";
      route = `M${row.left} ${start} ${detour} H${margin} V${title.bottom + 2}`;
    } else {
      const [x, out] = title.right < row.left ? [row.left, -1] : [row.right, 1];
      const [goal, lead] = title.left > row.right ? [title.left - 2, -1] : [title.right + 2, 1];
      const reach = out === lead ? 40 : Math.min(60, Math.abs(goal - x));
      const bends = `${x + out * reach} ${start} ${goal + lead * reach} ${end}`;
      route = `M${x} ${start} C${bends} ${goal} ${end}`;
    }
    const path = document.createElementNS(layer.namespaceURI, "path");
    path.setAttribute("d", route);
    path.setAttribute("class", isInUse ? "arrow in-use" : "arrow");
    return path;
  });
  layer.lastElementChild?.replaceChildren(...paths);
}
