export {ConifyError} from './index.js';

/**
 * Gives what the main entry exports. `source` is `library.wasm`: its URL, its bytes or its compiled
 * module. By default it is taken from beside this file.
 */
export function load(source?: string | URL | BufferSource | WebAssembly.Module): Promise<typeof import('./index.js')>;
