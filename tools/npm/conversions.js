// What the calls that convert share: their options, warnings and results.
import {addPlugins} from './plugins.js';
import {ConifyError} from './runtime.js';
import {Struct} from './structs.js';

/** @typedef {import('./runtime.js').Call} Call */
/** @typedef {import('./index.js').Diagnostic} Diagnostic */
/** @typedef {import('./index.js').Options} Options */

/** @type {(name: string, value: unknown) => string} */
function spelled(name, value) {
  if (name === 'codePoints' && value instanceof Object) return JSON.stringify(value);
  if (Array.isArray(value)) return value.join(name === 'lambdaAxis' ? ':' : ',');
  if (value instanceof Object) return Object.entries(value).map((pair) => pair.join('=')).join(',');
  return String(value);
}

/** @type {(call: Call, list: Diagnostic[], tell?: (said: Diagnostic) => void) => [number, number]} */
export const collector = (call, list, tell) => [call.c.conify_js_warn(), call.user((text) => {
  const said = {message: call.textAt(text), code: call.textAt(call.c.conify_warning_code())};
  list.push(said);
  tell?.(said);
})];

/** @type {(call: Call, plugins: unknown) => number} */
export function putRegistry(call, plugins) {
  const registry = call.handle(call.c.conify_registry_free, call.c.conify_registry_new);
  try {
    addPlugins(call, registry, plugins);
  } catch (error) {
    throw error instanceof TypeError ? new ConifyError(error.message, 'invalid_argument') : error;
  }
  return registry;
}

/** @type {(call: Call, given: Options & {iconFont?: string}) => number} */
export function putOptions(call, {onProgress, plugins, ...rest}) {
  const {c} = call, options = call.handle(c.conify_options_free, c.conify_options_new);
  if (plugins) call.check(c.conify_options_set_registry(options, putRegistry(call, plugins)));
  for (const [name, value] of Object.entries(rest)) {
    if (name === 'onWarning' || value === undefined || value === null) continue;
    const key = call.string(name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`), 'an option');
    call.check(c.conify_options_set(options, key, call.string(spelled(name, value), name)));
  }
  if (onProgress) call.check(c.conify_options_set_progress(options, c.conify_js_progress(), call.user(onProgress)));
  return options;
}

/** @type {(call: Call, output: number, asText: boolean) => import('./index.js').Result<any>} */
export function resultAt(call, output, asText) {
  const {c} = call, counts = new Struct(call, 'summary', Struct.make(call, 'summary', [{}]));
  call.check(c.conify_output_summary(output, counts.at));
  const names = [...counts.layout.fields.keys()].slice(1);
  const summary = /** @type {any} */ (Object.fromEntries(names.map((name) => [name, counts.get(name)])));
  /** @type {Diagnostic[]} */
  const notes = [];
  call.check(c.conify_output_notes(output, ...collector(call, notes)));
  const data = c.conify_output_data(output), size = c.conify_output_size(output);
  const content = asText && !call.hasBinaryOutput ? call.textAt(data, size) : call.bytesAt(data, size).slice();
  return {output: content, warnings: call.warnings, notes, summary};
}

/** @type {<T extends boolean>(call: Call, asText: T, make: (at: number) => number) => import('./index.js').Result<T extends true ? string : Uint8Array>} */
export const newResult = (call, asText, make) => resultAt(call, call.handle(call.c.conify_output_free, make), asText);
