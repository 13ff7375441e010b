// A program as a link's fragment: JSON, deflated, in base64url. A server never sees a fragment.

/** @typedef {import("./python.js").Work & {view?: string, step?: number}} Shared */

const MOST_BYTES = 4_000_000;

/** @param {Shared} shared */
export async function fragmentOf(shared) {
  const json = new Blob([JSON.stringify(shared)]).stream();
  const packed = new Response(json.pipeThrough(new CompressionStream("deflate")));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/**
 * Rejects a fragment that is cut short or altered, which deflate's checksum shows. Any
 * punctuation that a sentence has left after it is passed over.
 * @param {string} fragment
 * @returns {Promise<Shared>}
 */
export async function sharedIn(fragment) {
  const base64 = fragment.slice(1).split(/[^\w-]/)[0];
  const binary = atob(base64.replaceAll("-", "+").replaceAll("_", "/"));
  const packed = new Blob([Uint8Array.from(binary, (byte) => byte.charCodeAt(0))]).stream();
  const reader = packed.pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > MOST_BYTES) throw new RangeError("too long");
    chunks.push(next.value);
  }
  const {
    program,
    cards,
    dialect,
    passing = "name",
    view = "printer",
    step,
  } = JSON.parse(await new Blob(chunks).text());
  if ([program, cards, dialect, passing, view].some((text) => typeof text !== "string")) {
    throw new TypeError("no program");
  }
  return { program, cards, dialect, passing, view, step: Number.isInteger(step) ? step : 1 };
}
