// The plugin's panel. It runs conify on the originals that code.js sends.
import {bind} from '../npm/binding.js';
import {Runtime} from '../npm/runtime.js';
import {factorAt, positionOf} from '../playground/lambda_slider.js';
import {unpack} from '../playground/unpack.js';

/** @typedef {import('./messages.js').Settings} Settings */

/** @type {(id: string) => HTMLInputElement} */
const part = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
/** @type {(message: import('./messages.js').ToDocument) => void} */
const tell = (message) => parent.postMessage({pluginMessage: message}, '*');
const conify = bind(new Runtime(await WebAssembly.compile(await unpack(JSON.parse(part('cargo').textContent ?? '').wasm))));
/** @type {Record<string, string>} */
const letters = {move: 'M', line: 'L', quad: 'Q', cubic: 'C', close: 'Z'};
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
  return {lambda, keepStrokes: part('keep-strokes').checked};
}

/** @type {(path: import('./messages.js').Path, settings: Settings) => string} Figma takes absolute commands, with single spaces. */
const reshaped = ({data, windingRule}, settings) => conify
    .convertSegments(data, {...settings, curves: 'cubic', fillRule: windingRule === 'EVENODD' ? 'evenodd' : 'nonzero'})
    .flatMap(({kind, points}) => [letters[kind], ...points.flat().map((number) => Number(number.toFixed(6)))]).join(' ');

function reshape() {
  cancelAnimationFrame(frame);
  frame = 0;
  const settings = showSettings(), problems = [...skipped];
  const results = shapes.flatMap((shape) => {
    try {
      return [{id: shape.id, paths: shape.paths.map((path) => reshaped(path, settings))}];
    } catch (error) {
      problems.push(`${shape.name}: ${/** @type {Error} */ (error).message}`);
      return [];
    }
  });
  showProblems(problems);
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
  part('controls').disabled = shapes.length === 0;
  part('status').textContent = shapes.length === 0 ? 'Select vectors, or groups that hold them.' :
    `${shapes.length} vector${shapes.length === 1 ? '' : 's'}. Above 1 is squarer, below 1 flatter.`;
  showSettings();
  showProblems(skipped);
});
tell({type: 'ready'});
