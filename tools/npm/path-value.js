// The class Path. path-types.d.ts describes it.
import {fillRules, indexIn, kindBits, numbersIn, putPaint, putSegments, segmentsAt} from './outlines.js';
import {Stored, trimCache} from './path-handles.js';
import {ConifyError} from './runtime.js';
import {Struct} from './structs.js';

/** @typedef {import('./runtime.js').Call} Call */
/** @typedef {import('./runtime.js').Runtime} Runtime */
/** @typedef {import('./path-types.js').Path} Declared */
/** @typedef {import('./path-types.js').Within} Within */
/** @typedef {import('./path-types.js').Point} Point */

/** @type {Runtime} */
let runtime;

/** @type {(given: Runtime) => typeof import('./path-types.js').Path} All entries share one class, and the first that is loaded serves it. */
export function pathsOn(given) {
  runtime ??= given;
  return /** @type {any} */ (Path);
}

/** @type {<T>(work: (call: Call) => T) => T} */
function run(work) {
  try {
    return runtime.run(work);
  } catch (error) {
    throw error instanceof TypeError ? new ConifyError(error.message, 'invalid_argument') : error;
  } finally {
    trimCache(runtime.machine);
  }
}

/** @type {(what: string, value: unknown) => number} */
const numberIn = (what, value) => numbersIn(what, [value], 1)[0];

/** @type {(what: string, value: any) => number} */
function wholeNumberIn(what, value) {
  if (value !== value >>> 0) throw new TypeError(`${what} must be a whole number from 0 on, not ${value}`);
  return value;
}

/** @type {<T extends object>(options: T | undefined, ...names: string[]) => Partial<T>} A misspelled option must not pass unseen. */
function known(options, ...names) {
  if (options === undefined) return {};
  if (!(options instanceof Object)) throw new TypeError(`the options must be an object, not ${options}`);
  for (const name of Object.keys(options)) indexIn('an option', names, name);
  return options;
}

/** @type {(options: Within | undefined, ...others: string[]) => number} For C, where 0 stands for the default */
function toleranceIn(options, ...others) {
  const {tolerance} = known(options, 'tolerance', ...others);
  if (tolerance !== undefined && !(numberIn('the tolerance', tolerance) > 0)) throw new TypeError('the tolerance must be a positive number');
  return tolerance ?? 0;
}

/** @type {(call: Call, list: Float64Array | Uint32Array) => number} */
const putList = (call, list) => call.copy(new Uint8Array(list.buffer))[0];

/** @type {(call: Call, what: string, indices: readonly number[] | undefined) => [number, number]} */
const putChoice = (call, what, indices) => indices === undefined ? [0, 0]
  : [putList(call, Uint32Array.from(numbersIn(`the ${what}s`, indices), (each) => wholeNumberIn(`a ${what}`, each))), indices.length];

/** @type {(struct: Struct, name: string) => Point} */
const pointOf = (struct, name) => /** @type {Point} */ (struct.doubles(name, 2));

/** @type {(call: Call, at: number) => import('./path-types.js').Place} */
function placeAt(call, at) {
  const place = new Struct(call, 'place', at);
  return {point: pointOf(place, 'point'), tangent: pointOf(place, 'tangent'), curvature: place.get('curvature'), segment: place.get('segment'), t: place.get('t')};
}

/** @type {(call: Call, find: (at: number) => number) => import('./path-types.js').Place} */
function foundPlace(call, find) {
  const at = call.allocate(call.machine.layouts.place.size);
  call.check(find(at));
  return placeAt(call, at);
}

/** @type {<T>(call: Call, walk: (visit: number, user: number) => number, read: (at: number) => T) => T[]} */
function visited(call, walk, read) {
  /** @type {ReturnType<typeof read>[]} */
  const all = [];
  call.check(walk(call.c.conify_js_visit(), call.user((at) => all.push(read(at)))));
  return all;
}

const operations = {union: 0, subtract: 1, intersect: 2, exclude: 3};
const cornerStyles = /** @type {const} */ (['smoothing', 'lambda', 'superellipse']);
const spellings = {exact: ['quad', 'cubic', 'arc'], cubic: ['cubic'], quad: ['quad'], line: ['line']};
const canvasMethods = {move: 'moveTo', line: 'lineTo', quad: 'quadraticCurveTo', cubic: 'bezierCurveTo', close: 'closePath'};

/** @implements {Declared} */
export class Path {
  /** @type {Stored} */
  #stored;

