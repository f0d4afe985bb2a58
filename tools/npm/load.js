// The entry conify/load. It has no top-level await, which bundlers refuse in a worker, and during
// which a worker would lose its first messages.
import {bind} from './binding.js';
import {runtimeFrom} from './compiling.js';
import {ConifyError} from './runtime.js';

export {ConifyError};

/** @type {typeof import('./load-types.js').load} */
export async function load(source = new URL('./library.wasm', import.meta.url)) {
  return {...bind(await runtimeFrom(source)), ConifyError};
}
