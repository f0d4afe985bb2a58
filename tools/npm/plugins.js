// Adds passes, readers and writers that are written in JavaScript to a registry.
import {indexIn, kindBits} from './outlines.js';
import {emitDrawing, emitOutline, outlineOf, pageOf, runGuarded} from './plugin-calls.js';
import {Struct} from './structs.js';

/** @typedef {import('./runtime.js').Call} Call */
/** @typedef {import('./index.js').PassPlugin} PassPlugin */
/** @typedef {import('./index.js').ReaderPlugin} ReaderPlugin */
/** @typedef {import('./index.js').WriterPlugin} WriterPlugin */
/** @typedef {import('./index.js').OptionSpec} OptionSpec */

export const optionTypes = /** @type {const} */ (['number', 'integer', 'choice', 'numbers', 'text']);
export const requiredOption = 0x100;
const flagBits = {approximates: 1, keepsForm: 2, survey: 16, binary: 32};

// Moving their points by an affine map moves these exactly, which does not hold for an arc.
const defaultKinds = ['quad', 'conic', 'cubic', 'weighted-cubic'];

/** @type {(plugin: object) => number} */
const flagsOf = (plugin) => Object.entries(flagBits).reduce((bits, [name, bit]) => bits | (Reflect.get(plugin, name) ? bit : 0), 0);

/** @type {(spec: OptionSpec) => NonNullable<OptionSpec['type']>} */
function typeOf({type, choices, default: value}) {
  if (type !== undefined) return type;
  if (choices !== undefined) return 'choice';
  if (Array.isArray(value)) return 'numbers';
  return typeof value === 'string' ? 'text' : typeof value === 'boolean' ? 'boolean' : 'number';
}

/** @type {(spec: OptionSpec) => number} */
const countOf = (spec) => spec.count ?? (Array.isArray(spec.default) ? spec.default.length : 0);

/** @type {(call: Call, name: string, spec: OptionSpec) => Record<string, number>} */
function optionFields(call, name, spec) {
  if (!(spec instanceof Object)) throw new TypeError(`the option ${name} must be described by an object, such as {default: 1}`);
  const type = typeOf(spec), choices = type === 'boolean' ? ['true', 'false'] : spec.choices;
  return {
    name: call.string(name, "an option's name"),
    help: call.string(spec.help ?? '', "an option's help"),
    type: indexIn("an option's type", optionTypes, type === 'boolean' ? 'choice' : type) | (spec.required ? requiredOption : 0),
    defaultValue: spec.default === undefined ? 0 : call.string([spec.default].flat().join(' '), 'a default'),
    min: spec.min ?? -Infinity,
    max: spec.max ?? Infinity,
    choices: choices === undefined ? 0 : call.string(choices.join('|'), 'a choice'),
    count: countOf(spec),
  };
}

/** @type {(frame: Struct, name: string, spec: OptionSpec) => unknown} */
function optionValue(frame, name, spec) {
  const key = frame.call.copy(name)[0], at = frame.invoke('text', key), type = typeOf(spec);
  if (at === 0) return undefined;
  if (type === 'numbers') return Array.from({length: countOf(spec)}, (_, i) => frame.invoke('number', key, i));
  if (type === 'number' || type === 'integer') return frame.invoke('number', key, 0);
  return type === 'boolean' ? frame.call.textAt(at) === 'true' : frame.call.textAt(at);
}

/** @type {(frame: Struct, make: () => unknown) => any} What lasts through the calls for one drawing. conify releases it. */
function planOf(frame, make) {
  const {machine, c} = frame.call;
  if (frame.get('plan') === 0) frame.invoke('setPlan', machine.keep(make()), c.conify_js_release());
  return machine.kept.get(frame.get('plan'));
}

/**
 * The fields that every descriptor has, and one for each of its functions.
 * @type {(call: Call, plugin: {name: string, help?: string}, functions: Record<string, (frame: Struct) => number | void>) => Record<string, number>}
 */
function descriptorFields(call, plugin, functions) {
  const data = call.callback((at, which) => {
    const frame = new Struct(call.nested(), 'call', at);
    return runGuarded(frame, () => Object.values(functions)[which](frame), (error) => call.causes.length === 0 && call.causes.push(error));
  });
  return {
    name: call.string(plugin.name, "a plugin's name"),
    help: call.string(plugin.help ?? '', "a plugin's help"),
    flags: flagsOf(plugin),
    data,
    ...Object.fromEntries(Object.keys(functions).map((name, which) => [name, call.c.conify_js_plugin(which)])),
  };
}

