// One call of a pass, a reader or a writer: what it is given, and taking what it returns.
import {numbersIn, paintAt, putPaint, putSegments, segmentsAt} from './outlines.js';
import {Path} from './path-value.js';
import {Struct} from './structs.js';

/** @typedef {import('./index.js').Outline} Outline */
/** @typedef {import('./index.js').PathSegment} PathSegment */

/** @type {Struct | undefined} The conify_call that is running */
let running;

/** @type {() => Struct} */
function runningCall() {
  if (running === undefined) throw new Error("an outline's functions work only while conify calls the plugin");
  return running;
}

/** @type {(frame: Struct, text: unknown) => number} */
const putText = (frame, text) => frame.call.copy(String(text).replaceAll('\0', '\uFFFD'))[0];

/** @type {(error: unknown) => string} With the line of the plugin that threw it */
export function describeError(error) {
  if (!(error instanceof Error)) return String(error);
  const place = error.stack?.match(/^\s+at .*?([^/\\(]+\.[cm]?[jt]s:\d+):\d+\)?$/m)?.[1];
  const isOwn = place === undefined || /^(command|outlines|path-value|plugin-calls|runtime)\.js:/.test(place);
  return isOwn ? error.message : `${error.message} (${place})`;
}

/** @type {(frame: Struct, work: () => number | void, onError: (error: unknown) => void) => number} The status for C */
export function runGuarded(frame, work, onError) {
  const outer = running;
  running = frame;
  try {
    return work() ?? 0;
  } catch (error) {
    onError(error);
    return frame.invoke('fail', putText(frame, describeError(error)));
  } finally {
    running = outer;
    frame.call.end();
  }
}

/** @type {(message: string) => void} */
function warn(message) {
  runningCall().invoke('warn', putText(runningCall(), message));
}

/** @type {(frame: Struct) => Outline} */
export function outlineOf(frame) {
  const {call} = frame;
  /** @type {(segments?: PathSegment[]) => Path} */
  const pathOf = (segments = outline.segments) => new Path(segments, {fillRule: outline.paint.fillRule});
  /** @type {Outline} */
  const outline = {
    segments: segmentsAt(call, frame.get('segments'), frame.get('segmentCount')),
    paint: paintAt(call, frame.get('paint')),
    name: frame.text('name') ?? '',
    id: frame.text('id') ?? '',
    glyph: frame.get('isGlyph') === 0 ? undefined
      : {advance: frame.get('advance'), codePoint: frame.get('codePoint'), em: frame.get('em'), italicAngle: frame.get('italicAngle')},
    placement: frame.doubles('placement', 6),
    index: frame.get('index'),
    budget: frame.get('budget'),
    decimals: frame.get('decimals'),
    plan: undefined,
    warn,
    spend: (distance) => void runningCall().invoke('spend', distance),
    get path() {
      return pathOf();
    },
    bounds: (segments) => pathOf(segments).bounds(),
    fit: (kinds, tolerance, segments) => pathOf(segments).fit(kinds, {tolerance}).segments,
    flatten: (tolerance, segments) => outline.fit(['line'], tolerance, segments),
    union: (tolerance, segments) => Path.union([pathOf(segments)], {tolerance}).segments,
  };
  return outline;
}

/** @type {(frame: Struct, outline: import('./index.js').NewOutline) => void} */
export function emitOutline(frame, {segments, paint = {}, glyph}) {
  const [at, count] = putSegments(frame.call, segments instanceof Path ? segments.segments : /** @type {PathSegment[]} */ (segments));
  for (let i = 0; i < count; ++i) frame.invoke('emit', at + i * frame.call.machine.layouts.segment.size);
  frame.invoke('setPaint', putPaint(frame.call, paint));
  if (glyph) frame.invoke('setAdvance', ...numbersIn('the advance', [glyph.advance], 1));
}

/** @type {(frame: Struct) => import('./index.js').Page} */
export function pageOf(frame) {
  const canvas = new Struct(frame.call, 'canvas', frame.get('canvas')), view = canvas.doubles('x', 4);
  return {
    view: view[2] > 0 ? view : undefined,
    em: canvas.get('em'),
    millimetres: canvas.get('millimetres'),
    count: frame.get('count'),
    state: {},
    warn,
  };
}

/** @type {(frame: Struct, drawing: import('./index.js').NewDrawing) => void} */
export function emitDrawing(frame, drawing) {
  if (!Array.isArray(drawing?.outlines)) throw new TypeError('read must return an object with a list of outlines');
  const {view = [0, 0, 0, 0], em = 0, millimetres = 0, warnings = []} = drawing;
  const [x, y, width, height] = numbersIn('the view', view, 4);
  numbersIn('em and millimetres', [em, millimetres]);
  frame.invoke('setCanvas', Struct.make(frame.call, 'canvas', [{x, y, width, height, em, millimetres}]));
  warnings.forEach(warn);
  for (const outline of drawing.outlines) {
    frame.invoke('startOutline', putText(frame, outline.name ?? ''), outline.glyph?.codePoint ?? 0);
    emitOutline(frame, outline);
  }
}
