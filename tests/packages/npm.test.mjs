import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {mkdirSync, readFileSync, readdirSync, writeFileSync} from 'node:fs';
import {test} from 'node:test';

import {ConifyError, convert, convertPath, convertSegments, listPasses, makeIconFont, version} from 'conify';
import {load} from 'conify/load';
import plugin from 'conify/svgo';
import {optimize} from 'svgo';

import {downloadSize, fixture, folder, inter, interVariable, native, reachOf, root, served, shoulder} from './common.mjs';
import {bind} from './node_modules/conify/binding.js';
import {Runtime} from './node_modules/conify/runtime.js';

const installed = (name) => readFileSync(`node_modules/conify/${name}`);
const disc = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"><circle cx="50" cy="50" r="40"/></svg>';
const half = 'M90 50a40 40 0 0 1-80 0';

test('the package is small, runs no script and carries its notices', () => {
  assert.ok(downloadSize('browser.js') + downloadSize('library.wasm') < 1.5e6);
  const manifest = JSON.parse(installed('package.json'));
  assert.deepEqual([manifest.scripts, manifest.dependencies, manifest.version], [undefined, undefined, version]);
  assert.match(installed('NOTICES.txt').toString(), /FreeType[^]*LESSER GENERAL PUBLIC[^]*HarfBuzz[^]*musl/);
});

for (const words of [[], ['--lambda', '2'], ['--curves', 'cubic'], ['--curves', 'shortest'], ['--flatten']]) {
  test(`the fixtures come out as natively with [${words}]`, () => {
    const names = readdirSync(`${root}/fixtures`, {recursive: true}).filter((name) => /^(?!fuzz).*\.svg$/.test(name));
    const outcome = (work) => {
      try {
        return Buffer.from(work()).toString('latin1');
      } catch {
        return 'failed';
      }
    };
    const options = words.length > 0 ? {[words[0].slice(2)]: words[1] ?? true} : {};
    assert.ok(names.length > 60);
    assert.deepEqual(names.filter((name) => {
      const bytes = readFileSync(`${root}/fixtures/${name}`);
      return outcome(() => convert(bytes, options).output) !== outcome(() => native(['-', ...words], bytes));
    }), []);
  });
}

test('path data takes a whole stroke', () => {
  const stroke = {strokeWidth: 2, strokeLinecap: 'square', strokeDasharray: [4, 99]};
  const corners = convertSegments('M0 0H20', {outlineStrokes: true, ...stroke}).flatMap(({points}) => points);
  assert.deepEqual(corners.map((point) => point.map(Math.round).join()).sort(), ['-1,-1', '-1,1', '5,-1', '5,1']);
});

test('an icon font is the command\'s, and takes its map back', () => {
  const work = folder(), icons = {'pie.svg': fixture('joins/pie.svg'), 'spokes': fixture('joins/spokes.svg').toString()};
  native([`${root}/fixtures/joins/pie.svg`, `${root}/fixtures/joins/spokes.svg`, '--icon-font', 'A b', '--em', '1200', '-o', work]);
  const {files, summary} = makeIconFont('A b', icons, {em: 1200});
  assert.deepEqual(Object.keys(files).sort(), readdirSync(work).sort());
  for (const name of ['a-b.ttf', 'a-b.css', 'a-b.json']) assert.deepEqual(Buffer.from(files[name]), readFileSync(`${work}/${name}`));
  assert.equal(summary.outlines, 2);
  const again = makeIconFont('A b', icons, {codePoints: {spokes: 60000}, to: 'woff2'}).files;
  assert.deepEqual(Object.keys(again), ['a-b.json', 'a-b.woff2']);
  assert.deepEqual(JSON.parse(Buffer.from(again['a-b.json'])), {pie: 60001, spokes: 60000});
  assert.throws(() => makeIconFont('A', icons, {codePoints: '{'}), {code: 'damaged_map'});
});

test('text gives text, with what was not changed as it was', () => {
  const input = `\uFEFF${disc.replace('</svg>', '<!-- Grüße 😀 --><circle r="9"><set attributeName="r" to="1"/></circle></svg>')}`;
  const {output, warnings, summary} = convert(input, {name: 'a.svg', lambda: 2, keepStrokes: true});
  assert.match(output, /^\uFEFF<svg.*<path.*Grüße 😀/);
  assert.deepEqual(warnings.map(({code}) => code), ['left_unchanged']);
  assert.match(warnings[0].message, /^a\.svg:1: /);
  assert.deepEqual([summary.kept, summary.bytesIn, summary.bytesOut], [1, Buffer.byteLength(input), Buffer.byteLength(output)]);
});

