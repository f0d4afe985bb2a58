// From wherever the WebAssembly is to a runtime.
import {ConifyError, Runtime} from './runtime.js';

/** @type {(source: URL | string) => Promise<ArrayBuffer>} */
async function fetched(source) {
  const response = await fetch(source);
  if (!response.ok) throw new ConifyError(`cannot load ${response.url}: status ${response.status}`, 'cannot_read');
  return response.arrayBuffer();
}

/** @type {(source: string | URL | BufferSource | WebAssembly.Module) => Promise<Runtime>} */
export async function runtimeFrom(source) {
  const bytes = typeof source === 'string' || source instanceof URL ? await fetched(source) : source;
  return new Runtime(bytes instanceof WebAssembly.Module ? bytes : await WebAssembly.compile(bytes));
}
