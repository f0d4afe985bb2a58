import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {copyFileSync, readFileSync, writeFileSync} from 'node:fs';
import {createServer} from 'node:http';
import {dirname} from 'node:path';
import {after, test} from 'node:test';

import {drag, fixture, folder, inter, interVariable, launch, native, nativePath, root} from './common.mjs';

const browser = await launch();
after(() => browser.close());

async function open(t, viewport = {width: 1280, height: 800}) {
  const context = await browser.newContext({viewport, permissions: ['clipboard-read', 'clipboard-write']});
  const page = await context.newPage(), errors = [];
  page.on('pageerror', (error) => errors.push(error));
  t.after(() => context.close().then(() => assert.deepEqual(errors, [])));
  await page.goto(`file://${process.cwd()}/playground.html`);
  await settled(page);
  return page;
}

const settled = (page) => page.waitForSelector('#stage[aria-busy=false]');

// As the desktop hands files to the browser.
async function drop(page, ...files) {
  const session = await page.context().newCDPSession(page), count = await page.locator('#files option').count();
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', {type, x: 700, y: 400, data: {items: [], files, dragOperationsMask: 1}});
  await page.locator('#files option').nth(count).waitFor({state: 'attached'});
  await settled(page);
}

async function download(page, press = () => page.click('#download')) {
  const [file] = await Promise.all([page.waitForEvent('download'), press()]);
  return {name: file.suggestedFilename(), bytes: readFileSync(await file.path())};
}

async function runCopiedCommand(page, cwd) {
  await page.click('#copy');
  await page.getByText('Copied.').waitFor();
  const command = await page.evaluate(() => navigator.clipboard.readText());
  execFileSync('sh', ['-c', command], {cwd, stdio: 'pipe', env: {PATH: `${dirname(nativePath)}:${process.env.PATH}`}});
}

test('the sliders reshape a dropped file, and the command gives the download', async (t) => {
  const page = await open(t), work = folder(), name = "-it's <b>.svg";
  writeFileSync(`${work}/${name}`, fixture('passes/corners.svg'));
  await drop(page, `${work}/${name}`);
  assert.equal(await page.textContent('h1'), name);
  await page.check('#nodes');
  await page.check('#combs');
  const drawn = (side) => page.getAttribute(`#${side} .edge`, 'd'), before = await drawn('before'), seen = new Set([await drawn('after')]);
  for (const [id, share] of [['radius', 0.3], ['lambda', 0.7], ['tolerance', 0.8]]) {
    await drag(page, page.locator(`#${id}`), share);
    await settled(page);
    seen.add(await drawn('after'));
  }
  assert.equal(seen.size, 4);
  assert.equal(await drawn('before'), before);
  assert.equal(await page.locator('#after .nodes, #after .combs').count(), 2);
  const file = await download(page);
  assert.ok((await page.textContent('#bytes')).includes(`→ ${file.bytes.length.toLocaleString('en')} bytes`));
  await runCopiedCommand(page, work);
  assert.deepEqual(file.bytes, readFileSync(`${work}/-it's <b>-conify.svg`));
});

test('each control for regions changes the download as its command does', async (t) => {
  const page = await open(t), work = folder();
  writeFileSync(`${work}/a.svg`, fixture('regions/scribble.svg').toString().replace('</svg>', '<path d="M0 0H9V9H0ZM5 5H14V14H5Z"/></svg>'));
  await drop(page, `${work}/a.svg`);
  const seen = new Set([(await download(page)).bytes.toString()]);
  for (const change of [...['remove-overlaps', 'outline-strokes', 'flatten'].map((id) => () => page.check(`#${id}`)),
    () => drag(page, page.locator('#offset'), 0.7)]) {
    await change();
    await settled(page);
    const {bytes} = await download(page);
    await runCopiedCommand(page, work);
    assert.deepEqual(bytes, readFileSync(`${work}/a-conify.svg`));
    seen.add(bytes.toString());
  }
  assert.equal(seen.size, 5);
});

test('dropped icons are downloaded as a kit, and a dropped map keeps their codes', async (t) => {
  const page = await open(t), work = folder();
  await drop(page, ...['pie', 'spokes'].map((name) => `${root}/fixtures/joins/${name}.svg`));
  const unpacked = async () => {
    const {name, bytes} = await download(page, () => page.click('#download-kit'));
    writeFileSync(`${work}/${name}`, bytes);
    execFileSync('python3', ['-m', 'zipfile', '-e', `${work}/my-icons.zip`, work]);
    execFileSync('ots-sanitize', [`${work}/my-icons.woff2`]);
    return JSON.parse(readFileSync(`${work}/my-icons.json`));
  };
  assert.deepEqual(await unpacked(), {pie: 0xE000, spokes: 0xE001});
  writeFileSync(`${work}/old.json`, '{"pie": 60000}');
  await drop(page, `${work}/old.json`, `${root}/fixtures/joins/cap.svg`);
  assert.deepEqual(await unpacked(), {cap: 60001, pie: 60000, spokes: 60002});
});

