#!/usr/bin/env node
// The conify command, compiled to WebAssembly.
import {readFileSync} from 'node:fs';

import {hostImports} from './host.js';
import {systemImports} from './wasi.js';

/** @type {() => WebAssembly.Memory} */
const memory = () => /** @type {WebAssembly.Memory} */ (exports.memory);
const module = new WebAssembly.Module(readFileSync(new URL('command.wasm', import.meta.url)));
const {exports} = new WebAssembly.Instance(module, {...systemImports(memory), host: hostImports(memory, process.argv.slice(2))});
try {
  /** @type {() => void} */ (exports._start)();
} catch (error) {
  const {status, message} = /** @type {Error & {status?: number}} */ (error);
  if (status === undefined) console.error(`conify: error: the input is too large or too deep for WebAssembly: ${message}`);
  process.exitCode = status ?? 1;
}
