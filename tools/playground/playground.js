// The playground's page: its files, what it shows of them, and its downloads.
import {byId, inputById, resetView, showTile} from '../../lib/preview/viewer.js';
import {showAxes} from './axes.js';
import {convertAll, showBatch, zipOf} from './batch.js';
import {Cancelled, Engine} from './engine.js';
import {iconKit, isMap} from './icon_font.js';
import {bytesText, changeText, commandsFor, isGzipped, optionsFor, outputName, showValues, turnOffReshaping} from './settings.js';
import {unpack} from './unpack.js';

/** @typedef {import('./settings.js').Facts} Facts */
/**
 * @typedef {object} Known What the page knows of a file
 * @property {Facts} [facts]
 * @property {boolean} [isSample]
 * @property {boolean} [isSeen]
 * @property {string} [text]
 * @property {string[]} [lacks] Characters that were typed, and that the font has no glyph for
 * @property {Record<string, number>} [variation]
 */
/** @typedef {import('./engine.js').Input & Known} File */

/** @type {{wasm: string, worker: string, samples: Record<string, string>}} */
const cargo = JSON.parse(byId('cargo').textContent ?? '');
const wasm = await unpack(cargo.wasm);
const script = URL.createObjectURL(new Blob([cargo.worker], {type: 'text/javascript'}));
// A download and the grid have workers of their own, so that the sliders stay live.
const [viewing, saving, batching] = [0, 1, 2].map(() => new Engine(script, wasm, showProgress));
const fileMenu = /** @type {HTMLSelectElement} */ (byId('files'));
const formatMenu = /** @type {HTMLSelectElement} */ (byId('format'));
/** @type {File[]} */
const files = [];
const current = () => files[fileMenu.selectedIndex];
// With those that cannot be read, so that a batch reports them.
const ownDrawings = () => files.filter((file) => !file.isSample && file.isSeen && !file.facts?.isFont);
const hasBatch = () => ownDrawings().length > 1 && ownDrawings().includes(current());
const chosen = () => formatMenu.value === 'all' ? ownDrawings() : [current()];
const canDownload = () => formatMenu.value === 'all' || current().facts !== undefined;
/** @type {Facts} */
const noFacts = {isFont: false, side: 0, sample: '', axes: []};
let isWanted = false, isRefreshing = false, isBatchWanted = false, isBatchNew = false;
/** @type {File | undefined} The one whose axes have sliders */
let fileOnAxes;
/** @type {string | undefined} The map that was dropped or downloaded last */
let codePoints;

/** @type {(format: string, file?: File) => import('../npm/index.js').Options} A radius or an offset is in the file's own scale. */
function optionsNow(format, file = current()) {
  const {facts = noFacts, text = '', lacks = [], variation = {}} = file;
  return optionsFor(facts, format, {text: [...text].filter((character) => !lacks.includes(character)).join(''), variation});
}

/** @type {() => (file: File) => import('../npm/index.js').Options} As the controls are now, also once they have moved. */
function batchOptions() {
  const all = new Map(ownDrawings().map((file) => [file, optionsNow('all', file)]));
  return (file) => all.get(file) ?? {};
}

/** @type {(id: string, lines: string[]) => void} */
function showList(id, lines) {
  const most = 50, shown = lines.length > most ? [...lines.slice(0, most), `and ${lines.length - most} more`] : lines;
  byId(id).replaceChildren(...shown.map((line) => Object.assign(document.createElement('li'), {textContent: line})));
}

function showProgress() {
  const job = [saving.job, viewing.job].find((each) => each?.isLong);
  if (!job && document.activeElement === byId('cancel')) byId('download').focus();
  byId('work').hidden = !job;
  if (job?.share) byId('progress').setAttribute('value', String(job.share));
  else byId('progress').removeAttribute('value');
}

/** @type {(warnings: {message: string}[]) => void} */
const showWarnings = (warnings) => showList('warnings', warnings.map((warning) => warning.message));

/** @type {(outcomes: import('./batch.js').Outcome[]) => void} */
const showFailed = (outcomes) => showList('failed', outcomes.flatMap(({failure}) => failure ?? []));

/** @type {(error: unknown) => void} */
function showFailure(error) {
  if (error instanceof Cancelled) byId('status').textContent = 'Cancelled.';
  else byId('failure').textContent = /** @type {Error} */ (error).message;
}

function showControls() {
  const file = current(), {facts = noFacts} = file;
  byId('text-field').hidden = !facts.isFont;
  for (const id of ['outline-strokes', 'flatten']) inputById(id).disabled = facts.isFont;
  if (file.facts && file.text === undefined) inputById('text').value = file.text = facts.sample;
  if (fileOnAxes !== file) showAxes(facts.axes, file.variation ??= {}, refresh);
  fileOnAxes = file.facts && file;
  /** @type {Record<string, boolean>} */
  const suits = {svg: true, all: hasBatch(), instance: facts.axes.length > 0};
  for (const option of formatMenu.options) option.hidden = option.disabled = !(suits[option.value] ?? facts.isFont);
  if (formatMenu.selectedOptions[0].disabled) formatMenu.value = 'svg';
  byId('icon-font').hidden = !ownDrawings().includes(file);
  showValues(facts);
  byId('command').textContent = canDownload() ? commandsFor(chosen().map((each) => ({name: each.name, options: optionsNow(formatMenu.value, each)}))) : '';
}

