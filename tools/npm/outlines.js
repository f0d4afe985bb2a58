// Segments and paint, between their structs and their objects.
import {Struct} from './structs.js';

/** @typedef {import('./runtime.js').Call} Call */
/** @typedef {import('./index.js').Segment} Segment */
/** @typedef {import('./index.js').PathSegment} PathSegment */
/** @typedef {import('./index.js').Paint} Paint */

/** @type {[Segment['kind'], number, number][]} By their bits, each with its count of points and values */
const kinds = [['line', 1, 0], ['quad', 2, 0], ['conic', 2, 1], ['cubic', 3, 0], ['weighted-cubic', 3, 2], ['arc', 1, 5],
  ['move', 1, 0], ['close', 0, 0]];
const kindNames = kinds.map(([name]) => name), acceptedNames = [...kindNames, 'circular-arc'];
const arcLarge = 1, arcSweep = 2, continues = 4;

/** @type {(what: string, names: readonly unknown[], name: unknown) => number} */
export function indexIn(what, names, name) {
  if (!names.includes(name)) throw new TypeError(`${what} must be one of ${names.join(', ')}, not ${JSON.stringify(name)}`);
  return names.indexOf(name);
}

/** @type {(what: string, list: unknown, count?: number) => number[]} */
export function numbersIn(what, list, count) {
  if (!Array.isArray(list) || list.length !== (count ?? list.length) || !list.every((each) => typeof each === 'number'))
    throw new TypeError(`${what} must be ${count === 1 ? 'one number' : `${count ?? 'a list of'} numbers`}`);
  return list;
}

/** @type {(names: readonly string[]) => number} */
export const kindBits = (names) => [names].flat().reduce((bits, name) => bits | 1 << indexIn('a kind', acceptedNames, name), 0);

/** @type {(call: Call, at: number, origin: number) => Segment} */
export function segmentAt(call, at, origin) {
  const struct = new Struct(call, 'segment', at), flags = struct.get('flags');
  const [kind, points, count] = kinds[Math.log2(struct.get('kind'))], numbers = struct.doubles('points', 9);
  return {
    kind,
    points: Array.from({length: points}, (_, i) => [numbers[2 * i], numbers[2 * i + 1]]),
    values: [...numbers.slice(6), flags & arcLarge ? 1 : 0, flags & arcSweep ? 1 : 0].slice(0, count),
    origin,
  };
}

/** @type {(call: Call, at: number, count: number) => (Segment & PathSegment)[]} */
export const segmentsAt = (call, at, count) => Array.from({length: count}, (_, i) => {
  const place = at + i * call.machine.layouts.segment.size, segment = segmentAt(call, place, i);
  return new Struct(call, 'segment', place).get('flags') & continues ? {...segment, continues: true} : segment;
});

/** @type {(segment: PathSegment, index: number) => Record<string, number | number[]>} */
function segmentFields(segment, index) {
  const place = `segment ${index + 1}`, bit = indexIn(`the kind of ${place}`, kindNames, segment?.kind);
  const [kind, pointCount, valueCount] = kinds[bit], {points = [], values = []} = segment;
  if (!Array.isArray(points) || points.length !== pointCount)
    throw new TypeError(`${place} is a ${kind}, so it needs a list of ${pointCount} points`);
  const [, , , large, sweep] = numbersIn(`the values of ${place}, a ${kind},`, values, valueCount);
  return {
    kind: 1 << bit,
    flags: (large ? arcLarge : 0) | (sweep ? arcSweep : 0) | (segment.continues ? continues : 0),
    points: points.flatMap((point) => numbersIn(`a point of ${place}`, point, 2)),
    values: values.slice(0, 3),
  };
}

/** @type {(call: Call, segments: PathSegment[]) => [number, number]} Their address and count */
export function putSegments(call, segments) {
  if (!Array.isArray(segments))
    throw new TypeError(`expected a list of segments, not ${Object.prototype.toString.call(segments).slice(8, -1)}`);
  return [Struct.make(call, 'segment', Array.from(segments, segmentFields)), segments.length];
}

export const fillRules = ['nonzero', 'evenodd'];

/** @type {[keyof Paint, unknown[]?][]} By their bits, each with its values if it is no number */
const paintParts = [['filled', [false, true]], ['fillRule', fillRules], ['stroked', [false, true]], ['width'],
  ['cap', ['butt', 'round', 'square']], ['join', ['miter', 'round', 'bevel']], ['miterLimit'], ['dashes'], ['dashOffset']];

/** @type {(call: Call, at: number) => Paint} */
export function paintAt(call, at) {
  const struct = new Struct(call, 'paint', at);
  return Object.fromEntries(paintParts.filter((_, bit) => struct.get('known') & 1 << bit).map(([name, values]) => {
    const value = struct.get(name);
    return [name, name === 'dashes' ? call.doublesAt(value, struct.get('dashCount')) : values ? values[value] : value];
  }));
}

/** @type {(call: Call, paint: Paint) => number} */
export function putPaint(call, paint) {
  /** @type {Record<string, number>} */
  const fields = {known: 0};
  for (const [name, value] of Object.entries(paint)) {
    const bit = indexIn('a part of the paint', paintParts.map(([each]) => each), name), values = paintParts[bit][1];
    if (value === undefined) continue;
    fields.known |= 1 << bit;
    if (name === 'dashes') {
      const dashes = Float64Array.from(numbersIn('the dashes', value));
      fields.dashes = call.copy(new Uint8Array(dashes.buffer))[0];
      fields.dashCount = dashes.length;
    } else {
      fields[name] = values ? indexIn(name, values, value) : numbersIn(name, [value], 1)[0];
    }
  }
  return Struct.make(call, 'paint', [fields]);
}
