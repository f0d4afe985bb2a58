// The package's entry for browsers and bundlers.
import {bind} from './binding.js';
import {Runtime} from './runtime.js';

export {ConifyError} from './runtime.js';

const response = await fetch(new URL('library.wasm', import.meta.url));
if (!response.ok) throw new Error(`cannot load ${response.url}: status ${response.status}`);
const module = await WebAssembly.compile(await response.arrayBuffer());
export const {convert, convertPath, convertSegments, listPasses, version} = bind(new Runtime(module));
