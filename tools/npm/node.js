// The package's entry for Node.
import {readFileSync} from 'node:fs';

import {bind} from './binding.js';
import {Runtime} from './runtime.js';

export {ConifyError} from './runtime.js';

const module = new WebAssembly.Module(readFileSync(new URL('library.wasm', import.meta.url)));
export const {convert, convertPath, convertSegments, listPasses, makeIconFont, version} = bind(new Runtime(module));
