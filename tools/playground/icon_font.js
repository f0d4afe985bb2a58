// The dropped drawings as an icon font, with its kit in a zip file.
import {zip} from './zip.js';

/** @typedef {import('./engine.js').Input} Input */

/** @type {(file: Input) => boolean} A map of code points, from an earlier kit */
export const isMap = (file) => /\.json$/i.test(file.name);

/**
 * @param {import('./engine.js').Engine} engine
 * @param {string} name
 * @param {Input[]} drawings Of two with one name, the later counts.
 * @param {import('../npm/index.js').IconFontOptions} options
 */
export async function iconKit(engine, name, drawings, options) {
  const icons = Object.fromEntries(drawings.map((file) => [file.name, file.bytes]));
  const {output, warnings} = await engine.run('kit', {name, bytes: new Uint8Array(), icons}, options);
  const entries = Object.entries(output).map(([file, bytes]) => ({name: file, bytes}));
  const [map] = entries;
  return {name: map.name.replace(/json$/, 'zip'), content: zip(entries), map: new TextDecoder().decode(map.bytes), warnings};
}
