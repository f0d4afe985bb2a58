/* global fake */
import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {after, test} from 'node:test';

import {drag, launch, reachOf, shoulder} from './common.mjs';

const browser = await launch();
after(() => browser.close());
const packaged = (name) => readFileSync(`conify-figma/${name}`, 'utf8');
const manifest = JSON.parse(packaged('manifest.json'));

// A circle of radius 40, turned about its centre at 100, 100, and an arch, whose bounds lambda moves.
async function open(t) {
  const page = await browser.newPage();
  t.after(() => page.close());
  await page.setContent('<svg height="1"><path id="probe"/></svg><iframe sandbox="allow-scripts" width="280" height="230"></iframe>');
  await page.addScriptTag({path: 'figma_model.js'});
  await page.evaluate(([code, html]) => {
    const k = 22.0914, circle = `M 40 0 C 40 ${k} ${k} 40 0 40 C -${k} 40 -40 ${k} -40 0 C -40 -${k} -${k} -40 0 -40 C ${k} -40 40 -${k} 40 0 Z`;
    const turned = [[0.6, -0.8, 100], [0.8, 0.6, 100]];
    const shapes = [new fake.Vector('Circle', circle, turned), new fake.Vector('Arch', 'M 0 0 C -30 -10 -30 -50 40 -60 Z', turned)];
    const painted = new fake.Vector('<b>Painted', circle, turned, {vectorNetwork: {vertices: [], regions: [{fills: [{type: 'SOLID'}]}]}});
    fake.select({type: 'GROUP', visible: true, children: [...shapes, painted, {type: 'TEXT', name: 'Title', visible: true}]});
    fake.start(code, html);
  }, [packaged(manifest.main), packaged(manifest.ui)]);
  const panel = page.frameLocator('iframe');
  await panel.getByText('2 vectors').waitFor();
  const drawn = () => page.evaluate(() => fake.nodes.map(fake.drawn));
  const step = async (act) => {
    const steps = await page.evaluate(() => fake.history.length);
    await act();
    await page.waitForFunction((count) => fake.history.length > count, steps);
    assert.equal(await page.evaluate(() => fake.history.length), steps + 1);
    return drawn();
  };
  return {page, panel, drawn, step, slide: (...shares) => step(() => drag(page, panel.locator('#lambda'), ...shares))};
}

test('the slider reshapes without compounding or drifting', async (t) => {
  const {page, panel, drawn, step, slide} = await open(t), original = await drawn();
  const direct = await slide(0.75);
  assert.equal(await panel.locator('#value').textContent(), '× 4');
  assert.ok(Math.abs(await page.evaluate(reachOf, [direct[0], 100, 100]) - 40 * shoulder(4)) < 0.06);
  assert.match(direct[1], /^M 100.000 100.000 /);
  await slide(0.1, 1, 0.3);
  await page.evaluate(() => fake.select(...fake.nodes));
  assert.deepEqual(await slide(0.75), direct);
  assert.deepEqual(await step(() => panel.locator('#reset').click()), original);
  assert.deepEqual(await page.evaluate(() => fake.nodes.map((node) => node.getPluginData('conify'))), ['', '', '']);
});

test('a handle follows the lens that it is on, unless that is switched off', async (t) => {
  const {page, panel, step, slide} = await open(t), onCircle = 40 * Math.SQRT1_2;
  await page.evaluate((at) => {
    fake.select(fake.nodes[0], new fake.Vector('Handle', 'M 0 0 L 40 40', [[1, 0, 100 + at], [0, 1, 100 + at]]));
  }, onCircle);
  await panel.locator('li').first().waitFor({state: 'detached'});
  const start = (drawn) => Number(drawn[3].split(' ')[1]) - 100;
  // The shoulder lies lambda / (1 + lambda) of the way from the chord to the corner.
  assert.ok(Math.abs(start(await slide(0.75)) - 40 * (1 + 2 ** 1.5 / (1 + 2 ** 1.5)) / 2) < 0.06);
  assert.ok(Math.abs(start(await step(() => panel.locator('#keep-joins').uncheck())) - onCircle) < 0.01);
});

test('a record of 1.1.0 opens as it was made, without joins kept', async (t) => {
  const {page, panel, drawn, slide, step} = await open(t);
  await step(() => panel.locator('#keep-joins').uncheck());
  const made = await slide(0.75);
  await page.evaluate(() => {
    for (const node of fake.nodes.slice(0, 2))
      node.setPluginData('conify', JSON.stringify({...JSON.parse(node.getPluginData('conify')), settings: {lambda: 2, keepStrokes: false}}));
    fake.select(...fake.nodes);
  });
  await panel.getByText('× 2', {exact: true}).waitFor();
  assert.equal(await panel.locator('#keep-joins').isChecked(), false);
  assert.deepEqual(await drawn(), made);
});

test('a drag is one step of undo, and the slider follows that', async (t) => {
  const {page, panel, drawn, slide} = await open(t), first = await slide(0.625);
  await slide(0.2, 0.9);
  await page.evaluate(() => fake.undo());
  await panel.getByText('× 2', {exact: true}).waitFor();
  assert.deepEqual(await drawn(), first);
});

test('an edit becomes the new original', async (t) => {
  const {page, panel, drawn, slide} = await open(t);
  await slide(0.75);
  await page.evaluate(() => void (fake.nodes[0].vectorPaths = [{windingRule: 'NONZERO', data: 'M 0 0 L 9 0 L 0 9 Z'}]));
  await panel.getByText('× 1', {exact: true}).waitFor();
  const edited = await drawn();
  assert.equal((await slide(0.9))[0], edited[0]);
});

test('caps, joins and the corner radius stay', async (t) => {
  const {page, slide} = await open(t), style = {strokeCap: 'ROUND', strokeJoin: 'BEVEL', cornerRadius: 3};
  await page.evaluate((given) => void Object.assign(fake.nodes[1], given), style);
  await slide(0.75);
  assert.deepEqual(await page.evaluate((keys) => keys.map((key) => fake.nodes[1][key]), Object.keys(style)), Object.values(style));
});

test('a layer inside an instance says where to edit it', async (t) => {
  const {page, panel} = await open(t);
  await page.evaluate(() => {
    fake.nodes[0].parent = {type: 'GROUP', parent: {type: 'INSTANCE'}};
    fake.select(fake.nodes[0]);
  });
  await panel.getByText('Circle: Figma cannot reshape an instance; edit the main component').waitFor();
});

test('the model refuses a script that Figma refuses', async (t) => {
  const {page} = await open(t);
  await assert.rejects(page.evaluate(() => fake.start("/** @type {import('x').Y} */", '')), /rejected/);
});

test('what cannot be reshaped is named and stays', async (t) => {
  const {page, panel, drawn, slide} = await open(t), original = await drawn();
  assert.equal((await slide(0.9))[2], original[2]);
  assert.deepEqual(await panel.locator('li').allTextContents(),
      ['<b>Painted: its regions have fills of their own', 'Title: it is no vector; flatten it first']);
  await page.evaluate(() => fake.select());
  await panel.getByText('Select vectors').waitFor();
  assert.ok(await panel.locator('#lambda').isDisabled());
  assert.match(packaged('NOTICES.txt'), /FriBidi/);
});
