// The functions of the package, on a runtime. index.d.ts describes them.
import {collector, newResult, putOptions, putRegistry, resultAt} from './conversions.js';
import {segmentAt} from './outlines.js';
import {pathsOn} from './path-value.js';
import {optionTypes, requiredOption} from './plugins.js';
import {ConifyError} from './runtime.js';
import {Struct} from './structs.js';

/** @typedef {import('./runtime.js').Call} Call */
/** @typedef {import('./index.js').Options} Options */
/** @typedef {import('./index.js').Segment} Segment */
/** @typedef {import('./index.js').Pass} Pass */

/** @type {(input: unknown) => string | Uint8Array} */
function contentOf(input) {
  if (typeof input === 'string') return input;
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  throw new ConifyError('the input must be a string, a Uint8Array or an ArrayBuffer', 'invalid_argument');
}

/** @type {(call: Call, options: Options) => [number, number]} For a result with no place for them */
const unlistedWarnings = (call, options) =>
  collector(call, [], options.onWarning ?? ((warning) => console.warn(`conify: warning: ${warning.message}`)));

/** @type {(call: Call, at: number) => Pass} Reads a pass's descriptor. */
function passAt(call, at) {
  const pass = new Struct(call, 'pass', at);
  const options = Array.from({length: pass.get('optionCount')}, (_, i) => {
    const option = new Struct(call, 'option', pass.get('options') + i * call.machine.layouts.option.size), type = option.get('type');
    return {
      name: option.text('name') ?? '',
      help: option.text('help') ?? '',
      type: optionTypes[type & ~requiredOption],
      required: (type & requiredOption) !== 0,
      default: option.text('defaultValue'),
      min: option.get('min'),
      max: option.get('max'),
      choices: option.text('choices')?.split('|') ?? [],
      count: option.get('count'),
    };
  });
  return {name: pass.text('name') ?? '', help: pass.text('help') ?? '', options};
}

/** @type {(runtime: import('./runtime.js').Runtime) => Omit<typeof import('./index.js'), 'ConifyError'>} */
export const bind = (runtime) => ({
  Path: pathsOn(runtime),
  version: runtime.run((call) => call.textAt(call.c.conify_version())),

  /** @type {(input: unknown, options?: Options) => import('./index.js').Result<any>} */
  convert: (input, options = {}) => runtime.run((call) => {
    const bytes = call.copy(contentOf(input)), chosen = putOptions(call, options);
    const warn = collector(call, call.warnings, options.onWarning);
    return newResult(call, typeof input === 'string', (at) => call.c.conify_convert(...bytes, 0, chosen, ...warn, at));
  }),

  convertPath: (data, options = {}) => runtime.run((call) => {
    const text = call.string(data, 'the path data'), chosen = putOptions(call, options);
    const warn = unlistedWarnings(call, options);
    return newResult(call, true, (at) => call.c.conify_convert_path(text, 0, chosen, ...warn, at)).output;
  }),

  convertSegments: (data, options = {}) => runtime.run((call) => {
    const {c} = call, text = call.string(data, 'the path data'), chosen = putOptions(call, options);
    const warn = unlistedWarnings(call, options);
    const input = call.handle(c.conify_outline_free, (at) => c.conify_outline_from_path(text, chosen, at));
    const pipeline = call.handle(c.conify_pipeline_free, (at) => c.conify_pipeline_from_options(chosen, at));
    const result = call.handle(c.conify_outline_free, (at) => c.conify_pipeline_run(pipeline, input, ...warn, at));
    /** @type {Segment[]} */
    const segments = [];
    call.check(c.conify_outline_walk(result, c.conify_js_visit(), call.user((at) => {
      segments.push(segmentAt(call, at, c.conify_outline_origin(result, segments.length)));
    })));
    return segments;
  }),

  makeIconFont: (name, icons, options = {}) => runtime.run((call) => {
    const {c} = call, entries = Object.entries(icons);
    const list = Struct.make(call, 'file', entries.map(([file, content]) => {
      const [data, size] = call.copy(contentOf(content));
      return {name: call.string(file, "an icon's name"), data, size};
    }));
    const chosen = putOptions(call, {...options, iconFont: name}), warn = collector(call, call.warnings, options.onWarning);
    const output = call.handle(c.conify_output_free, (at) => c.conify_make_icon_font(list, entries.length, 0, chosen, ...warn, at));
    /** @type {Record<string, Uint8Array>} */
    const files = {};
    const file = new Struct(call, 'file', Struct.make(call, 'file', [{}]));
    for (let i = 0; c.conify_output_file(output, i, file.at); ++i)
      files[call.textAt(file.get('name'))] = call.bytesAt(file.get('data'), file.get('size')).slice();
    return {files, warnings: call.warnings, summary: resultAt(call, output, true).summary};
  }),

  listPasses: ({plugins = []} = {}) => runtime.run((call) => {
    /** @type {Pass[]} */
    const passes = [];
    call.check(call.c.conify_registry_walk(putRegistry(call, plugins), call.c.conify_js_visit(), call.user((at) => passes.push(passAt(call, at)))));
    return passes;
  }),
});
