// Further instances of the command, which share the files of a batch. workers.cpp is the other side.
import {availableParallelism} from 'node:os';
import {MessageChannel, Worker, receiveMessageOnPort} from 'node:worker_threads';

/**
 * What a worker is started with.
 * @typedef {object} Assignment
 * @property {WebAssembly.Module} module
 * @property {Uint8Array} brief
 * @property {Int32Array} counters Shared by all
 * @property {import('node:worker_threads').MessagePort} port
 */

const jobsTaken = 0, messagesSent = 1;

/** @type {(own: Assignment, message: Uint8Array | string) => void} A string says why the worker stopped. */
export function send({port, counters}, message) {
  port.postMessage(message);
  Atomics.add(counters, messagesSent, 1);
  Atomics.notify(counters, messagesSent);
}

export class Team {
  /** @param {WebAssembly.Module} module @param {Assignment} [own] */
  constructor(module, own) {
    this.module = module;
    this.own = own;
    this.counters = own?.counters ?? new Int32Array(new SharedArrayBuffer(8));
    /** @type {import('node:worker_threads').MessagePort[]} */
    this.ports = [];
  }

  get processors() {
    return availableParallelism();
  }

  /** @type {(count: number, brief: Uint8Array) => void} The jobs of one that cannot start go to the others. */
  start(count, brief) {
    for (let i = 0; i < count; i++) {
      const {port1, port2} = new MessageChannel();
      /** @type {Assignment} */
      const workerData = {module: this.module, brief, counters: this.counters, port: port2};
      new Worker(new URL('command.js', import.meta.url), {workerData, transferList: [port2]}).on('error', () => {}).unref();
      this.ports.push(port1);
    }
  }

  nextJob() {
    return Atomics.add(this.counters, jobsTaken, 1);
  }

  /** @type {(waits: boolean) => Uint8Array | string | undefined} */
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
