// Further instances of the command, which share the files of a batch. workers.cpp is the other side.
import {availableParallelism} from 'node:os';
import {MessageChannel, Worker, receiveMessageOnPort, workerData} from 'node:worker_threads';

/**
 * What a worker is started with.
 * @typedef {object} Assignment
 * @property {WebAssembly.Module} module
 * @property {Uint8Array} brief
 * @property {Int32Array} counters Shared by all
 * @property {number} slot The counter that holds the job which this worker is on, or -1
 * @property {import('node:worker_threads').MessagePort} port
 */
/** @typedef {{outcome: Uint8Array} | {job: number, cause: string}} Message The second says why a worker stopped. */

const jobsTaken = 0, messagesSent = 1, firstSlot = 2;

/** @type {(own: Pick<Assignment, 'port' | 'counters' | 'slot'>, message: Message) => void} */
export function send({port, counters, slot}, message) {
  port.postMessage(message);
  Atomics.store(counters, slot, -1);
  Atomics.add(counters, messagesSent, 1);
  Atomics.notify(counters, messagesSent);
}

/** @type {(own: Pick<Assignment, 'port' | 'counters' | 'slot'>, cause: string) => void} */
export const sendFailure = (own, cause) => send(own, {job: Atomics.load(own.counters, own.slot), cause});

/** @type {(own: Assignment) => Worker} The jobs of one that cannot start go to the others. */
const startWorker = (own) => new Worker(new URL('command.js', import.meta.url), {workerData: own, transferList: [own.port]});

/**
 * A plugin can run a worker out of memory. Node tells that only to the thread that started it, and
 * the first instance is too busy to hear. So this thread starts them, and does nothing else.
 * @type {(assignments: Assignment[], port: Assignment['port']) => void}
 */
function watch(assignments, port) {
  for (const own of assignments) {
    let cause = 'its worker has ended';
    startWorker(own).on('error', (error) => {
      cause = `its worker has failed: ${error.message}`;
    }).on('exit', () => Atomics.load(own.counters, own.slot) >= 0 && sendFailure({...own, port}, cause));
  }
}

export class Team {
  /** @param {WebAssembly.Module} module @param {() => boolean} hasPlugins @param {Assignment} [own] */
  constructor(module, hasPlugins, own) {
    this.module = module;
    this.hasPlugins = hasPlugins;
    this.own = own;
    /** @type {Int32Array} */
    this.counters = own?.counters ?? new Int32Array();
    /** @type {import('node:worker_threads').MessagePort[]} */
    this.ports = [];
  }

  get processors() {
    return availableParallelism();
  }

  /** The end that another thread sends on. */
  newPort() {
    const {port1, port2} = new MessageChannel();
    this.ports.push(port1);
    return port2;
  }

  /** @type {(count: number, brief: Uint8Array) => void} */
  start(count, brief) {
    const counters = this.counters = new Int32Array(new SharedArrayBuffer(4 * (firstSlot + count))).fill(-1, firstSlot);
    const watched = Array.from({length: count}, (_, i) => ({module: this.module, brief, counters, slot: firstSlot + i, port: this.newPort()}));
    const port = this.newPort(), transferList = [port, ...watched.map((each) => each.port)];
    const started = this.hasPlugins() ? [new Worker(new URL(import.meta.url), {workerData: {watched, port}, transferList})] : watched.map(startWorker);
    for (const worker of started) worker.on('error', () => {}).unref();
  }

  nextJob() {
    const job = Atomics.add(this.counters, jobsTaken, 1);
    if (this.own) Atomics.store(this.counters, this.own.slot, job);
    return job;
  }

  /** @type {(waits: boolean) => Message | undefined} */
  receive(waits) {
    for (;;) {
      const sent = Atomics.load(this.counters, messagesSent);
      for (const port of this.ports) {
        const received = receiveMessageOnPort(port);
        if (received) return received.message;
      }
      if (!waits) return undefined;
      Atomics.wait(this.counters, messagesSent, sent);
    }
  }
}

if (workerData?.watched) watch(workerData.watched, workerData.port);
