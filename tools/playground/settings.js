// From the controls to conify's options, and to the command that does the same.
import {byId, inputById} from '../../lib/preview/viewer.js';
import {factorAt, positionOf} from './lambda_slider.js';

/** @typedef {import('../npm/index.js').Options} Options */
/** @typedef {{isFont: boolean, side: number, sample: string, axes: Axis[]}} Facts */
/** @typedef {{tag: string, name: string, min: number, normal: number, max: number}} Axis */
/** @typedef {{text: string, variation: Record<string, number>}} Typed What is set for one font */

const tolerances = [undefined, '0.001%', '0.002%', '0.005%', '0.01%', '0.02%', '0.05%', '0.1%', '0.2%', '0.5%', '1%', '2%'];

/** @type {(id: string) => number} */
const position = (id) => inputById(id).valueAsNumber;

const lambda = () => factorAt(position('lambda'));

/** @type {(facts: Facts) => number} Up to a quarter of the em or the viewBox, with small radii spread out */
const radius = (facts) => Number(((facts.side || 100) / 4 * (position('radius') / 100) ** 2).toPrecision(2));

/** @type {(facts: Facts) => number} Up to a twentieth of the em or the viewBox, either way */
const offset = (facts) => Number(((facts.side || 100) * position('offset') / 1000).toPrecision(2));

/** @type {(count: number) => string} */
export const bytesText = (count) => `${count.toLocaleString('en')} bytes`;

/** @type {(before: number, after: number) => string} */
export function changeText(before, after) {
  const change = Math.round(100 * after / before - 100) || 0;
  return `${bytesText(before)} \u2192 ${bytesText(after)} (${change < 0 ? '\u2212' : '+'}${Math.abs(change)}%)`;
}

/** @type {(bytes: Uint8Array) => boolean} */
export const isGzipped = (bytes) => bytes[0] === 0x1F && bytes[1] === 0x8B;

export function turnOffReshaping() {
  inputById('lambda').valueAsNumber = positionOf(1);
  inputById('radius').valueAsNumber = 0;
  inputById('offset').valueAsNumber = 0;
}

/** @type {(facts: Facts) => void} */
export function showValues(facts) {
  const values = {
    lambda: `\u00d7 ${lambda()}`,
    radius: radius(facts) > 0 ? `${radius(facts)} units` : 'none',
    offset: offset(facts) !== 0 ? `${offset(facts)} units` : 'none',
    tolerance: tolerances[position('tolerance')] ?? 'default',
  };
  for (const [id, text] of Object.entries(values)) {
    byId(`${id}-value`).textContent = text;
    byId(id).setAttribute('aria-valuetext', text);
  }
}

/** @type {(facts: Facts, format: string, typed: Typed) => Options} `format` is a value of that menu. */
export function optionsFor(facts, format, {text, variation}) {
  const writesFont = ['ttf', 'woff2', 'instance', 'axis'].includes(format), factor = lambda();
  const reshapes = factor !== 1 || format === 'axis';
  const curves = /** @type {Options['curves']} */ (writesFont ? 'quad' : inputById('curves').value);
  /** @type {Options} */
  const options = {};
  if (facts.isFont && !writesFont) options.text = text || facts.sample;
  // Any other font that is written keeps its axes.
  const axes = facts.axes.filter(({tag, normal}) => format === 'instance' || (!writesFont && (variation[tag] ?? normal) !== normal));
  if (axes.length > 0) options.variation = axes.map(({tag, normal}) => `${tag.trim()}=${variation[tag] ?? normal}`).join(',');
  const [outlineStrokes, flatten] = ['outline-strokes', 'flatten'].map((id) => !facts.isFont && inputById(id).checked);
  if (radius(facts) > 0 || offset(facts) !== 0) {
    options.passes = [
      radius(facts) > 0 && `round-corners(radius=${radius(facts)})`,
      reshapes && `lambda(scale=${factor})`,
      (outlineStrokes || flatten) && 'outline-strokes',
      offset(facts) !== 0 && `offset(distance=${offset(facts)})`,
    ].filter(Boolean).join(',');
  } else {
    if (factor !== 1) options.lambda = factor;
    if (outlineStrokes) options.outlineStrokes = true;
  }
  if (reshapes && !inputById('keep-strokes').checked) options.noKeepStrokes = true;
  if (reshapes && !inputById('keep-joins').checked) options.noKeepJoins = true;
  if (inputById('remove-overlaps').checked) options.removeOverlaps = true;
  if (flatten) options.flatten = true;
  if (format === 'axis') options.lambdaAxis = `${Math.min(0.5, factor)}:${Math.max(4, factor)}`;
  if (options.passes || curves !== 'quad') options.curves = curves;
  if (position('tolerance') > 0) options.tolerance = tolerances[position('tolerance')];
  if (writesFont) options.to = format === 'ttf' ? 'ttf' : 'woff2';
  return options;
}

/** @type {(name: string, options: Options) => string} */
export const outputName = (name, options) => `${name.replace(/(.)\.[^.]*$/, '$1')}-conify.${options.to ?? 'svg'}`;

/** @type {(word: string) => string} For a POSIX shell */
const quoted = (word) => /^[\w%.,:/=+-]+$/.test(word) ? word : `'${word.replaceAll('\'', '\'\\\'\'')}'`;
/** @type {(name: string) => string} */
const asPath = (name) => name.startsWith('-') ? `./${name}` : name;

/** @type {(files: {name: string, options: Options}[]) => string} One for the files of each scale. */
export function commandsFor(files) {
  /** @type {Map<string, string[]>} */
  const namesByFlags = new Map();
  for (const {name, options} of files) {
    const flags = Object.entries(options).filter(([key]) => key !== 'to').flatMap(([key, value]) =>
      [`--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`, ...value === true ? [] : [String(value)]]);
    const rest = [...flags, '-o', files.length > 1 ? 'out/' : asPath(outputName(name, options))].map(quoted).join(' ');
    namesByFlags.set(rest, [...namesByFlags.get(rest) ?? [], quoted(asPath(name))]);
  }
  return [...namesByFlags].map(([rest, names]) => `conify ${names.join(' ')} ${rest}`).join('; ');
}
