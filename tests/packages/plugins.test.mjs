// Passes, readers and writers in JavaScript.
import assert from 'node:assert/strict';
import {execFileSync, spawnSync} from 'node:child_process';
import {mkdirSync, readFileSync, readdirSync, writeFileSync} from 'node:fs';
import {test} from 'node:test';

import {ConifyError, convert, convertPath, convertSegments, listPasses, makeIconFont} from 'conify';
import svgoPlugin from 'conify/svgo';
import {optimize} from 'svgo';

import {fixture, folder, inter, native, root} from './common.mjs';
import {bind} from './node_modules/conify/binding.js';
import {Runtime} from './node_modules/conify/runtime.js';

const svg = (content) => `<svg viewBox="0 0 100 100">${content}</svg>`;
const disc = svg('<circle cx="50" cy="50" r="40"/>');
const own = (run, rest = {}) => ({plugins: [{name: 'own', run, ...rest}], passes: 'own'});
const throwing = (error) => () => {
  throw error;
};
const slanted = (input) => native(['-', '--passes', 'transform(matrix=1 -0.3 0 0 1 0 0 0 1),to-quads'], input).toString();

const page = folder();
writeFileSync(`${page}/logo.svg`, fixture('shapes.svg'));
execFileSync(`${root}/tests/packages/run_examples`, [`${root}/docs/plugins.md`, 'mjs'], {cwd: page, stdio: 'pipe'});
const fromPage = (name) => readFileSync(`${page}/${name}`, 'utf8');
const slant = await import(`${page}/slant.mjs`), xy = await import(`${page}/xy.mjs`);

test("the manual's plugins do what it says", () => {
  assert.equal(fromPage('slanted.svg'), slanted(fixture('shapes.svg')));
  assert.match(fromPage('traced.svg'), /fill="none" stroke="#1a4f9c"/);
  assert.deepEqual(fromPage('traced.svg').split('\n').slice(3), fixture('shapes.svg').split('\n').slice(3));
  const circle = fromPage('logo.xy').trim().split('\n')[0].replace(' z', '').split(' ').map((pair) => pair.split(','));
  assert.ok(circle.length > 50 && circle.every(([x, y]) => Math.abs(Math.hypot(x - 50, y - 50) - 40) < 0.01));
  assert.equal(fromPage('polygons.svg').match(/z/gi).length, 4);
});

test('a pass works in every function, and in svgo also by its path', () => {
  const options = {plugins: [slant.default], passes: 'slant(by=0.3),to-quads'};
  assert.equal(convert(disc, options).output, slanted(disc));
  assert.equal(convertPath('M0 0V-10', options), 'M0 0l3-10');
  assert.deepEqual(convertSegments('M0 0V-10', options)[1].points, [[3, -10]]);
  assert.notDeepEqual(makeIconFont('A', {disc}, options).files['a.ttf'], makeIconFont('A', {disc}).files['a.ttf']);
  assert.deepEqual(listPasses({plugins: slant}).at(-1).options.map(({name, max}) => [name, max]), [['by', 2]]);
  for (const plugin of [slant, `${page}/slant.mjs`])
    assert.equal(optimize(disc, {plugins: [{...svgoPlugin, params: {...options, plugins: [plugin]}}]}).data, slanted(disc));
});

