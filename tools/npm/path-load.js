// The entry conify/path/load, which is to conify/path what conify/load is to the main entry.
import {runtimeFrom} from './compiling.js';
import {pathsOn} from './path-value.js';
import {ConifyError} from './runtime.js';

/** @type {typeof import('./path-load-types.js').load} */
export async function load(source = new URL('./path.wasm', import.meta.url)) {
  return {Path: pathsOn(await runtimeFrom(source)), ConifyError};
}
