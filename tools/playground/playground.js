// The playground's page: its files, what it shows of them, and its downloads.
import {byId, inputById, resetView, showTile} from '../../lib/preview/viewer.js';
import {Cancelled, Engine} from './engine.js';
import {commandFor, optionsFor, outputName, showValues} from './settings.js';
import {unpack} from './unpack.js';

/** @typedef {import('./engine.js').Input & {facts?: import('./settings.js').Facts, isSample?: boolean, isSeen?: boolean, text?: string}} File */
/** @typedef {import('../npm/index.js').Diagnostic} Diagnostic */

/** @type {{wasm: string, worker: string, samples: Record<string, string>}} */
const cargo = JSON.parse(byId('cargo').textContent ?? '');
const wasm = await unpack(cargo.wasm);
const script = URL.createObjectURL(new Blob([cargo.worker], {type: 'text/javascript'}));
// A download has a worker of its own, so that the sliders stay live.
const viewing = new Engine(script, wasm, showProgress), saving = new Engine(script, wasm, showProgress);
const fileMenu = /** @type {HTMLSelectElement} */ (byId('files'));
const formatMenu = /** @type {HTMLSelectElement} */ (byId('format'));
/** @type {File[]} */
const files = [];
const current = () => files[fileMenu.selectedIndex];
const ownDrawings = () => files.filter((file) => !file.isSample && file.facts?.isFont === false);
const chosen = () => formatMenu.value === 'all' ? ownDrawings() : [current()];
/** @type {(count: number) => string} */
const bytes = (count) => `${count.toLocaleString('en')} bytes`;
let isWanted = false, isRefreshing = false;

function showProgress() {
  const job = [saving.job, viewing.job].find((each) => each?.isLong);
  if (!job && document.activeElement === byId('cancel')) byId('download').focus();
  byId('work').hidden = !job;
  if (job?.share) byId('progress').setAttribute('value', String(job.share));
  else byId('progress').removeAttribute('value');
}

/** @type {(warnings: Diagnostic[]) => void} */
function showWarnings(warnings) {
  const most = 50, lines = warnings.slice(0, most).map((warning) => warning.message);
  if (warnings.length > most) lines.push(`and ${warnings.length - most} more`);
  byId('warnings').replaceChildren(...lines.map((line) => Object.assign(document.createElement('li'), {textContent: line})));
}

/** @type {(error: unknown) => void} */
function showFailure(error) {
  if (error instanceof Cancelled) byId('status').textContent = 'Cancelled.';
  else byId('failure').textContent = /** @type {Error} */ (error).message;
}

function showControls() {
  const file = current(), {facts} = file;
  if (!facts) return void (byId('command').textContent = '');
  byId('text-field').hidden = !facts.isFont;
  if (file.text === undefined) inputById('text').value = file.text = facts.sample;
  for (const option of formatMenu.options) {
    const suits = option.value === 'all' ? ownDrawings().length > 1 && !facts.isFont : option.value === 'svg' || facts.isFont;
    option.hidden = option.disabled = !suits;
  }
  if (formatMenu.selectedOptions[0].disabled) formatMenu.value = 'svg';
  showValues(facts);
  byId('command').textContent = commandFor(chosen().map((each) => each.name), optionsFor(facts, formatMenu.value));
}

/** @type {(file: File) => Promise<import('./settings.js').Facts>} */
const factsOf = async (file) => file.facts ??= JSON.parse((await viewing.run('facts', file, {})).output);

/** @type {(file: File) => Promise<void>} */
async function show(file) {
  file.isSeen = true;
  const facts = await factsOf(file);
  if (file !== current()) return;
  showControls();
  const {output, summary, warnings} = await viewing.run('view', file, optionsFor(facts, 'svg'));
  if (file !== current()) return;
  // So that the worker starts on the next view while this one is drawn.
  setTimeout(() => showTile(JSON.parse(output), false));
  const change = Math.round(100 * summary.bytesOut / summary.bytesIn - 100);
  byId('bytes').textContent = facts.isFont ? `This text as SVG: ${bytes(summary.bytesOut)}` :
    `${bytes(summary.bytesIn)} \u2192 ${bytes(summary.bytesOut)} (${change < 0 ? '\u2212' : '+'}${Math.abs(change)}%)`;
  showWarnings(warnings);
  byId('failure').textContent = '';
  byId('stage').classList.remove('stale');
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
  showControls();
  isRefreshing = false;
  setTimeout(() => byId('stage').setAttribute('aria-busy', String(isRefreshing)));
}

/** @type {(file: File) => Promise<void>} */
async function lookAt(file) {
  file.isSeen = true;
  await factsOf(file).catch((error) => {
    byId('status').textContent = error instanceof Cancelled ? 'Cancelled.' : `Left out: ${error.message}`;
  });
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
  addFiles(read.flatMap(({name, bytes}) => bytes ? [{name, bytes}] : []));
  const unread = read.filter((file) => !file.bytes).map((file) => file.name);
  if (unread.length > 0) byId('status').textContent = `Cannot be read as a file: ${unread.join(', ')}`;
}

/** @type {(file: File, format: string) => Promise<import('../npm/index.js').Result<Uint8Array>>} */
async function save(file, format) {
  // The radius is that of the file that is shown, as in the command.
  const options = optionsFor(/** @type {import('./settings.js').Facts} */ (current().facts), format);
  const result = await saving.run('convert', file, options);
  const isZipped = result.output[0] === 0x1F && result.output[1] === 0x8B;
  // With this type, no browser shows the file as a page.
  const href = URL.createObjectURL(new Blob([result.output], {type: 'application/octet-stream'}));
  Object.assign(document.createElement('a'), {href, download: outputName(file.name, options) + (isZipped ? 'z' : '')}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return result;
}

async function download() {
  if (saving.job || !current().facts) return;
  byId('status').textContent = byId('failure').textContent = '';
  const results = [], format = formatMenu.value;
  try {
    for (const file of chosen()) results.push(await save(file, format));
    byId('status').textContent = `Downloaded ${bytes(results.reduce((sum, {output}) => sum + output.length, 0))}.`;
    showWarnings(results.flatMap(({warnings, notes}) => [...warnings, ...notes]));
  } catch (error) {
    showFailure(error);
  }
}

async function copyCommand() {
  const isCopied = await navigator.clipboard?.writeText(byId('command').textContent ?? '').then(() => true, () => false);
  if (!isCopied) getSelection()?.selectAllChildren(byId('command'));
  byId('status').textContent = isCopied ? 'Copied.' : 'The command is selected; copy it with the keyboard.';
}

for (const id of ['lambda', 'radius', 'tolerance', 'keep-strokes', 'curves', 'text']) {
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
byId('download').addEventListener('click', download);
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
