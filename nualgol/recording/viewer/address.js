// Keeps the step's number where a link can hold it: in the page's address, or else with the
// playground, which begins by posting the step to show.

export const isFramed = parent !== window;

let hasHost = false;
let addressTimer = 0;

/** @param {(position: number) => void} go */
export function followLinks(go) {
  const followAddress = () => {
    const found = location.hash.match(/^#step=(\d+)/);
    if (found) go(Number(found[1]) - 1);
  };
  addEventListener("hashchange", followAddress);
  addEventListener("message", ({ source, data }) => {
    if (source !== parent || !Number.isInteger(data?.step)) return;
    hasHost = true;
    if (data.step > 1) go(data.step - 1);
  });
  followAddress();
}

/** @param {{step: number} | {wantsRun: true}} message */
export function tellHost(message) {
  if (hasHost) parent.postMessage(message, "*");
}

/** @param {number} position */
export function linkTo(position) {
  return `${location.href.split("#")[0]}#step=${position + 1}`;
}

/** @param {number} position */
export function publish(position) {
  if (isFramed) return tellHost({ step: position + 1 });
  // A browser refuses to change its address as often as a held key repeats.
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => history.replaceState(null, "", linkTo(position)), 200);
}
