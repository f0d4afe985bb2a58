// Does the playground's conversions, off the page's thread.
import {bind} from '../npm/binding.js';
import {collector, newResult, putOptions} from '../npm/conversions.js';
import {Runtime} from '../npm/runtime.js';

/** @typedef {import('../npm/index.js').Options} Options */
/** @typedef {{kind: 'facts' | 'view' | 'convert' | 'kit', options: Options, wasm?: ArrayBuffer, bytes?: Uint8Array, icons?: Record<string, Uint8Array>}} Job */

/** @type {Runtime} */
let runtime;
/** @type {Uint8Array} */
let file;
/** @type {{key: string, handle: number, machine: object} | null} */
let open = null;

/** @type {(call: import('../npm/runtime.js').Call, options: Options) => number} */
function opened(call, {name, text, tolerance, variation}) {
  const key = JSON.stringify([name, text, tolerance, variation]), {c, machine} = call;
  if (open?.machine === machine && open.key === key) return open.handle;
  if (open?.machine === machine) c.conify_js_close(open.handle);
  open = null;
  const bytes = call.copy(file), chosen = putOptions(call, {name, text, tolerance, variation});
  open = {key, machine, handle: call.handle(null, (at) => c.conify_js_open(...bytes, chosen, at))};
  return open.handle;
}

/** @type {(job: Job) => object} */
function resultOf({kind, options, icons = {}}) {
  let reported = performance.now();
  options.onProgress = (done, total) => {
    if (done < total && performance.now() - reported < 50) return;
    reported = performance.now();
    postMessage({share: done / total});
  };
  if (kind === 'convert') return bind(runtime).convert(file, options);
  if (kind === 'kit') {
    const {files, warnings} = bind(runtime).makeIconFont(options.name ?? '', icons, options);
    return {output: files, warnings};
  }
  return runtime.run((call) => {
    const document = opened(call, options), chosen = putOptions(call, options), warn = collector(call, call.warnings);
    return newResult(call, true, (at) => kind === 'facts' ? call.c.conify_js_facts(document, at) :
      call.c.conify_js_view(document, chosen, ...warn, at));
  });
}

addEventListener('message', (/** @type {MessageEvent<Job>} */ {data: job}) => {
  try {
    if (job.wasm) runtime = new Runtime(new WebAssembly.Module(job.wasm));
    if (job.bytes) file = job.bytes;
    if (job.bytes && open) open.key = '';
    postMessage({result: resultOf(job)});
  } catch (error) {
    const {message, code} = /** @type {Error & {code?: string}} */ (error);
    postMessage({error: message, code});
  }
});