test('a pass sees the shape or glyph, and changes its paint and advance', () => {
  const seen = [];
  const {output, warnings} = convert(svg('<path id="ä" d="M0 0H9" transform="translate(1 2)" stroke="red" stroke-dasharray="1 2"/>'), own((outline) => {
    seen.push(outline.id, outline.placement, outline.glyph, {...outline.paint});
    Object.assign(outline.paint, {width: 3, cap: 'round', dashes: [4, 5]});
    outline.warn('mind');
    return outline.segments;
  }));
  assert.deepEqual(seen, ['ä', [1, 0, 0, 1, 1, 2], undefined,
    {filled: true, fillRule: 'nonzero', stroked: true, width: 1, cap: 'butt', join: 'miter', miterLimit: 4, dashes: [1, 2], dashOffset: 0}]);
  assert.match(output, /stroke-dasharray="4 5" stroke-width="3" stroke-linecap="round"/);
  assert.deepEqual(warnings, [{message: "line 1: path 'ä': own: mind", code: 'pass_warning'}]);
  const font = convert(readFileSync(inter), {glyphs: 'A', ...own(({glyph, segments}) => {
    glyph.advance = glyph.em + glyph.codePoint;
    return segments;
  })});
  assert.match(Buffer.from(font.output).toString(), /data-advance="2881"/);
});

test('options are typed and checked', () => {
  const options = {n: {default: 1.5}, i: {type: 'integer', required: true}, b: {default: false}, c: {choices: ['x', 'y']},
    v: {default: [1, 2]}, t: {default: 'a'}};
  let seen;
  const {plugins} = own((outline, given) => (seen = given) && [], {options});
  convertPath('M0 0H1', {plugins, passes: 'own(i=3,b=true,v=4 5,t="x, y")'});
  assert.deepEqual(seen, {n: 1.5, i: 3, b: true, c: undefined, v: [4, 5], t: 'x, y'});
  for (const passes of ['own', 'own(i=1.5)', 'own(i=1,c=z)', 'own(i=1,v=1)', 'own(i=1,z=1)'])
    assert.throws(() => convertPath('M0 0H1', {plugins, passes}), {code: 'invalid_argument'});
});

test('a pass calls the geometry, and answers for its budget', () => {
  const corners = (segments) => segments.flatMap(({points}) => points).map(String).sort();
  convertPath('M0 0H2V2H0ZM1 1H3V3H1Z', own((outline) => {
    assert.deepEqual([outline.bounds(), outline.bounds([])], [[0, 0, 3, 3], undefined]);
    assert.deepEqual([...new Set(corners(outline.union(0.001)))], ['0,0', '0,2', '1,2', '1,3', '2,0', '2,1', '3,1', '3,3']);
    return [];
  }));
  const flatten = (share) => own((outline) => {
    outline.spend(share * outline.budget);
    assert.deepEqual(outline.fit(['circular-arc'], outline.budget).map(({values}) => values[0]?.toFixed(6)).slice(1, 3), ['40.000000', '40.000000']);
    return outline.flatten(outline.budget);
  }, {approximates: true});
  assert.ok(convert(disc, flatten(1)).summary.largestError > 0.8);
  assert.throws(() => convert(disc, flatten(2)), /of the tolerance/);
  let kept;
  convert(disc, own((outline) => (kept = outline).segments));
  assert.throws(() => kept.warn('late'), /only while conify calls/);
});

test('an exception or a faulty result fails the call with its own message', () => {
  const cause = new RangeError('too wide');
  assert.throws(() => convert(disc, {name: 'a.svg', ...own(throwing(cause))}), (error) =>
    error instanceof ConifyError && error.cause === cause && error.code === 'pass_failed' && /^a.svg:1: circle: own: too wide/.test(error.message));
  const endless = () => endless();
  const move = {kind: 'move', points: [[0, 0]]};
  for (const [run, message] of [[throwing('plain'), /own: plain/], [endless, /call stack/], [() => {}, /not Undefined/], [async () => [], /not Promise/],
    [() => [{kind: 'spiral'}], /kind of segment 1/], [() => [move, {kind: 'quad', points: [[0, 0]]}], /segment 2 is a quad/],
    [() => [{kind: 'move', points: [[0, null]]}], /must be 2 numbers/], [() => [{kind: 'move', points: [[0, NaN]]}], /not finite/],
    [() => [{...move, kind: 'line'}], /start with a move/], [({paint}) => Object.assign(paint, {cap: 'flat'}) && [], /cap must be one of/]])
    assert.throws(() => convert(disc, own(run)), message);
  for (const plugins of [[{}], ['a.js'], [{run() {}}], [{name: 'lambda', run() {}}], [{name: 'a', run() {}, accepts: ['b']}]])
    assert.throws(() => convert(disc, {plugins}), {code: 'invalid_argument'});
});

