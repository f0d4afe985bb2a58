// The plugin's panel. It runs conify on the originals that code.js sends.
import {bind} from '../npm/binding.js';
import {Runtime} from '../npm/runtime.js';
import {factorAt, positionOf} from '../playground/lambda_slider.js';
import {unpack} from '../playground/unpack.js';
import {reshapeAll} from './reshaping.js';

/** @typedef {import('./messages.js').Settings} Settings */

/** @type {(id: string) => HTMLInputElement} */
const part = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
/** @type {(message: import('./messages.js').ToDocument) => void} */
const tell = (message) => parent.postMessage({pluginMessage: message}, '*');
const conify = bind(new Runtime(await WebAssembly.compile(await unpack(JSON.parse(part('cargo').textContent ?? '').wasm))));
/** @type {import('./messages.js').Shape[]} */
let shapes = [];
/** @type {string[]} */
let skipped = [];
let frame = 0;

/** @type {(lines: string[]) => void} */
const showProblems = (lines) =>
  part('problems').replaceChildren(...lines.map((line) => Object.assign(document.createElement('li'), {textContent: line})));

/** @type {() => Settings} */
function showSettings() {
  const lambda = factorAt(part('lambda').valueAsNumber);
  part('value').textContent = `\u00d7 ${lambda}`;
  part('lambda').setAttribute('aria-valuetext', String(lambda));
  return {lambda, keepStrokes: part('keep-strokes').checked, keepJoins: part('keep-joins').checked};
}

function reshape() {
  cancelAnimationFrame(frame);
  frame = 0;
  const settings = showSettings(), {results, problems} = reshapeAll(conify, shapes, settings);
  showProblems([...skipped, ...problems]);
  tell({type: 'reshape', shapes: results, settings});
}

function commit() {
  reshape();
  tell({type: 'commit'});
}

part('lambda').addEventListener('input', () => {
  frame ||= requestAnimationFrame(reshape);
});
part('controls').addEventListener('change', commit);
part('reset').addEventListener('click', () => {
  part('lambda').valueAsNumber = positionOf(1);
  commit();
});
addEventListener('message', (event) => {
  /** @type {import('./messages.js').ToPanel | undefined} */
  const message = event.data?.pluginMessage;
  if (message?.type === 'failure') showProblems([...skipped, message.message]);
  if (message?.type !== 'selection') return;
  ({shapes, skipped} = message);
  part('lambda').valueAsNumber = positionOf(message.settings.lambda);
  part('keep-strokes').checked = message.settings.keepStrokes;
  part('keep-joins').checked = message.settings.keepJoins ?? false;
  part('controls').disabled = shapes.length === 0;
  part('status').textContent = shapes.length === 0 ? 'Select vectors, or groups that hold them.' :
    `${shapes.length} vector${shapes.length === 1 ? '' : 's'}. Above 1 is squarer, below 1 flatter.`;
  showSettings();
  showProblems(skipped);
});
tell({type: 'ready'});
