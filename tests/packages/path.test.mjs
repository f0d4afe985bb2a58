// conify/path, and the editor that is its example.
import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {readFileSync, writeFileSync} from 'node:fs';
import {test} from 'node:test';

import {ConifyError, Path} from 'conify/path';

import {downloadSize, folder, root, served} from './common.mjs';

const circle = (x, y, r) => new Path(`M${x + r} ${y}A${r} ${r} 0 0 1 ${x - r} ${y}A${r} ${r} 0 0 1 ${x + r} ${y}Z`);
const box = new Path('M0 0H10V10H0Z');
const close = (actual, expected, slack = 1e-6) =>
  assert.ok([actual].flat().every((value, i) => Math.abs(value - [expected].flat()[i]) < slack), `${actual} is not ${expected}`);
const node = (code) => execFileSync('node', ['--input-type=module'], {input: code, encoding: 'utf8'});

test('it is a small download', () => {
  assert.ok(downloadSize('path-browser.js') + downloadSize('path.wasm') < 300e3);
});

test('the booleans give regions of the right area, whose arcs are arcs', () => {
  const disc = circle(0, 0, 4).reverse(), quarter = 4 * Math.PI;
  close([box.union(disc), box.subtract(disc), box.intersect(disc), box.exclude(disc), Path.union([box, disc, box])].map((each) => each.area()),
    [100 + 3 * quarter, 100 - quarter, quarter, 100 + 2 * quarter, 100 + 3 * quarter]);
  const arc = box.intersect(disc).segments.find(({kind}) => kind === 'arc');
  assert.deepEqual([arc.values, arc.operand, arc.origin], [[4, 4, 0, 0, 1], 1, 2]);
  assert.equal(String(new Path('M-5 5H15').clip(box)), 'M0 5L10 5');
  const nested = 'M0 0H9V9H0ZM3 3H6V6H3Z';
  assert.deepEqual([undefined, 'evenodd'].map((fillRule) => Path.union([new Path(nested, {fillRule})]).area()), [81, 72]);
});

test('queries give places, and a place splits', () => {
  assert.deepEqual([box.contains(5, 5), box.contains(15, 5), box.bounds()], [true, false, [0, 0, 10, 10]]);
  close(box.length(), 40);
  assert.deepEqual(box.nearest(13, 5), {point: [10, 5], tangent: [0, 1], curvature: 0, segment: 2, t: 0.5});
  const [first, second] = box.intersections(circle(0, 0, 4));
  close([...first.point, ...second.point, second.other.curvature, second.other.t], [4, 0, 0, 4, 0.25, 0.5]);
  assert.deepEqual(box.split(box.at(15)).map(String), ['M0 0L10 0L10 5', 'M10 5L10 10L0 10L0 0']);
});

test('edits take their options', () => {
  close(new Path('M0 0H10').stroke({width: 2, cap: 'square', dashes: [2, 4]}).area(), 16, 1e-3);
  close(box.offset(1, {join: 'miter'}).area(), 144);
  close(box.roundCorners({radius: 2, nodes: [2], superellipse: 0}).area(), 98);
  assert.equal(new Path('M0 0L1 0L2 0L3 0').simplify().segments.length, 2);
  assert.deepEqual(box.transform({a: 2, b: 0, c: 0, d: 1, e: 5, f: 0}).bounds(), box.transform([2, 0, 0, 1, 5, 0]).bounds());
  const pulled = circle(0, 0, 10).withLambda(3, {bowls: [0]}).scaleLambda(2, {bowls: [0]});
  close(pulled.bowls().map(({lambda}) => lambda).sort(), [Math.SQRT1_2, Math.SQRT1_2, Math.SQRT1_2, 6]);
  assert.match(pulled.toString({curves: 'quad'}), /^M[^ACL]*Z$/);
  assert.equal(box.transform([1 / 3, 0, 0, 1, 0, 0]).toString({tolerance: 0.2}), 'M0 0h3.33v10H0Z');
});

test('segments go in as they come out, and changing them changes no path', () => {
  const path = new Path('M0 0Q1 2 3 0C4 1 5-1 6 0A2 3 40 1 0 9 0Z', {fillRule: 'evenodd'}).withLambda(2, {bowls: [1]});
  const forms = (each) => each.segments.map(({kind, points, values}) => [kind, points, values]);
  assert.deepEqual([forms(new Path(path.segments)), new Path(path).fillRule], [forms(path), 'evenodd']);
  box.segments[1].points[0][0] = 99;
  assert.deepEqual(box.segments[1].points, [[10, 0]]);
});