test('fonts are read, set, instanced and written', () => {
  const text = 'office AV 1/2', work = folder();
  assert.deepEqual(Buffer.from(convert(readFileSync(inter), {text, features: ['zero', 'frac']}).output),
      native([inter, '--text', text, '--features', 'zero,frac']));
  const hebrew = '/usr/share/fonts/truetype/freefont/FreeSerif.ttf', type1 = '/usr/share/fonts/X11/Type1/C059-Roman.pfb';
  for (const [font, line] of [[hebrew, 'שנת 2024 हिन्दी'], [type1, 'Type 1']])
    assert.deepEqual(Buffer.from(convert(readFileSync(font), {text: line}).output), native([font, '--text', line]));
  for (const options of [{variation: {wght: 700}}, {lambdaAxis: [1, 2], glyphs: ['O', 'o']}]) {
    const {output} = convert(readFileSync(interVariable), {...options, to: 'ttf'});
    writeFileSync(`${work}/out.ttf`, output);
    execFileSync('ots-sanitize', [`${work}/out.ttf`]);
  }
  const packed = convert(readFileSync(inter).buffer, {to: 'woff2'}).output;
  assert.deepEqual(convert(packed, {text}).output, convert(convert(readFileSync(inter), {to: 'ttf'}).output, {text}).output);
});

test('a failure is an exception with a code', () => {
  const cases = [
    [() => convert('<svg'), 'malformed_svg'], [() => convert(new Uint8Array(0)), 'unknown_format'],
    [() => convert(42), 'invalid_argument'], [() => convert(disc, {lamda: 2}), 'invalid_argument'],
    [() => convert(disc, {lambda: NaN}), 'invalid_argument'], [() => convertPath('M0 0\0L1 1'), 'invalid_argument'],
    [() => convertPath('M0 0L'), 'path_data_error'], [() => convert(readFileSync(inter).subarray(0, 9000)), 'damaged_font'],
    [() => convert(`<svg>${'<g>'.repeat(2000)}`), 'past_limit'],
  ];
  for (const [work, code] of cases) assert.throws(work, (error) => error instanceof ConifyError && error.code === code, code);
  assert.match(convert(`<svg>${'<g>'.repeat(1000)}<circle r="9"/>${'</g>'.repeat(1000)}</svg>`).output, /<path/);
});

test('progress is reported, and an exception from it cancels', () => {
  const seen = [], stop = new RangeError('enough');
  const onProgress = (done, total) => {
    seen.push([done, total, convertPath('M0 0H1')]);
    if (done === 3) throw stop;
  };
  assert.throws(() => convert(readFileSync(inter), {glyphs: 'U+0041-005A', onProgress}), (error) => error === stop);
  assert.deepEqual(seen, [1, 2, 3].map((done) => [done, 26, 'M0 0H1']));
});

test('segments know their origin, and passes their options', () => {
  assert.deepEqual(convertSegments(`${half}z`, {passes: ''}), [
    {kind: 'move', points: [[90, 50]], values: [], origin: 0},
    {kind: 'arc', points: [[10, 50]], values: [40, 40, 0, 0, 1], origin: 1},
    {kind: 'close', points: [], values: [], origin: 2}]);
  const origins = convertSegments(`${half}h9z`, {lambda: 3}).map(({kind, origin}) => kind + origin);
  assert.deepEqual([...new Set(origins)], ['move0', 'quad1', 'line2', 'close3']);
  const options = Object.fromEntries(listPasses().flatMap((pass) => pass.options.map((option) => [`${pass.name}.${option.name}`, option])));
  assert.deepEqual([options['lambda.span'].choices, options['lambda.span'].default], [['bowl', 'segment'], 'bowl']);
  assert.deepEqual([options['lambda.scale'].min, options['lambda.scale'].max], [0, 1e9]);
  assert.deepEqual([options['transform.matrix'].count, options['transform.matrix'].required], [9, true]);
});