test('typed text follows a drag, and the font is downloaded', async (t) => {
  const page = await open(t), work = folder();
  copyFileSync(inter, `${work}/Inter.otf`);
  await drop(page, `${work}/Inter.otf`);
  await page.fill('#text', 'Ode to 8');
  await settled(page);
  await page.evaluate(() => {
    window.views = new Set();
    new MutationObserver(() => window.views.add(document.getElementById('passes').textContent))
        .observe(document.getElementById('passes'), {childList: true});
  });
  await drag(page, page.locator('#lambda'), 0.3, 0.9, 0.75);
  await settled(page);
  assert.ok(await page.evaluate(() => window.views.size) > 2);
  assert.deepEqual((await download(page)).bytes, native([inter, '--text', 'Ode to 8', '--lambda', '4']));
  await page.selectOption('#format', 'ttf');
  const font = await download(page);
  assert.equal(font.name, 'Inter-conify.ttf');
  writeFileSync(`${work}/got.ttf`, font.bytes);
  execFileSync('ots-sanitize', [`${work}/got.ttf`]);
  await runCopiedCommand(page, work);
  assert.deepEqual(native([`${work}/got.ttf`, '--text', 'Ode']), native([`${work}/Inter-conify.ttf`, '--text', 'Ode']));
  assert.match(await page.textContent('#warnings'), /hinting/);
});

test('long work shows progress, and can be cancelled', async (t) => {
  const page = await open(t);
  await drop(page, interVariable);
  await page.selectOption('#format', 'axis');
  await page.click('#download');
  await page.waitForFunction(() => document.getElementById('progress').value > 0);
  await page.click('#cancel');
  await page.getByText('Cancelled.').waitFor();
  assert.ok(await page.isHidden('#work'));
  await page.selectOption('#format', 'svg');
  assert.equal((await download(page)).name, 'Inter.var-conify.svg');
});

test('a bad file says why', async (t) => {
  const page = await open(t), work = folder();
  writeFileSync(`${work}/bad.svg`, '<svg>\n<g>');
  await drop(page, `${work}/bad.svg`);
  assert.match(await page.textContent('#failure'), /^bad\.svg:\d+: /);
  await drop(page, inter);
  assert.equal(await page.textContent('#failure'), '');
});

test('thirty files start unchanged, show as a grid, and come in one zip', async (t) => {
  const page = await open(t), work = folder(), names = Array.from({length: 30}, (_, i) => `ü ${i}.svg`);
  const content = (i) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 99 99"><path d="M ${i}.000 50.000 A 20 20 0 1 1 50 90 Z"/></svg>`;
  names.forEach((name, i) => writeFileSync(`${work}/${name}`, content(i)));
  writeFileSync(`${work}/bad.svg`, '<svg>\n<g>');
  await drop(page, ...[...names, 'bad.svg'].map((name) => `${work}/${name}`));
  assert.equal(await page.textContent('#lambda-value'), '× 1');
  await page.selectOption('#curves', 'shortest');
  const wanted = names.map((_, i) => native(['-', '--curves', 'shortest'], content(i)));
  const total = (all) => all.reduce((sum, each) => sum + each.length, 0).toLocaleString('en');
  await page.getByText(`30 of 31 files: ${total(names.map((_, i) => content(i)))} bytes → ${total(wanted)} bytes`).waitFor();
  assert.match(await page.textContent('#total'), /gzipped [\d,]+ bytes → [\d,]+ bytes .* 1 failed/);
  assert.equal(await page.evaluate(async () => (await Promise.all([...document.querySelectorAll('#grid img')].map((image) => image.decode()))).length), 30);
  const file = await download(page);
  writeFileSync(`${work}/${file.name}`, file.bytes);
  execFileSync('python3', ['-m', 'zipfile', '--extract', file.name, 'got'], {cwd: work});
  assert.deepEqual(names.map((name) => readFileSync(`${work}/got/${name}`)), wanted);
  assert.match(await page.textContent('#status'), /^Downloaded 30 of 31 files/);
  assert.match(await page.textContent('#failed'), /^bad\.svg:\d+: /);
  assert.match(await page.textContent('#command'), /^conify 'ü 0.svg' .* -o out\/$/);
});

