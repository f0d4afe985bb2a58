// Several drawings at once: their conversion, their grid and total, and their zip file.
import {byId} from '../../lib/preview/viewer.js';
import {Cancelled} from './engine.js';
import {bytesText, changeText, isGzipped} from './settings.js';
import {zip} from './zip.js';

/** @typedef {import('./engine.js').Input} Input */
/** @typedef {import('../npm/index.js').Result<Uint8Array>} Result */
/** @typedef {{file: Input, result?: Result, failure?: string}} Outcome */

const mostPictures = 200;

/**
 * One file's failure does not stop the others. Throws Cancelled once `isWanted` says no.
 * @type {(engine: import('./engine.js').Engine, files: Input[], optionsOf: (file: Input) => import('../npm/index.js').Options, isWanted?: () => boolean) => Promise<Outcome[]>}
 */
export async function convertAll(engine, files, optionsOf, isWanted = () => true) {
  const outcomes = [];
  for (const file of files) {
    try {
      outcomes.push({file, result: await engine.run('convert', file, optionsOf(file))});
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      outcomes.push({file, failure: /** @type {Error} */ (error).message});
    }
    if (!isWanted()) throw new Cancelled();
  }
  return outcomes;
}

/** @type {(bytes: Uint8Array, filter: CompressionStream | DecompressionStream) => Promise<Uint8Array>} */
const through = async (bytes, filter) =>
  new Uint8Array(await new Response(new Blob([/** @type {BlobPart} */ (bytes)]).stream().pipeThrough(filter)).arrayBuffer());

/** @type {(bytes: Uint8Array) => Promise<number>} */
const gzippedSize = async (bytes) => (isGzipped(bytes) ? bytes : await through(bytes, new CompressionStream('gzip'))).length;

/** @type {(bytes: Uint8Array) => Promise<string>} As an image, a drawing can run and fetch nothing. */
async function pictureOf(bytes) {
  const plain = isGzipped(bytes) ? await through(bytes, new DecompressionStream('gzip')) : bytes;
  return `data:image/svg+xml;base64,${btoa(Array.from(plain, (byte) => String.fromCharCode(byte)).join(''))}`;
}

/** @type {(outcome: Outcome, choose: (file: Input) => void) => Promise<HTMLElement>} */
async function cardOf({file, result, failure}, choose) {
  const card = Object.assign(document.createElement('button'), {title: failure ?? file.name, onclick: () => choose(file)});
  const picture = result ? Object.assign(new Image(), {alt: '', src: await pictureOf(result.output)}) :
    Object.assign(document.createElement('b'), {textContent: 'failed'});
  card.append(picture, Object.assign(document.createElement('small'), {textContent: file.name}));
  return card;
}

/** @type {(outcomes: Outcome[]) => Promise<string>} */
async function totalOf(outcomes) {
  const done = outcomes.flatMap(({file, result}) => result ? [[file.bytes, result.output]] : []);
  /** @type {(size: (bytes: Uint8Array) => number | Promise<number>) => Promise<string>} */
  const change = async (size) => {
    let before = 0, after = 0;
    for (const [input, output] of done) {
      before += await size(input);
      after += await size(output);
    }
    return changeText(before, after);
  };
  const failed = outcomes.length - done.length;
  return `${done.length} of ${outcomes.length} files: ${await change((bytes) => bytes.length)}; gzipped ${await change(gzippedSize)}.` +
    (failed > 0 ? ` ${failed} failed.` : '') + (outcomes.length > mostPictures ? ` The first ${mostPictures} are shown.` : '');
}

/** @type {(outcomes: Outcome[], choose: (file: Input) => void) => Promise<void>} */
export async function showBatch(outcomes, choose) {
  const cards = await Promise.all(outcomes.slice(0, mostPictures).map((outcome) => cardOf(outcome, choose)));
  byId('total').textContent = await totalOf(outcomes);
  byId('grid').replaceChildren(...cards);
}

/** @type {(files: Input[]) => Input[]} The second a.svg becomes a~2.svg. */
export function withDistinctNames(files) {
  const taken = new Set();
  return files.map((file) => {
    let {name} = file;
    for (let repeat = 2; taken.has(name.toLowerCase()); ++repeat) name = file.name.replace(/(\.[^.]*)?$/, `~${repeat}$1`);
    taken.add(name.toLowerCase());
    return {name, bytes: file.bytes};
  });
}

/** @type {(outcomes: Outcome[]) => {content: Blob, report: string}} Each file keeps its name, as under `-o out/`. */
export function zipOf(outcomes) {
  const done = outcomes.flatMap(({file, result}) => result ? [{name: file.name.replace(/[/\\:]/g, '_'), bytes: result.output}] : []);
  const entries = withDistinctNames(done);
  const content = zip(entries);
  return {content, report: `Downloaded ${entries.length} of ${outcomes.length} files in one zip of ${bytesText(content.size)}.`};
}
