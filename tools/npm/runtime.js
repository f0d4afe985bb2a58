// Calling the C API inside the WebAssembly: its memory, handles, callbacks and failures.
import {layoutsIn} from './structs.js';
import {systemImports} from './wasi.js';

/** @typedef {Record<string, (...values: number[]) => number>} Functions */
/** @typedef {(first: number, second: number) => void} Callback */
/** @typedef {import('./index.js').Diagnostic} Diagnostic */

const encoder = new TextEncoder(), decoder = new TextDecoder('utf-8', {ignoreBOM: true});

export class ConifyError extends Error {
  /** @param {string} message @param {string} code @param {ErrorOptions} [options] */
  constructor(message, code, options) {
    super(message, options);
    this.name = 'ConifyError';
    this.code = code;
  }
}

// One instance of the library or the command.
export class Machine {
  /** @param {WebAssembly.Module} module @param {(memory: () => WebAssembly.Memory) => WebAssembly.ModuleImports} [moreImports] */
  constructor(module, moreImports) {
    /** @type {Map<number, unknown>} What C holds by a number, until it calls the first callback with that */
    this.kept = new Map();
    this.lastKept = 0;
    /** @type {((first: number, second: number) => number)[]} */
    this.callbacks = [(number) => Number(this.kept.delete(number))];
    /** @type {(index: number, first: number, second: number) => number} */
    const call = (index, first, second) => this.callbacks[index](first, second);
    const memory = () => this.memory;
    const {exports} = new WebAssembly.Instance(module, {...systemImports(memory), host: {...moreImports?.(memory), call}});
    /** @type {WebAssembly.Memory} */
    this.memory = /** @type {WebAssembly.Memory} */ (exports.memory);
    this.c = /** @type {Functions} */ (exports);
    this.functions = /** @type {WebAssembly.Table} */ (exports.__indirect_function_table);
    this.c._initialize();
    /** @type {ReturnType<typeof layoutsIn>} */
    this.layouts = layoutsIn(new Call(this).textAt(this.c.conify_js_structs()));
  }

  /** @type {(value: unknown) => number} */
  keep(value) {
    this.kept.set(++this.lastKept, value);
    return this.lastKept;
  }
}

// One call from JavaScript. It owns what it allocates until end().
export class Call {
  /** @param {Machine} machine */
  constructor(machine) {
    this.machine = machine;
    this.c = machine.c;
    /** @type {(() => void)[]} */
    this.cleanups = [];
    /** @type {unknown[]} What the caller's own functions have thrown */
    this.thrown = [];
    /** @type {Diagnostic[]} */
    this.warnings = [];
    /** @type {unknown[]} What a plugin has thrown first */
    this.causes = [];
    this.hasBinaryOutput = false;
  }

  // For what a callback allocates.
  nested() {
    return new Call(this.machine);
  }

  end() {
    for (const cleanup of this.cleanups.reverse()) cleanup();
  }

  // Memory may grow in any call, which ends every view of it.
  get view() {
    return new DataView(this.machine.memory.buffer);
  }

  /** @type {(at: number, size: number) => Uint8Array} */
  bytesAt(at, size) {
    return new Uint8Array(this.machine.memory.buffer, at, size);
  }

  /** @type {(at: number) => number} */
  wordAt(at) {
    return this.view.getUint32(at, true);
  }

  /** @type {(at: number, count: number) => number[]} */
  doublesAt(at, count) {
    return Array.from(new Float64Array(this.machine.memory.buffer, at, count));
  }

  /** @type {(at: number, size?: number) => string} */
  textAt(at, size = new Uint8Array(this.machine.memory.buffer, at).indexOf(0)) {
    return decoder.decode(this.bytesAt(at, size));
  }

  /** @type {(size: number) => number} */
  allocate(size) {
    const at = this.c.malloc(size);
    if (at === 0) throw new ConifyError('out of memory', 'out_of_memory');
    this.cleanups.push(() => this.c.free(at));
    return at;
  }

  /** @type {(content: string | Uint8Array) => [number, number]} Its address and size; a NUL follows. */
  copy(content) {
    const bytes = typeof content === 'string' ? encoder.encode(content) : content;
    const at = this.allocate(bytes.length + 1), target = this.bytesAt(at, bytes.length + 1);
    target.set(bytes);
    target[bytes.length] = 0;
    return [at, bytes.length];
  }

  /** @type {(text: string, what: string) => number} */
  string(text, what) {
    if (typeof text !== 'string') throw new ConifyError(`${what} must be a string`, 'invalid_argument');
    if (text.includes('\0')) throw new ConifyError(`${what} has a NUL character`, 'invalid_argument');
    return this.copy(text)[0];
  }

  /** @type {(status: number) => void} */
  check(status) {
    if (this.thrown.length > 0) throw this.thrown[0];
    if (status === 0) return;
    const options = this.causes.length > 0 ? {cause: this.causes[0]} : undefined;
    throw new ConifyError(this.textAt(this.c.conify_last_error()), this.textAt(this.c.conify_last_error_code()), options);
  }

  /** @type {(free: ((handle: number) => unknown) | null, make: (at: number) => number) => number} */
  handle(free, make) {
    const at = this.allocate(4), status = make(at), handle = this.wordAt(at);
    if (free) this.cleanups.push(() => free(handle));
    this.check(status);
    return handle;
  }

  /** @type {(callback: (first: number, second: number) => number) => number} Its `user`. It must not throw. */
  callback(callback) {
    this.cleanups.push(() => this.machine.callbacks.pop());
    return this.machine.callbacks.push(callback) - 1;
  }

  /** @type {(callback: Callback) => number} The same, where an exception waits until C has returned */
  user(callback) {
    return this.callback((first, second) => {
      try {
        callback(first, second);
      } catch (error) {
        this.thrown.push(error);
      }
      return this.thrown.length;
    });
  }
}

export class Runtime {
  /** @param {WebAssembly.Module} module @param {Machine} [machine] An instance of it that is there already */
  constructor(module, machine = new Machine(module)) {
    this.module = module;
    this.machine = machine;
  }

  /** @type {<T>(work: (call: Call) => T) => T} */
  run(work) {
    const call = new Call(this.machine);
    try {
      return work(call);
    } catch (error) {
      const isTrap = error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
      if (!isTrap || call.thrown.includes(error)) throw error;
      // The stack or the memory ran out where C++ could not unwind, so that instance is given up.
      call.cleanups = [];
      this.machine = new Machine(this.module);
      throw new ConifyError(`the input is too large or too deep for WebAssembly: ${error.message}`, 'past_limit');
    } finally {
      call.end();
    }
  }
}