/** @type {(call: Call, registry: number, pass: PassPlugin) => number} */
function addPass(call, registry, pass) {
  const specs = Object.entries(pass.options ?? {});
  /** @type {(frame: Struct) => void} */
  const run = (frame) => {
    const outline = outlineOf(frame);
    const options = () => Object.fromEntries(specs.map(([name, spec]) => [name, optionValue(frame, name, spec)]));
    const survey = pass.survey && planOf(frame, () => ({outlines: [], plan: undefined}));
    if (frame.get('isSurvey') === 0) {
      outline.plan = survey?.plan;
      const segments = pass.run(outline, options());
      emitOutline(frame, {paint: outline.paint, glyph: outline.glyph, segments});
    } else if (survey.outlines.push(outline) === frame.get('count')) {
      survey.plan = pass.survey?.(survey.outlines, options());
      survey.outlines = [];
    }
  };
  return call.c.conify_registry_add_pass(registry, Struct.make(call, 'pass', [{
    ...descriptorFields(call, pass, {run}),
    options: Struct.make(call, 'option', specs.map(([name, spec]) => optionFields(call, name, spec))),
    optionCount: specs.length,
    accepts: kindBits(pass.accepts ?? defaultKinds),
  }]));
}

/** @type {(call: Call, format: ReaderPlugin | WriterPlugin) => number} */
const extensionsOf = (call, format) => call.string([format.extensions ?? []].flat().join(' '), 'an extension');

/** @type {(call: Call, registry: number, reader: ReaderPlugin) => number} */
function addReader(call, registry, reader) {
  /** @type {(frame: Struct) => any} */
  const inputOf = (frame) => reader.binary ? call.bytesAt(frame.get('input'), frame.get('inputSize')).slice()
    : call.textAt(frame.get('input'), frame.get('inputSize'));
  const fields = descriptorFields(call, reader, {
    read: (frame) => emitDrawing(frame, reader.read(inputOf(frame))),
    ...reader.recognizes && {recognizes: (frame) => reader.recognizes?.(inputOf(frame)) ? 1 : 0},
  });
  return call.c.conify_registry_add_reader(registry, Struct.make(call, 'reader', [{...fields, extensions: extensionsOf(call, reader)}]));
}

/** @type {(call: Call, registry: number, writer: WriterPlugin) => number} */
function addWriter(call, registry, writer) {
  /** @type {(part: (page: import('./index.js').Page, frame: Struct) => unknown) => (frame: Struct) => void} */
  const writing = (part) => (frame) => {
    const content = part(planOf(frame, () => pageOf(frame)), frame) ?? '';
    if (typeof content !== 'string' && !(content instanceof Uint8Array)) throw new TypeError('a writer must return a string or a Uint8Array');
    if (typeof content !== 'string') call.hasBinaryOutput = true;
    frame.invoke('write', ...frame.call.copy(content));
  };
  const fields = descriptorFields(call, writer, {
    begin: writing((page) => writer.begin?.(page)),
    write: writing((page, frame) => writer.write(outlineOf(frame), page)),
    end: writing((page) => writer.end?.(page)),
  });
  return call.c.conify_registry_add_writer(registry, Struct.make(call, 'writer', [
    {...fields, extensions: extensionsOf(call, writer), accepts: kindBits(writer.accepts ?? defaultKinds)}]));
}

const adders = {run: addPass, read: addReader, write: addWriter};

/** @type {(value: any) => boolean} */
const isPlugin = (value) => Object.keys(adders).some((name) => typeof value?.[name] === 'function');

/** @type {(given: any) => any[]} Of a plugin, a list, or a module with them as its default or its other exports */
function pluginsIn(given) {
  if (Array.isArray(given)) return given.flatMap(pluginsIn);
  if (given?.default !== undefined) return pluginsIn(given.default);
  const found = isPlugin(given) ? [given] : Object.values(given ?? {}).flat().filter(isPlugin);
  if (found.length === 0) throw new TypeError('a plugin is an object with a name and a function run, read or write, or a module that exports one');
  return found;
}

/** @type {(call: Call, registry: number, plugins: unknown) => void} They last until the call ends. */
export function addPlugins(call, registry, plugins) {
  for (const plugin of new Set(pluginsIn(plugins)))
    for (const [name, add] of Object.entries(adders))
      if (typeof plugin[name] === 'function') call.check(add(call, registry, plugin));
}
