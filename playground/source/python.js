// The page's side of the worker: it calls the functions of bridge.py, one at a time.

/**
 * @typedef {object} Work
 * @property {string} program
 * @property {string} cards
 * @property {string} dialect
 * @property {string} [passing] absent from the links and drafts of version 1
 *
 * @typedef {object} Manifest
 * @property {Record<string, number>} sizes of Python's data and the wheels, by their paths
 * @property {string} bridge
 * @property {Record<string, string>} modules the texts that it imports, by their files' names
 * @property {Record<string, Work>} examples
 */

export class Python {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {((answer: any) => void)[]} */
  #waiting = [];

  /**
   * @param {Manifest} manifest
   * @param {(kind: string, value: any) => void} listener gets every message but the answers
   */
  constructor(manifest, listener) {
    this.manifest = manifest;
    this.listener = listener;
  }

  /**
   * The answer is undefined if the worker was stopped, or failed, before it could give one.
   * @param {string} name
   * @param {...unknown} parameters
   * @returns {Promise<any>}
   */
  call(name, ...parameters) {
    this.#worker ??= this.#start();
    this.#worker.postMessage({ name, parameters });
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  /** Ends whatever Python is doing. The next call starts it again. */
  stop() {
    if (this.#worker) this.#worker.onmessage = null;
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const resolve of this.#waiting.splice(0)) resolve(undefined);
  }

  #start() {
    const worker = new Worker("worker.js", { type: "module" });
    /** @param {string} reason */
    const fail = (reason) => {
      this.stop();
      this.listener("failure", reason);
    };
    worker.onmessage = ({ data: { kind, value } }) => {
      if (kind === "answer") this.#waiting.shift()?.(value);
      else if (kind === "failure") fail(value);
      else this.listener(kind, value);
    };
    worker.onerror = (event) => fail(event.message || "worker.js could not be loaded");
    worker.postMessage({ manifest: this.manifest });
    this.listener("progress", 0);
    return worker;
  }
}