  /** @param {ConstructorParameters<typeof import('./path-types.js').Path>[0] | Stored} [source] @param {{fillRule?: string}} [options] */
  constructor(source = '', options = undefined) {
    this.#stored = source instanceof Stored ? source : run((call) => {
      const isPath = source instanceof Path;
      const rule = indexIn('fillRule', fillRules, known(options, 'fillRule').fillRule ?? (isPath ? source.fillRule : 'nonzero'));
      return new Stored(call, call.handle(null, (at) => typeof source === 'string'
        ? call.c.conify_path_parse(call.string(source, 'the path data'), rule, at)
        : call.c.conify_path_new(...putSegments(call, /** @type {any} */ (isPath ? source.segments : source)), rule, at)));
    });
  }

  /** @type {(call: Call, path: unknown) => number} */
  static #handleOf(call, path) {
    if (!(path instanceof Path)) throw new TypeError(`expected a Path, not ${Object.prototype.toString.call(path).slice(8, -1)}`);
    return path.#stored.handleIn(call);
  }

  /** @type {(make: (call: Call, at: number) => number) => Path} */
  static #made(make) {
    return run((call) => new Path(new Stored(call, call.handle(null, (at) => make(call, at)))));
  }

  /** @type {(operation: number, paths: Iterable<unknown>, options?: Within) => Path} */
  static #combined(operation, paths, options) {
    return Path.#made((call, at) => {
      const handles = Uint32Array.from([...paths], (path) => Path.#handleOf(call, path));
      return call.c.conify_path_combine(operation, putList(call, handles), handles.length, toleranceIn(options), at);
    });
  }

  /** @type {<T>(work: (call: Call, own: number) => T) => T} */
  #ask(work) {
    return run((call) => work(call, this.#stored.handleIn(call)));
  }

  /** @type {(make: (call: Call, own: number, at: number) => number) => Path} */
  #derive(make) {
    return Path.#made((call, at) => make(call, this.#stored.handleIn(call), at));
  }

  /** @type {(typeof import('./path-types.js').Path)['union']} */
  static union(paths, options) {
    return Path.#combined(operations.union, paths, options);
  }

  /** @type {Declared['fillRule']} */
  get fillRule() {
    return /** @type {Declared['fillRule']} */ (fillRules[this.#stored.fillRule]);
  }

  /** @type {Declared['segments']} */
  get segments() {
    return run((call) => {
      const stored = this.#stored, [at] = call.copy(stored.bytes);
      return segmentsAt(call, at, stored.count).map((segment, i) => {
        const origin = stored.originAt(call, at, i);
        return {...segment, operand: origin.get('operand'), origin: origin.get('segment')};
      });
    });
  }

  /** @type {Declared['union']} */
  union(other, options) {
    return Path.#combined(operations.union, [this, other], options);
  }

  /** @type {Declared['subtract']} */
  subtract(other, options) {
    return Path.#combined(operations.subtract, [this, other], options);
  }

  /** @type {Declared['intersect']} */
  intersect(other, options) {
    return Path.#combined(operations.intersect, [this, other], options);
  }

  /** @type {Declared['exclude']} */
  exclude(other, options) {
    return Path.#combined(operations.exclude, [this, other], options);
  }

  /** @type {Declared['clip']} */
  clip(other, options) {
    return this.#derive((call, own, at) => call.c.conify_path_clip(own, Path.#handleOf(call, other), toleranceIn(options), at));
  }

  /** @type {Declared['contains']} */
  contains(x, y) {
    if (!Number.isFinite(x) || !Number.isFinite(y)) throw new ConifyError('x and y must be finite numbers', 'invalid_argument');
    // A call would take longer than the test.
    const {machine, handle} = this.#stored.copy;
    if (machine === runtime.machine) return machine.c.conify_path_contains(handle, x, y) !== 0;
    return this.#ask((call, own) => call.c.conify_path_contains(own, x, y) !== 0);
  }

  /** @type {Declared['bounds']} */
  bounds() {
    return this.#ask((call, own) => {
      const at = call.allocate(4 * Float64Array.BYTES_PER_ELEMENT);
      return call.c.conify_path_bounds(own, at) ? /** @type {any} */ (call.doublesAt(at, 4)) : undefined;
    });
  }

  /** @type {Declared['area']} */
  area() {
    return this.#ask((call, own) => call.c.conify_path_area(own));
  }

  /** @type {Declared['length']} */
  length() {
    return this.#ask((call, own) => call.c.conify_path_length(own));
  }

  /** @type {Declared['at']} */
  at(distance) {
    return this.#ask((call, own) => foundPlace(call, (at) => call.c.conify_path_at(own, numberIn('the distance', distance), at)));
  }

  /** @type {Declared['nearest']} */
  nearest(x, y) {
    return this.#ask((call, own) => foundPlace(call, (at) => call.c.conify_path_nearest(own, ...numbersIn('x and y', [x, y], 2), at)));
  }

  /** @type {Declared['intersections']} */
  intersections(other, options) {
    return this.#ask((call, own) => visited(call,
      (...visit) => call.c.conify_path_intersections(own, Path.#handleOf(call, other), toleranceIn(options), ...visit),
      (at) => ({...placeAt(call, at), other: placeAt(call, at + call.machine.layouts.place.size)})));
  }

  /** @type {Declared['split']} */
  split(place) {
    return this.#ask((call, own) => {
      const at = call.allocate(2 * Uint32Array.BYTES_PER_ELEMENT);
      call.check(call.c.conify_path_split(own, wholeNumberIn("the place's segment", place?.segment), numberIn("the place's t", place.t), at));
      return [new Path(new Stored(call, call.wordAt(at))), new Path(new Stored(call, call.wordAt(at + Uint32Array.BYTES_PER_ELEMENT)))];
    });
  }

  /** @type {Declared['transform']} */
  transform(matrix) {
    return this.#derive((call, own, at) => {
      const numbers = matrix instanceof Object && 'a' in matrix ? [...'abcdef'].map((name) => Reflect.get(matrix, name)) : Array.from(matrix ?? []);
      return call.c.conify_path_transform(own, putList(call, Float64Array.from(numbersIn('the matrix', numbers, 6))), at);
    });
  }

  /** @type {Declared['reverse']} */
  reverse() {
    return this.#derive((call, own, at) => call.c.conify_path_reverse(own, at));
  }

  /** @type {Declared['stroke']} */
  stroke(options) {
    return this.#derive((call, own, at) => {
      const tolerance = toleranceIn(options, 'width', 'cap', 'join', 'miterLimit', 'dashes', 'dashOffset');
      const {width, cap, join, miterLimit, dashes, dashOffset} = options ?? {};
      return call.c.conify_path_stroke(own, putPaint(call, {width, cap, join, miterLimit, dashes, dashOffset}), tolerance, at);
    });
  }

  /** @type {Declared['offset']} */
  offset(distance, options) {
    return this.#derive((call, own, at) => {
      const tolerance = toleranceIn(options, 'join', 'miterLimit'), {join, miterLimit} = options ?? {};
      return call.c.conify_path_offset(own, numberIn('the distance', distance), putPaint(call, {join, miterLimit}), tolerance, at);
    });
  }

  /** @type {Declared['simplify']} */
  simplify(options) {
    return this.#derive((call, own, at) => call.c.conify_path_simplify(own, toleranceIn(options), at));
  }

  /** @type {Declared['roundCorners']} */
  roundCorners(options) {
    return this.#derive((call, own, at) => {
      const tolerance = toleranceIn(options, 'radius', 'nodes', ...cornerStyles), radius = numberIn('the radius', options?.radius);
      const [style, second] = cornerStyles.filter((name) => options[name] !== undefined);
      if (second) throw new TypeError('give at most one of smoothing, lambda and superellipse');
      return call.c.conify_path_round_corners(own, radius, cornerStyles.indexOf(style) + 1, style ? numberIn(style, options[style]) : 0,
        ...putChoice(call, 'node', options.nodes), tolerance, at);
    });
  }

  /** @type {Declared['fit']} */
  fit(kinds, options) {
    return this.#derive((call, own, at) => call.c.conify_path_fit(own, kindBits(kinds), toleranceIn(options), at));
  }

  /** @type {Declared['bowls']} */
  bowls() {
    return this.#ask((call, own) => visited(call, (...visit) => call.c.conify_path_bowls(own, ...visit), (at) => {
      const bowl = new Struct(call, 'bowl', at);
      return {ends: [pointOf(bowl, 'start'), pointOf(bowl, 'end')], apex: pointOf(bowl, 'apex'), shoulder: pointOf(bowl, 'shoulder'), lambda: bowl.get('lambda')};
    }));
  }

  /** @type {Declared['withLambda']} */
  withLambda(lambda, options) {
    return this.#derive((call, own, at) =>
      call.c.conify_path_with_lambda(own, numberIn('lambda', lambda), ...putChoice(call, 'bowl', known(options, 'bowls').bowls), at));
  }

  /** @type {Declared['scaleLambda']} */
  scaleLambda(factor, options) {
    return this.#derive((call, own, at) =>
      call.c.conify_path_scale_lambda(own, numberIn('the factor', factor), ...putChoice(call, 'bowl', known(options, 'bowls').bowls), at));
  }

  /** @type {Declared['toString']} */
  toString(options) {
    return this.#ask((call, own) => {
      const tolerance = toleranceIn(options, 'curves');
      const kinds = Object.values(spellings)[indexIn('curves', Object.keys(spellings), options?.curves ?? 'exact')];
      return visited(call, (...take) => call.c.conify_path_to_string(own, kindBits(kinds), tolerance, ...take), (at) => call.textAt(at))[0];
    });
  }

  /** @type {Declared['draw']} */
  draw(context, options) {
    for (const {kind, points} of this.fit(['quad', 'cubic'], options).segments)
      Reflect.get(context, Reflect.get(canvasMethods, kind)).call(context, ...points.flat());
  }
}
