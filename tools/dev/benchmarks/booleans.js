'use strict';
// Usage: booleans.js PACKAGE_FOLDER. Runs the four booleans of conify/path and of Skia on seeded shapes,
// from path data to path data. For each family it writes a line of JSON: its name, its count of cases,
// and for each of the two the wrong results and the microseconds. A last line has the time of a hit test.
const {pathToFileURL} = require('url');
// @ts-expect-error It is installed with the peers.
const svgpath = require('svgpath');

/** @typedef {number[]} Point */
/** @typedef {(operation: number, a: string, b: string) => [data: string, isEvenOdd: boolean]} Engine */
/** @typedef {[operation: number, a: string, b: string]} Job */

const tolerance = 0.01, pairs = 20, chords = 96, scanlines = 400;
/** @type {((a: boolean, b: boolean) => boolean)[]} */
const paints = [(a, b) => a || b, (a, b) => a && !b, (a, b) => a && b, (a, b) => a !== b];

let seed = 7919;
const random = () => (seed = seed * 16807 % 2147483647) / 2147483647;
/** @type {<T>(count: number, make: (index: number) => T) => T[]} */
const listOf = (count, make) => Array.from({length: count}, (_, i) => make(i));
/** @type {(a: Point, b: Point, t: number) => Point} */
const lerp = (a, b, t) => a.map((value, axis) => value + t * (b[axis] - value));
/** @type {(length: number, angle: number) => Point} */
const polar = (length, angle) => [length * Math.cos(angle), length * Math.sin(angle)];
/** @type {(points: Point[], angle: number, by?: Point) => Point[]} */
const turned = (points, angle, [dx, dy] = [0, 0]) =>
  points.map(([x, y]) => [dx + x * Math.cos(angle) - y * Math.sin(angle), dy + x * Math.sin(angle) + y * Math.cos(angle)]);
/** @type {(points: Point[]) => string} */
const cubics = ([start, ...rest]) => `M${start}C${rest.join(' ')}Z`;
/** @type {(x: number, y: number, width: number, height: number, angle: number) => string} */
const box = (x, y, width, height, angle) => `M${turned([[0, 0], [width, 0], [width, height], [0, height]].map(([u, v]) => [x + u, y + v]), angle).join('L')}Z`;
/** @type {(centre: Point, r: number) => string} */
const disc = ([x, y], r) => `M${x + r} ${y}${[[x, y + r], [x - r, y], [x, y - r], [x + r, y]].map((end) => `A${r} ${r} 0 0 1 ${end}`).join('')}Z`;
const circle = [[50, 0], ...listOf(4, (i) => turned([[50, 27.615], [27.615, 50], [0, 50]], i * Math.PI / 2)).flat()];

// Five smooth cubics.
function blob() {
  const nodes = listOf(5, (i) => polar(30 + 25 * random(), i * 2 * Math.PI / 5));
  /** @type {(i: number, way: number) => Point} */
  const handle = (i, way) => nodes[i % 5].map((value, axis) => value + way * (nodes[(i + 1) % 5][axis] - nodes[(i + 4) % 5][axis]) / 5);
  return [nodes[0], ...listOf(5, (i) => [handle(i, 1), handle(i + 1, -1), nodes[(i + 1) % 5]]).flat()];
}

/** @type {(points: Point[], t: number) => Point[]} Each cubic cut in two */
const recut = (points, t) => [points[0], ...listOf((points.length - 1) / 3, (i) => {
  const [a, b, c] = listOf(3, (k) => lerp(points[3 * i + k], points[3 * i + k + 1], t)), d = lerp(a, b, t), e = lerp(b, c, t);
  return [a, d, lerp(d, e, t), e, c, points[3 * i + 3]];
}).flat()];

function scribble() {
  const points = listOf(12, () => listOf(2, () => 20 * Math.round(5 * random())));
  return cubics([...points, points[0]]);
}

/** @type {Record<string, (angle: number, index: number) => string[]>} */
const families = {
  'Ordinary shapes': (angle) => [cubics(blob()), cubics(turned(blob(), angle, [30, 10]))],
  'Shared edges': (angle, i) => [box(0, 0, 50, 50, angle), i % 2 ? box(50, 10, 50, 30, angle) : box(20, 0, 50, 30, angle)],
  'Tangent arcs': (angle, i, r = 10 + 30 * random()) => [disc([0, 0], 50), disc(polar(i % 2 ? 50 + r : 50 - r, angle), r)],
  'Loops and cusps': () => [scribble(), scribble()],
  'The same twice': (_angle, _i, form = blob()) => [cubics(form), cubics(form)],
  'The same with other nodes': (_angle, _i, form = blob()) => [cubics(form), cubics(recut(form, 0.2 + 0.6 * random()))],
  'The same, moved by 0.1 to 1e-10': (angle, i, form = blob()) => [cubics(form), cubics(turned(form, 0, polar(10 ** -(1 + i % 10), angle)))],
  'A circle of cubics, turned': (angle) => [cubics(circle), cubics(turned(circle, angle))],
};

