// The dropped drawings as an icon font, with its kit in a zip file.
import {withDistinctNames} from './batch.js';
import {zip} from './zip.js';

/** @typedef {import('./engine.js').Input} Input */

/** @type {(file: Input) => boolean} A map of code points, from an earlier kit */
export const isMap = (file) => /\.json$/i.test(file.name);

/**
 * @param {import('./engine.js').Engine} engine
 * @param {string} name
 * @param {Input[]} drawings
 * @param {import('../npm/index.js').IconFontOptions} options
 */
export async function iconKit(engine, name, drawings, options) {
  const isRepeat = (/** @type {Input} */ file, /** @type {number} */ index) => drawings.slice(0, index).some(
      (other) => other.name === file.name && other.bytes.join() === file.bytes.join());
  const different = drawings.filter((file, index) => !isRepeat(file, index)), named = withDistinctNames(different);
  const renamed = named.flatMap((file, index) => file.name === different[index].name ? [] :
    [{message: `Two icons are named ${different[index].name}, so the later is ${file.name} in the font.`}]);
  const icons = Object.fromEntries(named.map((file) => [file.name, file.bytes]));
  const {output, warnings} = await engine.run('kit', {name, bytes: new Uint8Array(), icons}, options);
  const entries = Object.entries(output).map(([file, bytes]) => ({name: file, bytes}));
  const [map] = entries;
  return {name: map.name.replace(/json$/, 'zip'), content: zip(entries), map: new TextDecoder().decode(map.bytes), warnings: [...renamed, ...warnings]};
}
