// A slider for each axis of a variable font.
import {byId} from '../../lib/preview/viewer.js';

/** @type {(axes: import('./settings.js').Axis[], variation: Record<string, number>, onInput: () => void) => void} */
export function showAxes(axes, variation, onInput) {
  byId('axes').replaceChildren(...axes.map(({tag, name, min, normal, max}, index) => {
    const id = `axis-${index}`, value = String(variation[tag] ?? normal);
    const label = Object.assign(document.createElement('label'), {htmlFor: id, textContent: name || tag});
    const output = Object.assign(document.createElement('output'), {textContent: value});
    const slider = Object.assign(document.createElement('input'), {type: 'range', id, min, max, step: 'any', value});
    slider.addEventListener('input', () => {
      variation[tag] = Math.min(Math.max(Number(slider.valueAsNumber.toFixed(max - min > 50 ? 0 : 2)), min), max);
      output.textContent = String(variation[tag]);
      onInput();
    });
    const row = Object.assign(document.createElement('div'), {className: 'slider'});
    row.append(label, output, slider);
    return row;
  }));
}