/** @type {(data: string) => [Point, Point][]} An arc goes through cubics, which are off by 0.03% of its radius. */
function chordsOf(data) {
  /** @type {Point[][]} */
  const rings = [];
  /** @type {(points: Point[], t: number) => Point} */
  const at = (points, t) => points.length === 1 ? points[0] : at(points.slice(1).map((point, i) => lerp(points[i], point, t)), t);
  /** @type {(segment: [string, ...number[]], index: number, x: number, y: number) => void} */
  const add = ([letter, ...numbers], _, x, y) => {
    const points = [[x, y], ...listOf(numbers.length / 2, (i) => numbers.slice(2 * i, 2 * i + 2))];
    if (letter === 'M') rings.push([points[1]]);
    else rings[rings.length - 1].push(...listOf(points.length > 2 ? chords : points.length - 1, (i) => at(points, points.length > 2 ? (i + 1) / chords : 1)));
  };
  svgpath(data).abs().unarc().iterate(add);
  return rings.flatMap((ring) => ring.map((point, i) => /** @type {[Point, Point]} */ ([ring.at(i - 1), point])));
}

/** @type {(job: Job, result: ReturnType<Engine>) => boolean} It paints no more wrongly than a band of the tolerance along the operands. */
function isRight([operation, a, b], [data, isEvenOdd]) {
  const shapes = [a, b, data].map(chordsOf), heights = shapes.flat().map(([[, y]]) => y).sort((p, q) => p - q);
  const step = (heights[heights.length - 1] - heights[0]) / scanlines;
  let wrong = 0;
  // The odd share keeps the lines off the nodes.
  for (const y of listOf(scanlines, (row) => heights[0] + (row + 0.4837) * step)) {
    const crossings = shapes.flatMap((edges, shape) => edges.filter(([p, q]) => p[1] < y !== q[1] < y)
      .map(([p, q]) => ({x: lerp(p, q, (y - p[1]) / (q[1] - p[1]))[0], shape, way: Math.sign(q[1] - p[1])}))).sort((p, q) => p.x - q.x);
    const winding = [0, 0, 0];
    crossings.slice(0, -1).forEach(({x, shape, way}, i) => {
      winding[shape] += way;
      if (((isEvenOdd ? winding[2] % 2 : winding[2]) !== 0) !== paints[operation](winding[0] !== 0, winding[1] !== 0)) wrong += (crossings[i + 1].x - x) * step;
    });
  }
  return wrong <= 2 * tolerance * [...shapes[0], ...shapes[1]].reduce((sum, [p, q]) => sum + Math.hypot(q[0] - p[0], q[1] - p[1]), 0);
}

/** @type {(count: number, work: () => void) => number} For each of so many, in the best of five rounds */
const microseconds = (count, work) => 1000 / count * Math.min(...listOf(5, () => {
  const start = performance.now();
  work();
  return performance.now() - start;
}));

/** @type {(engine: Engine, jobs: Job[]) => number[]} */
function measure(engine, jobs) {
  const results = () => jobs.map((job) => {
    try {
      return engine(...job);
    } catch {
      return undefined;
    }
  });
  return [results().filter((result, i) => !result || !isRight(jobs[i], result)).length, microseconds(jobs.length, results)];
}

async function main() {
  /** @type {typeof import('../../npm/path-types.js')} */
  const {Path} = await import(pathToFileURL(`${process.argv[2]}/path-node.js`).href);
  // @ts-expect-error It is installed with the peers.
  const skia = await require('canvaskit-wasm')();
  const methods = /** @type {const} */ (['union', 'subtract', 'intersect', 'exclude']);
  /** @type {Engine[]} */
  const engines = [
    (operation, a, b) => [new Path(a)[methods[operation]](new Path(b), {tolerance}).toString(), false],
    (operation, a, b) => {
      const operands = [a, b].map((data) => skia.Path.MakeFromSVGString(data));
      const result = skia.Path.MakeFromOp(...operands, skia.PathOp[['Union', 'Difference', 'Intersect', 'XOR'][operation]]);
      /** @type {ReturnType<Engine>} */
      const answer = [result.toSVGString(), result.getFillType() === skia.FillType.EvenOdd];
      for (const path of [...operands, result]) path.delete();
      return answer;
    },
  ];
  const work = Object.entries(families).map(([name, make]) => ({
    name,
    jobs: listOf(pairs, (i) => make(i && 2 * Math.PI * random(), i)).flatMap(([a, b]) => listOf(4, (operation) => /** @type {Job} */ ([operation, a, b]))),
  }));
  // The first round only lets the compiler warm up.
  for (const isShown of [false, true]) {
    for (const {name, jobs} of work) {
      const figures = engines.flatMap((engine) => measure(engine, jobs));
      if (isShown) console.log(JSON.stringify([name, jobs.length, ...figures]));
    }
  }
  const ring = new Path(cubics(blob())).stroke({width: 8}), points = listOf(1e5, () => polar(60 * random(), 7 * random()));
  console.log(microseconds(points.length, () => points.forEach(([x, y]) => ring.contains(x, y))));
}

main();