test('bad input is a ConifyError that names it, and an empty path has stated values', () => {
  const empty = new Path();
  assert.deepEqual([empty.area(), empty.length(), empty.bounds(), empty.segments, empty.bowls(), `${empty}`], [0, 0, undefined, [], [], '']);
  for (const [work, message] of [
    [() => new Path('M0 0L'), /at byte 4/],
    [() => new Path([{kind: 'move', points: [[NaN, 0]]}]), /not finite/],
    [() => new Path(7), /list of segments/],
    [() => box.union('M0 0'), /expected a Path, not String/],
    [() => box.union(box, {tolerence: 1}), /one of tolerance, not "tolerence"/],
    [() => box.union(box, {tolerance: 0}), /positive/],
    [() => box.contains(NaN, 0), /finite/],
    [() => box.at(41), /from 0 to 40/],
    [() => box.at('1'), /must be one number/],
    [() => empty.nearest(0, 0), /no length/],
    [() => box.split({segment: -1, t: 0}), /whole number/],
    [() => box.transform([1, 0]), /6 numbers/],
    [() => box.offset(Infinity), /the distance must be/],
    [() => box.stroke({cap: 'flat'}), /one of butt/],
    [() => box.withLambda(2, {bowls: [0]}), /no bowl 0/],
    [() => box.roundCorners(), /the radius/],
  ]) assert.throws(work, (error) => error instanceof ConifyError && message.test(error.message), String(work));
});

test('a long loop needs nothing freed, and old paths still work', () => {
  const [before, after, area] = JSON.parse(node(`
    let memory;
    WebAssembly.Instance = class extends WebAssembly.Instance { constructor(...given) { super(...given); memory = this.exports.memory; } };
    const {Path} = await import('conify/path'), first = new Path('M0 0H10V10H0Z');
    const churn = () => { for (let i = 0; i < 30000; ++i) new Path('M0 0H1V1H2V2H3V3H0Z').contains(1, 1); return memory.buffer.byteLength; };
    console.log(JSON.stringify([churn(), churn(), first.contains(5, 5) && first.area()]));`));
  assert.deepEqual([after, area], [before, 100]);
});

test('the main entry and plugins have the same class, also when the main entry serves it', () => {
  assert.equal(node(`
    import {Path, convertPath} from 'conify';
    import * as small from 'conify/path';
    const half = {name: 'half', run: ({path}) => path.intersect(new small.Path('M0 0H5V50H0Z'))};
    console.log(Path === small.Path, convertPath('M0 0H10V10H0Z', {plugins: [half], passes: 'half'}));`), 'true M0 0h5v10H0Z\n');
  const work = folder();
  writeFileSync(`${work}/grow.mjs`, "export default {name: 'grow', run: ({path}) => path.offset(1, {join: 'miter'})};");
  const input = '<svg viewBox="-5 -5 20 20"><path d="M0 0H8V8H0Z"/></svg>';
  const output = execFileSync('npx', ['conify', '-q', '-', '--plugin', `${work}/grow.mjs`, '--passes', 'grow'], {input, encoding: 'utf8'});
  assert.deepEqual(new Path(output.match(/ d="(.*)"/)[1]).bounds(), [-1, -1, 9, 9]);
});

test("the manual's examples run, also in a bundle for Node", () => {
  const examples = [...readFileSync(`${root}/docs/paths.md`, 'utf8').matchAll(/```js\n([^]*?)```/g)].map(([, code]) => code).join('');
  assert.match(examples, /withLambda/);
  const bundle = execFileSync('esbuild', ['--bundle', '--platform=node', '--format=esm'], {input: examples, encoding: 'utf8'});
  assert.equal(execFileSync('node', ['--input-type=module'], {input: bundle, cwd: '/', encoding: 'utf8'}), node(examples));
});

test('in the editor, shapes are dragged and combined, and a shoulder follows the pointer', async (t) => {
  const page = await served(t, 'node_modules/conify'), errors = [];
  page.on('pageerror', (error) => errors.push(error));
  await page.goto(`${page.url()}example/index.html`);
  await page.waitForSelector('output:not(:empty)');
  const {x, y} = await page.locator('canvas').boundingBox();
  const result = async () => new Path(await page.textContent('output'));
  const pixel = (...point) => page.$eval('canvas', (canvas, at) => [...canvas.getContext('2d').getImageData(...at, 1, 1).data], point);
  const pull = async (from, to) => {
    await page.mouse.move(x + from[0], y + from[1]);
    await page.mouse.down();
    await page.mouse.move(x + to[0], y + to[1], {steps: 8});
    await page.mouse.up();
  };
  // The circle has its centre at (420, 190), and a radius of 130.
  assert.equal((await pixel(526, 92))[3], 0);
  await pull([512, 98], [536, 74]);
  close((await result()).nearest(560, 50).point, [536, 74], 0.5);
  close((await result()).nearest(420, 400).point, [420, 320], 0.5);
  assert.deepEqual(await pixel(526, 92), [0xbc, 0xd3, 0xf5, 255]);
  await pull([150, 190], [100, 190]);
  close((await result()).bounds()[0], 60, 0.2);
  await page.check('[value=subtract]');
  assert.deepEqual([(await result()).contains(100, 190), (await result()).contains(300, 190)], [true, false]);
  await page.click('#merge');
  await pull([100, 190], [120, 190]);
  close((await result()).bounds()[0], 80, 0.2);
  assert.deepEqual(errors, []);
});
