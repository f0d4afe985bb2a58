// Node's files and workers for the command. lib/system/node/calls.cpp, command.cpp and workers.cpp are the other side.
import fs from 'node:fs';
import {WriteStream, isatty} from 'node:tty';
import {threadId} from 'node:worker_threads';

import {send} from './workers.js';

const {O_RDONLY, O_WRONLY, O_CREAT, O_EXCL} = fs.constants;
const openings = [[O_RDONLY], [O_WRONLY], [O_WRONLY | O_CREAT | O_EXCL, 0o666], [O_WRONLY | O_CREAT | O_EXCL, 0o600]];
// No system gives a process so high a number.
const pidsPerThread = 2 ** 22;
const isWindows = process.platform === 'win32';
// What receive() gives.
const nothing = 0, outcome = 1, firstLostJob = 2;

/** @type {(error: unknown) => string | undefined} */
const codeOf = (error) => /** @type {NodeJS.ErrnoException} */ (error).code;

/** @type {(transfer: () => number) => number} A stream may be set not to block. */
function whenReady(transfer) {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) === 'EOF') return 0;
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/**
 * @typedef {object} PluginHost
 * @property {(path: string) => void} want
 * @property {(path: string, registry: number) => string | undefined} add Gives the cause of a failure
 */

/** @type {(memory: () => WebAssembly.Memory, words: string[], team: import('./workers.js').Team, plugins: PluginHost) => WebAssembly.ModuleImports} */
export function hostImports(memory, words, team, plugins) {
  /** @type {Buffer} */
  let waiting = Buffer.alloc(0);
  /** @type {(at: number, size?: number) => Buffer} */
  const bytes = (at, size) => Buffer.from(memory().buffer, at, size);
  /** @type {(at: number) => Buffer} As bytes, since a name need not be UTF-8 */
  const path = (at) => bytes(at, bytes(at).indexOf(0));
  /** @type {(text: string | Uint8Array) => void} */
  const give = (text) => {
    waiting = Buffer.from(text);
  };
  /** @type {(list: Buffer[]) => void} */
  const giveList = (list) => give(Buffer.concat(list.flatMap((each) => [each, Buffer.alloc(1)])));
  /** @type {(status: fs.BigIntStats, at: number) => number} */
  const giveStatus = (status, at) => {
    new BigUint64Array(memory().buffer, at, 4).set([status.dev, status.ino, status.size, status.nlink]);
    return [status.isFile(), status.isDirectory(), status.isSymbolicLink(), true].indexOf(true);
  };

  /** @type {Record<string, (...values: number[]) => number | boolean | void>} */
  const calls = {
    waiting: () => waiting.length,
    take: (at) => waiting.copy(bytes(at)),
    arguments: () => giveList(words.map((word) => Buffer.from(word))),
    stat: (name, follows, at) => giveStatus(follows ? fs.statSync(path(name), {bigint: true}) : fs.lstatSync(path(name), {bigint: true}), at),
    fstat: (file, at) => giveStatus(fs.fstatSync(file, {bigint: true}), at),
    realpath(name) {
      const real = fs.realpathSync.native(path(name), 'buffer');
      give(isWindows ? real.toString().replaceAll('\\', '/') : real);
    },
    readlink: (name) => give(fs.readlinkSync(path(name), 'buffer')),
    readdir: (name) => giveList(fs.readdirSync(path(name), 'buffer')),
    mkdir: (name) => fs.mkdirSync(path(name)),
    unlink: (name) => fs.unlinkSync(path(name)),
    rename: (from, to) => fs.renameSync(path(from), path(to)),
    open: (name, opening) => fs.openSync(path(name), openings[opening][0], openings[opening][1]),
    read: (file, at, size) => whenReady(() => fs.readSync(file, bytes(at, size))),
    write(file, at, size) {
      // A Windows console would read bytes in its own code page.
      if (!isWindows || file > 2 || !isatty(file)) return whenReady(() => fs.writeSync(file, bytes(at, size)));
      // command.js may have diverted the stream's own write().
      WriteStream.prototype.write.call(file === 1 ? process.stdout : process.stderr, bytes(at, size).toString(), 'utf8');
      return size;
    },
    // Node cannot set room aside, so the file is filled up.
    reserve(file, size) {
      for (let at = fs.fstatSync(file).size; at < size;) at += fs.writeSync(file, Buffer.alloc(size - at), 0, size - at, at);
    },
    ftruncate: fs.ftruncateSync,
    fsync: fs.fsyncSync,
    close: fs.closeSync,
    isatty,
    isWindows: () => isWindows,
    pid: () => process.pid + pidsPerThread * threadId,
    wantPlugin: (name) => plugins.want(path(name).toString()),
    addPlugin(name, registry) {
      const cause = plugins.add(path(name).toString(), registry);
      give(cause ?? '');
      return cause !== undefined;
    },
    processors: () => team.processors,
    startWorkers: (count, at, size) => team.start(count, new Uint8Array(bytes(at, size))),
    brief() {
      give(team.own?.brief ?? '');
      return team.own !== undefined;
    },
    nextJob: () => team.nextJob(),
    send: (at, size) => team.own && send(team.own, {outcome: new Uint8Array(bytes(at, size))}),
    receive(waits) {
      const message = team.receive(waits === 1);
      if (message === undefined) return nothing;
      give('cause' in message ? message.cause : message.outcome);
      return 'outcome' in message ? outcome : message.job < 0 ? -1 : firstLostJob + message.job;
    },
  };

  return Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, (/** @type {number[]} */ ...values) => {
    try {
      return Number(call(...values) ?? 0);
    } catch (error) {
      give(codeOf(error) ?? '');
      return -1;
    }
  }]));
}