/** @type {(file: File, engine?: Engine) => Promise<Facts>} */
const factsOf = async (file, engine = viewing) => file.facts ??= JSON.parse((await engine.run('facts', file, {})).output);

/** @type {(file: File) => Promise<import('../npm/index.js').Result<string>>} A text is set without what the font lacks. */
async function viewOf(file) {
  try {
    return await viewing.run('view', file, optionsNow('svg'));
  } catch (error) {
    const {code, message} = /** @type {Error & {code?: string}} */ (error), {lacks = []} = file;
    const named = (message.split('no glyph for').pop()?.match(/U\+[0-9A-F]+/g) ?? []).map((each) => String.fromCodePoint(parseInt(each.slice(2), 16)));
    if (code !== 'missing_glyph' || file !== current() || named.every((character) => lacks.includes(character))) throw error;
    file.lacks = [...lacks, ...named];
    return viewOf(file);
  }
}

/** @type {(file: File) => Promise<void>} */
async function show(file) {
  file.isSeen = true;
  const facts = await factsOf(file);
  if (file !== current()) return;
  showControls();
  const {output, summary, warnings} = await viewOf(file);
  if (file !== current()) return;
  // So that the worker starts on the next view while this one is drawn.
  setTimeout(() => showTile(JSON.parse(output), false));
  byId('bytes').textContent = facts.isFont ? `This text as SVG: ${bytesText(summary.bytesOut)}` : changeText(summary.bytesIn, summary.bytesOut);
  const leftOut = file.lacks?.filter((character) => file.text?.includes(character)) ?? [];
  showWarnings([...leftOut.length > 0 ? [{message: `The font lacks these, so they are left out: ${leftOut.join(' ')}`}] : [], ...warnings]);
  byId('failure').textContent = '';
  byId('stage').classList.remove('stale');
}

// A change meanwhile makes it start again.
async function refreshBatch() {
  isBatchWanted = true;
  byId('batch').hidden = !hasBatch();
  if (byId('batch').getAttribute('aria-busy') === 'true') return;
  byId('batch').setAttribute('aria-busy', 'true');
  while (isBatchWanted && hasBatch()) {
    isBatchWanted = false;
    await convertAll(batching, ownDrawings(), batchOptions(), () => !isBatchWanted).then(async (outcomes) => {
      await showBatch(outcomes, (file) => {
        fileMenu.selectedIndex = files.indexOf(file);
        chooseFile();
      });
      showFailed(outcomes);
    }).catch((error) => error instanceof Cancelled || showFailure(error));
  }
  if (!hasBatch()) showFailed([]);
  byId('batch').setAttribute('aria-busy', 'false');
}

// While a view is worked out, further changes only ask for one more.
async function refresh() {
  isWanted = true;
  showControls();
  if (isRefreshing) return;
  isRefreshing = true;
  byId('stage').setAttribute('aria-busy', 'true');
  while (isWanted) {
    isWanted = false;
    await show(current()).catch((error) => {
      if (isWanted) return;
      byId('stage').classList.add('stale');
      byId('bytes').textContent = '';
      showWarnings([]);
      showFailure(error);
    });
    // The others are looked at once, to know which can be downloaded together.
    for (const file of files) if (!isWanted && !file.isSeen) await lookAt(file);
  }
  if (isBatchNew && hasBatch()) formatMenu.value = 'all';
  isBatchNew = false;
  showControls();
  refreshBatch();
  isRefreshing = false;
  setTimeout(() => byId('stage').setAttribute('aria-busy', String(isRefreshing)));
}

/** @type {(file: File) => Promise<void>} */
async function lookAt(file) {
  file.isSeen = true;
  // The batch tries it again, and lists the failure.
  await factsOf(file).catch((error) => error instanceof Cancelled && showFailure(error));
}

// A download may start before the page has come to every file. Its own worker is free for that.
async function lookAtAll() {
  for (const file of files) {
    file.isSeen = true;
    await factsOf(file, saving).catch((error) => {
      if (error instanceof Cancelled) throw error;
    });
  }
}

function chooseFile() {
  if (viewing.job?.isLong) viewing.stop();
  inputById('text').value = current().text ?? '';
  byId('status').textContent = '';
  resetView();
  refresh();
}

/** @type {(added: File[]) => void} */
function addFiles(added) {
  if (added.length === 0) return;
  // The samples show off lambda, but a visitor may have come only for fewer bytes.
  if (current()?.isSample) turnOffReshaping();
  isBatchNew = added.length > 1;
  for (const file of added) fileMenu.add(new Option(file.isSample ? `Sample: ${file.name}` : file.name));
  fileMenu.selectedIndex = files.length;
  files.push(...added);
  chooseFile();
}