test('a writer keeps state and may give bytes, and a reader is checked', () => {
  const writer = {name: 'count', extensions: ['.n'], begin: (page) => void (page.state.sum = page.view[2]),
    write: (outline, {state}) => void (state.sum += outline.bounds()[2]), end: ({state, count}) => Uint8Array.of(state.sum, count)};
  assert.deepEqual(convert(disc, {plugins: writer, to: 'count'}).output, Uint8Array.of(190, 1));
  const reading = (read) => convert('?', {plugins: {name: 'own', extensions: ['.own'], binary: true, read}});
  const {output, warnings} = reading(([code]) => ({em: 10, warnings: ['odd'], outlines: [{name: 'q', glyph: {advance: 5, codePoint: code}, segments: []}]}));
  assert.match(output, /data-unicode="U\+003F" data-advance="5" data-name="q"/);
  assert.deepEqual(warnings, [{message: 'own: odd', code: 'format_warning'}]);
  assert.throws(() => reading(() => ({outlines: [], view: [0, 0, -1, 1]})), {code: 'invalid_outline'});
  assert.throws(() => reading(throwing(new Error('torn'))), {code: 'format_failed'});
});

test('plugins leak nothing, also where they fail', () => {
  const runtime = new Runtime(new WebAssembly.Module(readFileSync('node_modules/conify/library.wasm'))), {machine} = runtime, bound = bind(runtime);
  const stop = throwing(new Error('stop'));
  const working = [own((outline) => outline.union(0.1), {survey: () => 1}), {plugins: xy, to: 'xy', tolerance: 2}];
  const failing = [own(stop), own(() => [], {survey: stop}), own(stop, {survey: () => 1}), own(() => [{}]), {plugins: {name: 'w', extensions: ['.w'], write: stop}, to: 'w'}];
  const afterRounds = (count) => {
    for (let i = 0; i < count; ++i) {
      working.forEach((options) => bound.convert(disc, options));
      failing.forEach((options) => assert.throws(() => bound.convert(disc, options), /stop|kind/));
    }
    return runtime.run((call) => {
      const at = call.allocate(64), bytesInUse = 28;
      call.c.mallinfo(at);
      return [call.wordAt(at + bytesInUse), call.c.stackSave(), machine.callbacks.length, machine.kept.size];
    });
  };
  const [warm, late] = [afterRounds(5), afterRounds(500)];
  assert.ok(Math.abs(late[0] - warm[0]) < 256, `${warm} ${late}`);
  assert.deepEqual(late.slice(1), [warm[1], 1, 0]);
});

// A folder with 40 drawings in in/, and a function that runs the command there.
function batch() {
  const work = folder();
  mkdirSync(`${work}/in`);
  for (let i = 0; i < 40; ++i) writeFileSync(`${work}/in/${i}.svg`, disc.replace('<circle', `<circle id="n${i}"`));
  const run = (...words) => spawnSync(`${process.cwd()}/node_modules/.bin/conify`, words, {cwd: work, encoding: 'utf8', timeout: 300_000});
  return {work, run};
}

