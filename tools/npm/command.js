#!/usr/bin/env node
// The conify command, compiled to WebAssembly. Its workers run this file too.
import {readFileSync} from 'node:fs';
import {workerData} from 'node:worker_threads';

import {hostImports} from './host.js';
import {systemImports} from './wasi.js';
import {Team, send} from './workers.js';

/** @type {import('./workers.js').Assignment | undefined} */
const own = workerData?.brief && workerData;
/** @type {() => WebAssembly.Memory} */
const memory = () => /** @type {WebAssembly.Memory} */ (exports.memory);
const module = own?.module ?? new WebAssembly.Module(readFileSync(new URL('command.wasm', import.meta.url)));
const host = hostImports(memory, process.argv.slice(2), new Team(module, own));
const {exports} = new WebAssembly.Instance(module, {...systemImports(memory), host});
try {
  /** @type {() => void} */ (exports._start)();
} catch (error) {
  const {status, message} = /** @type {Error & {status?: number}} */ (error);
  const cause = status === undefined ? `the input is too large or too deep for WebAssembly: ${message}` : message;
  if (own && status !== 0) send(own, cause);
  if (!own && status === undefined) console.error(`conify: error: ${cause}`);
  process.exitCode = status ?? 1;
}
