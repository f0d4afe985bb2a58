// A path's segments live in JavaScript, so there is nothing to free. Its copy in the WebAssembly is
// only a cache. A finalizer would not do: none runs during a long loop.
import {Struct} from './structs.js';

/** @typedef {import('./runtime.js').Call} Call */
/** @typedef {import('./runtime.js').Machine} Machine */
/** @typedef {{machine: Machine | undefined, handle: number, weight: number, next: Copy | undefined}} Copy */

// In segments: enough for a thousand icons, in about 15 MB. The newest copies stay whatever their size.
const mostCached = 50000, alwaysCached = 16, weightOfAHandle = 4;

/** @type {Copy | undefined} */
let oldest;
/** @type {Copy | undefined} */
let newest;
let cachedWeight = 0, cachedCount = 0;

/** @type {(machine: Machine, handle: number, segments: number) => Copy} */
function cached(machine, handle, segments) {
  const copy = {machine, handle, weight: segments + weightOfAHandle, next: undefined};
  if (newest) newest.next = copy;
  newest = copy;
  oldest ??= copy;
  cachedWeight += copy.weight;
  ++cachedCount;
  return copy;
}

/** @type {(machine: Machine) => void} No handle may be in use. Those of a machine that was given up are just dropped. */
export function trimCache(machine) {
  for (; oldest && cachedWeight > mostCached && cachedCount > alwaysCached; --cachedCount) {
    const copy = oldest;
    if (copy.machine === machine) machine.c.conify_path_free(copy.handle);
    cachedWeight -= copy.weight;
    oldest = copy.next;
    copy.machine = copy.next = undefined;
  }
}

// The structs of a path's segments and of their origins.
export class Stored {
  /** @param {Call} call @param {number} handle Of a new path, which the cache then owns */
  constructor(call, handle) {
    const {c, machine} = call, {segment, origin} = machine.layouts;
    this.count = c.conify_path_segments(handle, 0, 0);
    this.copy = cached(machine, handle, this.count);
    this.fillRule = c.conify_path_fill_rule(handle);
    const size = this.count * (segment.size + origin.size), at = call.allocate(size + 1);
    c.conify_path_segments(handle, at, at + this.count * segment.size);
    this.bytes = call.bytesAt(at, size).slice();
  }

  /** @type {(call: Call) => number} */
  handleIn(call) {
    if (this.copy.machine !== call.machine) {
      const handle = call.handle(null, (at) => call.c.conify_path_new(call.copy(this.bytes)[0], this.count, this.fillRule, at));
      this.copy = cached(call.machine, handle, this.count);
    }
    return this.copy.handle;
  }

  /** @type {(call: Call, at: number, index: number) => Struct} Where its bytes are at this address */
  originAt(call, at, index) {
    const {segment, origin} = call.machine.layouts;
    return new Struct(call, 'origin', at + this.count * segment.size + index * origin.size);
  }
}