test('the command runs a module in its workers, and one failure leaves the other files', () => {
  const {work, run} = batch();
  writeFileSync(`${work}/p.mjs`, `import {isMainThread} from 'node:worker_threads';
    await null;
    export const picky = {name: 'picky', run({id, segments}) {
      if (id === 'n7') throw new Error('not\\x1B seven');
      console.log(isMainThread ? 'first' : 'worker');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, isMainThread ? 300 : 0);
      return segments;
    }};`);
  writeFileSync(`${work}/words`, '--plugin p.mjs');
  const {status, stdout, stderr} = run('in', '--arg-file', 'words', '--passes', 'picky', '-j2', '-o', 'out');
  assert.deepEqual([status, stdout, readdirSync(`${work}/out`).length], [1, '', 39]);
  assert.match(stderr, /in\/7.svg:1: circle 'n7': picky: not\\x1B seven \(p.mjs:4\)/);
  assert.match(stderr, /^worker$/m);
  writeFileSync(`${work}/empty.mjs`, 'export const a = 1;');
  writeFileSync(`${work}/torn.mjs`, 'export {');
  for (const [name, cause] of [['absent.mjs', /no such file/], ['empty.mjs', /a plugin is/], ['torn.mjs', /Unexpected/], ['a.so', /only JavaScript/]]) {
    const refused = run('in/1.svg', '--plugin', name);
    assert.equal(refused.status, 2);
    assert.match(refused.stderr, cause);
  }
});

test('a plugin that exits fails its file, in the first instance and in a worker', () => {
  const {work, run} = batch();
  writeFileSync(`${work}/p.mjs`, `import {existsSync, writeFileSync} from 'node:fs';
    import {exit} from 'node:process';
    import {isMainThread} from 'node:worker_threads';
    let calls = 0;
    export default {name: 'quitter', run({segments}) {
      if (!isMainThread) writeFileSync('begun', '');
      while (!existsSync('begun'));
      if (++calls === 1) (isMainThread ? exit : process.exit)(0);
      return segments;
    }};`);
  const {status, stderr} = run('in', '--plugin', 'p.mjs', '--passes', 'quitter', '-j2', '-o', 'out');
  assert.deepEqual([status, readdirSync(`${work}/out`).length], [1, 38]);
  assert.equal(stderr.match(/quitter: it called process.exit\(0\) \(p.mjs:8\)/g).length, 2);
  writeFileSync(`${work}/early.mjs`, 'process.exit();');
  const refused = run('in/1.svg', '--plugin', 'early.mjs');
  assert.equal(refused.status, 2);
  assert.match(refused.stderr, /cannot load it as a plugin: it called process.exit\(\)/);
});

function commandWith(plugin, words, env = {}) {
  const work = folder();
  mkdirSync(`${work}/in`);
  for (let i = 0; i < 12; ++i) writeFileSync(`${work}/in/${i}.svg`, disc);
  writeFileSync(`${work}/p.mjs`, plugin);
  const options = {cwd: work, encoding: 'utf8', timeout: 120_000, env: {...process.env, ...env}};
  return {work, ...spawnSync(`${process.cwd()}/node_modules/.bin/conify`, ['-q', '--plugin', 'p.mjs', '--passes', 'p', ...words], options)};
}

test('what a plugin writes stays out of the result, and its timer does not keep the command alive', () => {
  const {status, stdout, stderr} = commandWith(`setInterval(() => {}, 1000);
    export default {name: 'p', run({segments}) { process.stdout.write('hello'); return segments; }};`, ['in/0.svg']);
  assert.deepEqual([status, stdout, stderr], [0, disc, 'hello']);
});

test('a worker that runs out of memory fails the file that it was on', () => {
  const {work, status, stderr} = commandWith(`import {existsSync, writeFileSync} from 'node:fs';
    import {isMainThread} from 'node:worker_threads';
    export default {name: 'p', run({segments}) {
      if (!isMainThread) {
        writeFileSync('begun', '');
        for (const heap = []; ;) heap.push({x: Math.random(), list: [1, 2, 3]});
      }
      while (!existsSync('begun'));
      return segments;
    }};`, ['in', '-j2', '-o', 'out'], {NODE_OPTIONS: '--max-old-space-size=64'});
  assert.equal(status, 1);
  const [, lost] = stderr.match(/^conify: error: in\/(\d+\.svg): its worker has failed: .*memory/);
  assert.equal(new Set([lost, ...readdirSync(`${work}/out`)]).size, 12);
});
