// Runs Python away from the page, so that the page stays alive and can end an endless loop.

/** @param {string} kind @param {unknown} value */
const post = (kind, value) => postMessage({ kind, value });

/** @param {any} error */
function describe(error) {
  if (error instanceof RangeError && /call stack/.test(error.message)) {
    return "The program is nested too deeply for a browser; the command line can run it";
  }
  const text = `${error?.message || error?.name || error}`.trim().split("\n").at(-1);
  return `Python has stopped: ${text}`;
}

/**
 * Waits for one file's loading. Pyodide would hide which one has failed, or wait for ever.
 * @template T
 * @param {string} file
 * @param {() => Promise<T>} load
 * @returns {Promise<T>}
 */
async function loading(file, load) {
  try {
    return await load();
  } catch (error) {
    const cause = error instanceof Error ? error.message.split("\n")[0] : "it is damaged";
    post("failure", `${file.split("/").at(-1)} could not be loaded (${cause})`);
    return new Promise(() => {});
  }
}

/**
 * Pyodide fetches its own files, so the only place to count and check their bytes is fetch itself.
 * @param {Record<string, number>} sizes by the path of each file
 */
function watchFetching(sizes) {
  const [plainFetch, total] = [fetch, Object.values(sizes).reduce((sum, each) => sum + each)];
  let bytes = 0;
  globalThis.fetch = (resource, options) => {
    const path = Object.keys(sizes).find((each) => `${resource}`.endsWith(each)) ?? `${resource}`;
    return loading(path, async () => {
      const response = await plainFetch(resource, options);
      if (!response.ok) throw new Error(`the server says ${response.status}`);
      const counter = new TransformStream({
        transform(chunk, controller) {
          bytes += chunk.length;
          post("progress", bytes / total);
          controller.enqueue(chunk);
        },
      });
      const content = await new Response(response.body?.pipeThrough(counter)).blob();
      if (content.size !== sizes[path]) throw new Error("it is not the file that was built");
      // Not every server knows this type, and the browser insists on it.
      const type = path.endsWith(".wasm") ? "application/wasm" : content.type;
      return new Response(content, { headers: { "Content-Type": type } });
    });
  };
}

/** @param {string} path */
const script = (path) => loading(path, () => import(new URL(path, import.meta.url).href));

/** @param {import("./python.js").Manifest} manifest */
async function start({ sizes, bridge, modules }) {
  watchFetching(sizes);
  const wheels = Object.keys(sizes).filter((path) => path.endsWith(".whl"));
  /** @type {[typeof import("pyodide"), any]} */
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all([
    script("pyodide/pyodide.js"),
    script("pyodide/pyodide.asm.js"),
  ]);
  const indexURL = new URL("pyodide/", import.meta.url).href;
  const [pyodide, archives] = await Promise.all([
    loadPyodide({ indexURL, createPyodideModule }),
    Promise.all(wheels.map(async (wheel) => (await fetch(wheel)).arrayBuffer())),
  ]);
  for (const archive of archives) pyodide.unpackArchive(archive, "wheel");
  for (const [name, text] of Object.entries(modules)) pyodide.FS.writeFile(name, text);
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
      const extra = ["run", "compare"].includes(name) ? [post] : [];
      post("answer", (await functions).get(name)(...parameters, ...extra));
    }
  } catch (error) {
    post("failure", describe(error));
  }
};