test('30,000 calls leak nothing, also where they fail', () => {
  const runtime = new Runtime(new WebAssembly.Module(installed('library.wasm'))), own = bind(runtime), {machine} = runtime;
  const font = readFileSync(`${root}/build/test/tests/fonts/kinds.woff2`);
  const giveUp = () => {
    throw new Error('stop');
  };
  const calls = [
    () => own.convert(disc, {lambda: 2}), () => own.convertPath(half), () => own.convertSegments(half), () => own.listPasses(),
    () => own.convert(font, {text: 'A'}),
    ...[() => own.convert('<svg><g>'), () => own.convert(disc, {passes: 'nope'}), () => own.convertPath('M0 0Q'),
      () => own.convert(disc, {onProgress: giveUp}), () => own.convert(font.subarray(0, 200))].map((work) => () => assert.throws(work)),
  ];
  const afterRounds = (count) => {
    for (let i = 0; i < count; ++i) calls[i % calls.length]();
    return runtime.run((call) => {
      const at = call.allocate(64), bytesInUse = 28;
      call.c.mallinfo(at);
      return [call.wordAt(at + bytesInUse), call.c.stackSave(), machine.callbacks.length];
    });
  };
  const [warm, late] = [afterRounds(100), afterRounds(30_000)];
  assert.equal(runtime.machine, machine);
  assert.ok(warm[0] > 0 && Math.abs(late[0] - warm[0]) < 256, `${warm} ${late}`);
  assert.deepEqual(late.slice(1), warm.slice(1));
});

test('the svgo plugin reshapes once, also under multipass', () => {
  const plugins = [{name: 'preset-default', params: {overrides: {convertPathData: {floatPrecision: 6}}}}, {...plugin, params: {lambda: 2}}];
  const {data} = optimize(disc.replace('<circle', '<!-- gone --><circle'), {multipass: true, plugins});
  const once = native(['-', '--lambda', '2', '--curves', 'shortest'], disc).toString();
  assert.equal(data, optimize(once, {multipass: true, plugins: [plugins[0]]}).data);
  assert.ok(optimize(fixture('passes/cubics.svg'), {plugins: [plugin]}).data.length < optimize(fixture('passes/cubics.svg'), {plugins: []}).data.length);
});

test("svgo's own command runs the plugin, with its options and either kind of config", () => {
  const work = folder(), wanted = native(['-', '--lambda', '2', '--curves', 'shortest'], disc).toString();
  const config = "{plugins: [{...conify, params: {lambda: 2}}]}";
  writeFileSync(`${work}/svgo.config.mjs`, `import conify from 'conify/svgo'; export default ${config};`);
  writeFileSync(`${work}/svgo.config.cjs`, `const conify = require('conify/svgo'); module.exports = ${config};`);
  writeFileSync(`${work}/a.svg`, disc);
  for (const words of [['-p', '2'], ['--multipass', '--config', 'svgo.config.cjs']]) {
    execFileSync('svgo', ['-q', 'a.svg', '-o', 'b.svg', ...words], {cwd: work});
    assert.equal(readFileSync(`${work}/b.svg`, 'utf8'), wanted);
  }
});

test('npx runs the command', () => {
  assert.equal(execFileSync('npx', ['--no', '--', 'conify', '-q', '-'], {input: disc}).toString(), native(['-'], disc).toString());
});

test('the command tells files apart where their ids repeat', () => {
  for (const [platform, id] of [['linux', 0], ['win32', 0], ['win32', 7]]) {
    const work = folder(), names = ['a.svg', 'b.svg', 'in/c.svg', 'in/deep/d.svg'];
    mkdirSync(`${work}/in/deep`, {recursive: true});
    for (const name of names) writeFileSync(`${work}/${name}`, disc);
    writeFileSync('share.cjs', `const fs = require('fs');
      Object.defineProperty(process, 'platform', {value: '${platform}'});
      for (const [name, real] of ['statSync', 'lstatSync'].map((each) => [each, fs[each]]))
        fs[name] = (...given) => Object.assign(real(...given), {ino: ${id}n});`);
    const conify = (...words) => execFileSync('node', ['-r', `${process.cwd()}/share.cjs`,
      `${process.cwd()}/node_modules/conify/command.js`, '-q', ...words], {cwd: work, stdio: 'pipe'});
    conify('a.svg', '.', '--lambda', '2', '--in-place');
    for (const name of names) assert.deepEqual(readFileSync(`${work}/${name}`), native(['-', '--lambda', '2'], disc), name);
    assert.throws(() => conify('a.svg', '-o', 'in/../a.svg'), /is an input/);
  }
});

