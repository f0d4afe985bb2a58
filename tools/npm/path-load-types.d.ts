/** Gives what `conify/path` exports. `source` is `path.wasm`, as for `conify/load`. In Node it is ignored. */
export function load(source?: string | URL | BufferSource | WebAssembly.Module): Promise<typeof import('./path-types.js')>;