test('each file of a batch has its own scale, whichever is looked at', async (t) => {
  const page = await open(t), work = folder(), sides = [24, 1000];
  const content = (side) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${side} ${side}"><circle r="${side / 4}" cx="${side / 2}" cy="${side / 2}"/></svg>`;
  for (const side of sides) writeFileSync(`${work}/${side}.svg`, content(side));
  writeFileSync(`${work}/bad.svg`, '<svg>\n<g>');
  await drop(page, ...[...sides, 'bad'].map((name) => `${work}/${name}.svg`));
  await page.fill('#offset', '-50');
  await page.click('#grid button:has(b)');
  await settled(page);
  writeFileSync(`${work}/all.zip`, (await download(page)).bytes);
  execFileSync('python3', ['-m', 'zipfile', '--extract', 'all.zip', 'got'], {cwd: work});
  for (const side of sides) {
    const passes = `offset(distance=${-side / 20})`;
    assert.deepEqual(readFileSync(`${work}/got/${side}.svg`), native(['-', '--passes', passes, '--curves', 'quad'], content(side)));
    assert.ok((await page.textContent('#command')).includes(`conify ${side}.svg --passes '${passes}'`));
  }
});

test('two icons of one file name are both in the font', async (t) => {
  const page = await open(t), folders = [folder(), folder()];
  folders.forEach((each, i) => writeFileSync(`${each}/a.svg`, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle r="${5 + i}"/></svg>`));
  // Chromium would rename one itself if they were dropped together.
  for (const each of folders) await drop(page, `${each}/a.svg`);
  writeFileSync(`${folders[0]}/kit.zip`, (await download(page, () => page.click('#download-kit'))).bytes);
  const map = execFileSync('unzip', ['-p', 'kit.zip', '*.json'], {cwd: folders[0]});
  assert.deepEqual(Object.keys(JSON.parse(map)), ['a', 'a~2']);
  assert.match(await page.textContent('#warnings'), /Two icons are named a.svg/);
});

test('each axis has a slider, and a missing character is left out', async (t) => {
  const page = await open(t);
  await drop(page, interVariable);
  assert.deepEqual(await page.locator('#axes label').allTextContents(), ['Weight', 'Slant']);
  await page.fill('#text', 'O字g');
  await page.getByLabel('Weight').fill('700');
  await settled(page);
  assert.match(await page.textContent('#warnings'), /left out: 字/);
  assert.deepEqual((await download(page)).bytes, native([interVariable, '--text', 'Og', '--variation', 'wght=700']));
  await page.selectOption('#format', 'instance');
  assert.match(await page.textContent('#command'), /--variation wght=700,slnt=0 -o Inter.var-conify.woff2$/);
});

test("a dropped file's scripts never run, and its links are never fetched", async (t) => {
  const asked = [], server = createServer((request, response) => response.end(String(asked.push(request.url))));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  t.after(() => server.close());
  const page = await open(t), url = `http://127.0.0.1:${server.address().port}`, file = `${folder()}/links.svg`;
  const content = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 99 99" onload="top.ran = 1">
    <script>top.ran = 1</script><script href="${url}/s"/><style>@import url(${url}/i); circle {fill: url(${url}/f#a)}</style>
    <image href="${url}/p" width="9" height="9"/><use href="${url}/u#a"/><circle r="40" cx="50" cy="50"/>
    <foreignObject width="9" height="9"><img xmlns="http://www.w3.org/1999/xhtml" src="${url}/h" onerror="top.ran = 1"/></foreignObject>
    <circle id="&lt;img src=${url}/w onerror=top.ran=1>" r="9"><set attributeName="r" to="1"/></circle></svg>`;
  writeFileSync(file, content);
  await drop(page, file);
  assert.match(await page.textContent('#warnings'), /<img src=/);
  assert.ok((await download(page)).bytes.includes('<script>top.ran = 1</script>'));
  assert.deepEqual([await page.evaluate(() => window.ran), asked], [undefined, []]);
  // Opened by itself the file does both, so this test can tell.
  await page.goto(`file://${file}`);
  assert.ok(await page.evaluate(() => window.ran) && asked.length > 0);
});

test('it works by keyboard alone', async (t) => {
  const page = await open(t);
  const tabTo = async (id) => {
    for (let presses = 0; await page.evaluate(() => document.activeElement.id) !== id; ++presses) {
      assert.ok(presses < 40, id);
      await page.keyboard.press('Tab');
    }
  };
  await tabTo('files');
  await page.keyboard.press('End');
  await tabTo('lambda');
  await page.keyboard.press('Home');
  await settled(page);
  await tabTo('download');
  assert.deepEqual((await download(page, () => page.keyboard.press('Enter'))).bytes, native([`${root}/fixtures/shapes.svg`, '--lambda', '0']));
  await tabTo('overlay');
  const left = () => page.evaluate(() => document.querySelector('#overlay .edge').getBBox().x), before = await left();
  await page.keyboard.press('Shift+ArrowRight');
  assert.equal(Math.round(before - await left()), 40);
});

for (const viewport of [{width: 1280, height: 800}, {width: 390, height: 844}]) {
  test(`at ${viewport.width} pixels, the slider and the result are both in view`, async (t) => {
    const page = await open(t, viewport);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth) <= viewport.width);
    for (const id of ['lambda', 'before', 'after']) {
      const box = await page.locator(`#${id}`).boundingBox();
      assert.ok(box.y + box.height <= viewport.height && box.width > 150, id);
    }
  });
}
