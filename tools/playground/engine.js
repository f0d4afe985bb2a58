// A worker that does one job at a time, and is ended to cancel it.

/** @typedef {import('../npm/index.js').Options} Options */
/** @typedef {{name: string, bytes: Uint8Array, icons?: Record<string, Uint8Array>}} Input For a kit, the name is the font's. */

export class Cancelled extends Error {}

export class Engine {
  /** @param {string} script The worker's URL @param {ArrayBuffer} wasm @param {() => void} onChange */
  constructor(script, wasm, onChange) {
    this.script = script;
    this.wasm = wasm;
    this.onChange = onChange;
    /** @type {Worker | null} */
    this.worker = null;
    /** @type {Input | null} The one that the worker has */
    this.input = null;
    /** @type {{share: number | null, isLong: boolean, reject: (error: Error) => void} | null} */
    this.job = null;
  }

  /** @type {(kind: 'facts' | 'view' | 'convert' | 'kit', input: Input, options: Options) => Promise<import('../npm/index.js').Result<any>>} */
  async run(kind, input, options) {
    const isNew = !this.worker, worker = this.worker ??= new Worker(this.script);
    const bytes = isNew || input !== this.input ? input.bytes : undefined;
    this.input = input;
    const timer = setTimeout(() => this.update({isLong: true}), 250);
    try {
      return await new Promise((resolve, reject) => {
        this.job = {share: null, isLong: false, reject};
        worker.onerror = (event) => this.stop(new Error(event.message || 'the worker cannot start'));
        worker.onmessage = ({data}) => {
          // After the last outline, a font has yet to be packed, and a picture to be drawn.
          if ('share' in data) return this.update({share: data.share < 1 ? data.share : null});
          return 'error' in data ? reject(Object.assign(new Error(data.error), {code: data.code})) : resolve(data.result);
        };
        worker.postMessage({kind, options: {name: input.name, ...options}, bytes, icons: input.icons, wasm: isNew ? this.wasm : undefined});
      });
    } finally {
      clearTimeout(timer);
      this.job = null;
      this.onChange();
    }
  }

  /** @param {{share?: number | null, isLong?: boolean}} change */
  update(change) {
    if (this.job) Object.assign(this.job, change);
    this.onChange();
  }

  stop(reason = new Cancelled()) {
    if (!this.job) return;
    this.worker?.terminate();
    this.worker = null;
    this.job.reject(reason);
  }
}
