// The package's entry for Node.
import {libraryBytes} from '#library';

import {bind} from './binding.js';
import {Runtime} from './runtime.js';

export {ConifyError} from './runtime.js';

const module = new WebAssembly.Module(libraryBytes());
export const {Path, convert, convertPath, convertSegments, listPasses, makeIconFont, version} = bind(new Runtime(module));
