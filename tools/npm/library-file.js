// The WebAssembly for Node. A bundler gets library-inline.js in its place, which tools/packages writes:
// a bundle has no file beside it.
import {readFileSync} from 'node:fs';

export const libraryBytes = () => readFileSync(new URL('library.wasm', import.meta.url));
