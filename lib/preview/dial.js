'use strict';
// Text in the variable font that was written, with a slider for each axis.

/**
 * @typedef {{tag: string, name: string, min: number, normal: number, max: number}} Axis
 * @typedef {{text: string, axes: Axis[], font: string}} Dial
 */

/** @type {(id: string) => HTMLElement} */
const dialPart = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(axis: Axis) => HTMLInputElement} */
function addSlider(axis) {
  const label = dialPart('axes').appendChild(document.createElement('label'));
  const slider = document.createElement('input'), value = document.createElement('output');
  const step = 10 ** Math.floor(Math.log10((axis.max - axis.min || 1) / 100));
  Object.assign(slider, {type: 'range', min: axis.min, max: axis.max, step, value: axis.normal});
  value.textContent = slider.value;
  slider.addEventListener('input', () => {
    value.textContent = slider.value;
  });
  label.append(axis.name || axis.tag, slider, value);
  return slider;
}

/** @type {(dial: Dial) => void} */
function showDial(dial) {
  const face = new FontFace('written', Uint8Array.from(atob(dial.font), (c) => c.charCodeAt(0)));
  document.fonts.add(face);
  const text = /** @type {HTMLTextAreaElement} */ (dialPart('typed'));
  const sliders = dial.axes.map(addSlider);
  const update = () => {
    const settings = dial.axes.map((axis, i) => `${JSON.stringify(axis.tag)} ${sliders[i].value}`).join(', ');
    text.style.fontVariationSettings = settings;
    dialPart('settings').textContent = `font-variation-settings: ${settings};`;
  };
  face.loaded.catch(() => {
    dialPart('settings').textContent = 'This browser cannot load the font.';
  });
  for (const slider of sliders) slider.addEventListener('input', update);
  // The arrow keys belong to the text and the sliders here, and not to the tiles.
  dialPart('dial').addEventListener('keydown', (event) => event.stopPropagation());
  text.value = dial.text;
  update();
  dialPart('dial').hidden = false;
}

/** @type {Dial | null} */
const writtenFont = JSON.parse(dialPart('font').textContent ?? 'null');
if (writtenFont) showDial(writtenFont);
