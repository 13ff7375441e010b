// Runs Python away from the page, so that the page stays alive and can end an endless loop.

/** @param {string} kind @param {unknown} value */
const post = (kind, value) => postMessage({ kind, value });

/**
 * Pyodide fetches its own files, so the only place to count their bytes is fetch itself.
 * @param {number} total
 */
function reportProgress(total) {
  const plainFetch = fetch;
  let bytes = 0;
  globalThis.fetch = async (resource, options) => {
    const response = await plainFetch(resource, options);
    if (!response.ok) {
      post("failure", `${response.url} could not be loaded (${response.status})`);
    }
    const write = (/** @type {Uint8Array} */ chunk) => {
      bytes += chunk.length;
      post("progress", bytes / total);
    };
    const copy = response.clone().body;
    copy?.pipeTo(new WritableStream({ write })).catch((error) => post("failure", `${error}`));
    return response;
  };
}

/** @param {import("./python.js").Manifest} manifest */
async function start({ bytes, wheels, bridge }) {
  reportProgress(bytes);
  const script = new URL("pyodide/pyodide.mjs", import.meta.url).href;
  /** @type {typeof import("pyodide")} */
  const { loadPyodide } = await import(script);
  const [pyodide, archives] = await Promise.all([
    loadPyodide(),
    Promise.all(wheels.map(async (wheel) => (await fetch(wheel)).arrayBuffer())),
  ]);
  for (const archive of archives) pyodide.unpackArchive(archive, "wheel");
  pyodide.runPython(bridge);
  return pyodide.globals;
}

/** @type {ReturnType<typeof start>} */
let functions;

self.onmessage = async ({ data: { manifest, name, parameters } }) => {
  try {
    if (manifest) {
      functions = start(manifest);
      await functions;
      post("progress", Infinity);
    } else {
      const extra = name === "run" ? [post] : [];
      post("answer", (await functions).get(name)(...parameters, ...extra));
    }
  } catch (error) {
    post("failure", `${error}`.trim().split("\n").at(-1));
  }
};