/** @type {(list: FileList | null | undefined) => Promise<void>} */
async function openFiles(list) {
  const read = await Promise.all([...list ?? []].map(async (file) => {
    const content = await file.arrayBuffer().catch(() => null);
    return {name: file.name, bytes: content && new Uint8Array(content)};
  }));
  const all = read.flatMap(({name, bytes}) => bytes ? [{name, bytes}] : []), map = all.find(isMap);
  addFiles(all.filter((file) => !isMap(file)));
  if (map) {
    codePoints = new TextDecoder().decode(map.bytes);
    byId('status').textContent = `An icon font will keep the code points of ${map.name}.`;
  }
  const unread = read.filter((file) => !file.bytes).map((file) => file.name);
  if (unread.length > 0) byId('status').textContent = `Cannot be read as a file: ${unread.join(', ')}`;
}

/** @type {(name: string, content: Blob | Uint8Array) => void} */
function save(name, content) {
  // With this type, no browser shows the file as a page.
  const href = URL.createObjectURL(new Blob([/** @type {BlobPart} */ (content)], {type: 'application/octet-stream'}));
  Object.assign(document.createElement('a'), {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @type {(file: File, options: import('../npm/index.js').Options) => Promise<void>} */
async function downloadOne(file, options) {
  const {output, warnings, notes} = await saving.run('convert', file, options);
  save(outputName(file.name, options) + (isGzipped(output) ? 'z' : ''), output);
  byId('status').textContent = `Downloaded ${bytesText(output.length)}.`;
  showWarnings([...warnings, ...notes]);
}

// A browser drops downloads that come many at once.
async function downloadAll() {
  await lookAtAll();
  const outcomes = await convertAll(saving, ownDrawings(), batchOptions()), {content, report} = zipOf(outcomes);
  save('conify.zip', content);
  byId('status').textContent = report;
  showFailed(outcomes);
  showWarnings(outcomes.flatMap(({result}) => result?.warnings ?? []));
}

async function download() {
  if (!canDownload()) return;
  await (formatMenu.value === 'all' ? downloadAll() : downloadOne(current(), optionsNow(formatMenu.value)));
}

async function downloadKit() {
  await lookAtAll();
  const drawings = ownDrawings(), all = drawings.filter((file) => file.facts).map((file) => optionsNow('all', file));
  if (all.some(({passes}) => passes !== all[0].passes))
    throw new Error('The icons differ in size, so no one corner radius or offset suits the font. Turn those off.');
  // The tolerance, lambda and the other passes count, but the curves are a font's.
  const options = {...all[0], curves: undefined, codePoints};
  const kit = await iconKit(saving, inputById('font-name').value, drawings, options);
  codePoints = kit.map;
  save(kit.name, kit.content);
  byId('status').textContent = `Downloaded ${kit.name}. Drop its .json with the icons next time, and their code points stay.`;
  showWarnings(kit.warnings);
}

/** @type {(work: () => Promise<void>) => Promise<void>} One at a time */
async function startDownload(work) {
  if (saving.job) return;
  byId('status').textContent = byId('failure').textContent = '';
  await work().catch(showFailure);
}

async function copyCommand() {
  const isCopied = await navigator.clipboard?.writeText(byId('command').textContent ?? '').then(() => true, () => false);
  if (!isCopied) getSelection()?.selectAllChildren(byId('command'));
  byId('status').textContent = isCopied ? 'Copied.' : 'The command is selected; copy it with the keyboard.';
}

for (const id of ['lambda', 'radius', 'offset', 'tolerance', 'keep-strokes', 'keep-joins', 'outline-strokes', 'remove-overlaps', 'flatten', 'curves', 'text']) {
  byId(id).addEventListener('input', () => {
    if (current().facts?.isFont) current().text = inputById('text').value;
    byId('status').textContent = '';
    refresh();
  });
}
fileMenu.addEventListener('change', chooseFile);
formatMenu.addEventListener('change', showControls);
byId('open').addEventListener('click', () => byId('picker').click());
byId('picker').addEventListener('change', async () => {
  await openFiles(inputById('picker').files);
  inputById('picker').value = '';
});
byId('download').addEventListener('click', () => startDownload(download));
byId('download-kit').addEventListener('click', () => startDownload(downloadKit));
byId('copy').addEventListener('click', copyCommand);
byId('cancel').addEventListener('click', () => {
  isWanted = false;
  for (const engine of [saving, viewing]) if (engine.job?.isLong) engine.stop();
});
for (const type of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) {
  addEventListener(type, (event) => {
    // Left alone, the browser would open a dropped file or link as a page.
    event.preventDefault();
    document.body.classList.toggle('dropping', type === 'dragover');
    if (type === 'drop') openFiles(event.dataTransfer?.files);
  });
}
addFiles(await Promise.all(Object.entries(cargo.samples).map(async ([name, packed]) =>
  ({name, bytes: new Uint8Array(await unpack(packed)), isSample: true}))));
