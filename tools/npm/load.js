// The entry conify/load. It has no top-level await, which bundlers refuse in a worker, and during
// which a worker would lose its first messages.
import {bind} from './binding.js';
import {ConifyError, Runtime} from './runtime.js';

export {ConifyError};

/** @type {(source: URL | string) => Promise<ArrayBuffer>} */
async function fetched(source) {
  const response = await fetch(source);
  if (!response.ok) throw new ConifyError(`cannot load ${response.url}: status ${response.status}`, 'cannot_read');
  return response.arrayBuffer();
}

/** @type {typeof import('./load-types.js').load} */
export async function load(source = new URL('./library.wasm', import.meta.url)) {
  const bytes = typeof source === 'string' || source instanceof URL ? await fetched(source) : source;
  const module = bytes instanceof WebAssembly.Module ? bytes : await WebAssembly.compile(bytes);
  return {...bind(new Runtime(module)), ConifyError};
}
