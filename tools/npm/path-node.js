// The entries conify/path and conify/path/load for Node.
import {pathBytes} from '#path';

import {pathsOn} from './path-value.js';
import {ConifyError, Runtime} from './runtime.js';

export {ConifyError};
export const Path = pathsOn(new Runtime(new WebAssembly.Module(pathBytes())));

/** @type {typeof import('./path-load-types.js').load} */
export const load = async () => ({Path, ConifyError});