test('the types take what is right and refuse what is wrong', () => {
  writeFileSync('typed.mts', `import {convert, convertPath} from 'conify';
    import {load} from 'conify/load';
    import {Path} from 'conify/path';
    import plugin from 'conify/svgo';
    import {optimize} from 'svgo';
    new Path(Path.union([new Path()]).segments).stroke({cap: 'round'}).draw(new Path2D());
    // @ts-expect-error
    new Path().union('M0 0');
    const text: string = convert('<svg/>', {lambda: 2}).output + convertPath('M0 0');
    const bytes: Uint8Array = convert(new Uint8Array(1), {to: 'woff2'}).output;
    optimize(text + bytes.length, {plugins: [{...plugin, params: {lambda: 2}}]});
    const loaded: string = (await load(bytes.buffer as ArrayBuffer)).convert(text).output;
    convert(text, {to: 'own', plugins: [{name: 'slant', run: (outline, {by}) => outline.segments.map((segment) =>
      ({...segment, points: segment.points.map(([x, y]) => [x - by * y, y])}))}]});
    // @ts-expect-error
    convert(text, {plugins: [{name: 'slant', run: () => 'M0 0'}]});
    // @ts-expect-error
    convert(text, {curves: 'round'});`);
  execFileSync('tsc', ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', '--types', 'node', '--skipLibCheck', 'typed.mts'], {stdio: 'inherit'});
});

const examples = [...installed('README.md').toString().matchAll(/```js\n(?:\/\/ (\S+)\n)?([^]*?)```/g)];

test("the manual's examples run", () => {
  const forNode = examples.filter(([, file]) => !file);
  assert.equal(forNode.length, 2);
  for (const [, , code] of forNode) execFileSync('node', ['--input-type=module'], {input: code});
});

test('load gives the same functions, from a file or from bytes', async () => {
  for (const source of [undefined, 'node_modules/conify/library.wasm', installed('library.wasm')])
    assert.equal((await load(source)).convertPath(half, {lambda: 2}), convertPath(half, {lambda: 2}));
});

test("the manual's worker answers its first message, in a Vite build with default settings", async (t) => {
  const work = folder();
  for (const [, file, code] of examples) if (file) writeFileSync(`${work}/${file}`, code);
  writeFileSync(`${work}/index.html`, '<!doctype html><body><script type="module" src="./main.js"></script>');
  execFileSync('vite', ['build'], {cwd: work});
  await (await served(t, `${work}/dist`)).getByText('<path d="M90 50').waitFor();
});

test('esbuild bundles it as a plain script', async (t) => {
  const work = folder();
  writeFileSync(`${work}/main.js`, `import {load} from 'conify/load'; import url from 'conify/library.wasm';
    load(url).then(({version}) => document.body.append('conify ' + version));`);
  writeFileSync(`${work}/index.html`, '<!doctype html><body><script src="out.js"></script>');
  execFileSync('esbuild', ['main.js', '--bundle', '--loader:.wasm=file', '--outfile=out.js'], {cwd: work, stdio: 'pipe'});
  await (await served(t, work)).getByText(`conify ${version}`).waitFor();
});

test('a bundle for Node runs without the package', () => {
  const work = folder();
  writeFileSync(`${work}/main.js`, `import {convertPath} from 'conify'; import {load} from 'conify/load';
    load().then(({version}) => console.log(convertPath('M0 0H1'), version));`);
  for (const [format, input] of [['cjs', 'commonjs'], ['esm', 'module']]) {
    const bundle = execFileSync('esbuild', ['main.js', '--bundle', '--platform=node', `--format=${format}`], {cwd: work, maxBuffer: 1 << 26});
    assert.equal(execFileSync('node', [`--input-type=${input}`], {input: bundle, cwd: '/', encoding: 'utf8'}), `M0 0H1 ${version}\n`);
  }
});

test('a browser imports it, and draws the shoulder that lambda asks for', async (t) => {
  const page = await served(t, 'node_modules/conify');
  const d = await page.evaluate(async (data) => (await import('/browser.js')).convertPath(data, {lambda: 2, tolerance: 0.02}), half);
  assert.ok(Math.abs(await page.evaluate(reachOf, [d, 50, 50]) - 40 * shoulder(2)) < 0.025);
});
