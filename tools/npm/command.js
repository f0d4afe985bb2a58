#!/usr/bin/env node
// The conify command, compiled to WebAssembly. Its workers run this file too. command.cpp is the other side.
import {Console} from 'node:console';
import {readFileSync, writeSync} from 'node:fs';
import {Writable} from 'node:stream';
import {pathToFileURL} from 'node:url';
import {workerData} from 'node:worker_threads';

import {hostImports} from './host.js';
import {pathsOn} from './path-value.js';
import {describeError} from './plugin-calls.js';
import {addPlugins} from './plugins.js';
import {Call, Machine, Runtime} from './runtime.js';
import {Team, sendFailure} from './workers.js';

/** @type {import('./workers.js').Assignment | undefined} */
const own = workerData?.brief && workerData;
/** @type {Map<string, {module?: unknown, error?: unknown}>} By their paths */
const modules = new Map();

/** @type {import('./host.js').PluginHost} */
const plugins = {
  want: (path) => void modules.set(path, {}),
  add(path, registry) {
    const {module, error} = modules.get(path) ?? {};
    if (module === undefined) return `cannot load it as a plugin: ${describeError(error)}`;
    try {
      // This call never ends, so the plugins last.
      addPlugins(new Call(machine), registry, module);
      return undefined;
    } catch (refusal) {
      return /** @type {Error} */ (refusal).message;
    }
  },
};

/**
 * Stands for process.exit, and fails one file. To exit would leave the others unconverted without
 * a word, and the first instance waiting for a worker that is gone.
 * @type {typeof process.exit}
 */
function refuseExit(status) {
  const error = new Error(`it called process.exit(${status ?? ''})`);
  Error.captureStackTrace(error, refuseExit);
  throw error;
}

// Standard output carries only the result, and a worker's own streams would lose their last lines.
function divertPrinting() {
  const errors = new Writable({
    write(bytes, _encoding, done) {
      writeSync(2, bytes);
      done();
    },
  });
  globalThis.console = new Console(errors);
  process.stdout.write = errors.write.bind(errors);
}

async function importPlugins() {
  if (modules.size > 0) divertPrinting();
  for (const [path, loaded] of modules) {
    try {
      if (/\.(so|dll|dylib|py)$/i.test(path)) throw 'the npm command loads only JavaScript modules';
      readFileSync(path);
      loaded.module = await import(pathToFileURL(path).href);
    } catch (error) {
      loaded.error = error;
    }
  }
}

const module = own?.module ?? new WebAssembly.Module(readFileSync(new URL('command.wasm', import.meta.url)));
const machine = new Machine(module, (memory) => hostImports(memory, process.argv.slice(2), new Team(module, () => modules.size > 0, own), plugins));
pathsOn(new Runtime(module, machine));
const goesOn = -1, {exit} = process;
process.exit = refuseExit;
try {
  let status = machine.c.conify_command_read();
  if (status === goesOn) {
    await importPlugins();
    status = machine.c.conify_command_run();
  }
  if (own && status !== 0) sendFailure(own, `a worker ended with status ${status}`);
  process.exitCode = status;
} catch (error) {
  const {status, message} = /** @type {Error & {status?: number}} */ (error);
  const cause = status === undefined ? `the input is too large or too deep for WebAssembly: ${message}` : message;
  if (own) sendFailure(own, cause);
  if (!own && status === undefined) console.error(`conify: error: ${cause}`);
  process.exitCode = status ?? 1;
} finally {
  process.exit = exit;
}
// A timer or a socket of a plugin would keep the command alive.
if (modules.size > 0) process.exit();
