// The few system calls that the C library inside the WebAssembly makes by itself.
import {iconvImports} from './iconv.js';

/** @type {(memory: () => WebAssembly.Memory) => WebAssembly.Imports} */
export function systemImports(memory) {
  const view = () => new DataView(memory().buffer);
  let passed = 0;
  const unsupported = 52;
  /** @type {(count: number, size: number) => number} */
  const none = (count, size) => {
    for (const at of [count, size]) view().setUint32(at, 0, true);
    return 0;
  };
  return {
    env: {
      ...iconvImports(memory),
      emscripten_notify_memory_growth() {},
      // longjmp passes its value through these.
      getTempRet0: () => passed,
      setTempRet0: (/** @type {number} */ value) => void (passed = value),
    },
    wasi_snapshot_preview1: {
      args_sizes_get: none,
      args_get: () => 0,
      environ_sizes_get: none,
      environ_get: () => 0,
      fd_write: () => unsupported,
      /** @type {(clock: number, precision: bigint, at: number) => number} */
      clock_time_get(_clock, _precision, at) {
        view().setBigUint64(at, BigInt(Math.round(1e6 * performance.now())), true);
        return 0;
      },
      /** @type {(status: number) => never} */
      proc_exit(status) {
        throw Object.assign(new WebAssembly.RuntimeError(`conify ended with status ${status}`), {status});
      },
    },
  };
}
