// tests/packages/check copies these tests beside the installed packages, and sets the environment.
import {execFileSync} from 'node:child_process';
import {existsSync, mkdtempSync, readFileSync} from 'node:fs';
import {createServer} from 'node:http';
import {gzipSync} from 'node:zlib';

import {chromium} from 'playwright-core';

export const {ROOT: root, NATIVE: nativePath} = process.env;
export const inter = '/usr/share/fonts/opentype/inter/Inter-Regular.otf';
export const interVariable = '/usr/share/fonts/truetype/inter-vf/Inter.var.ttf';
export const fixture = (name) => readFileSync(`${root}/fixtures/${name}`, 'utf8');
export const folder = () => mkdtempSync(`${process.cwd()}/work-`);

export const native = (words, input) =>
  execFileSync(nativePath, ['-q', ...words], {input, maxBuffer: 1 << 28, stdio: 'pipe'});

export const launch = () => chromium.launch({
  executablePath: execFileSync('sh', ['-c', 'command -v chromium'], {encoding: 'utf8'}).trim(),
  args: ['--disable-background-networking', '--disable-component-update', '--disable-quic'],
});

export async function served(t, site) {
  const types = {js: 'text/javascript', wasm: 'application/wasm'};
  const server = createServer(({url}, response) => {
    const file = site + (url === '/' ? '/index.html' : url);
    response.setHeader('Content-Type', types[file.split('.').pop()] ?? 'text/html');
    response.end(existsSync(file) ? readFileSync(file) : '');
  }).listen(0, '127.0.0.1');
  const browser = await launch(), page = await browser.newPage();
  t.after(() => Promise.all([browser.close(), server.close()]));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  return page;
}

// Of a file of the package and all that it imports, each gzipped by itself.
export function downloadSize(name, seen = new Set()) {
  if (seen.has(name)) return 0;
  seen.add(name);
  const bytes = readFileSync(`node_modules/conify/${name}`);
  const imports = [...bytes.toString('latin1').matchAll(/^(?:import|export) .* from '\.\/(.*)';$/gm)];
  return imports.reduce((sum, [, other]) => sum + downloadSize(other, seen), gzipSync(bytes).length);
}

// Moves a slider with the mouse, through these shares of its width.
export async function drag(page, slider, ...shares) {
  await slider.scrollIntoViewIfNeeded();
  const box = await slider.boundingBox(), x = (share) => box.x + 8 + share * (box.width - 16), y = box.y + box.height / 2;
  await page.mouse.move(x(await slider.evaluate((input) => input.value / input.max)), y);
  await page.mouse.down();
  for (const share of shares) await page.mouse.move(x(share), y, {steps: 12});
  // Where the thumb was grabbed counts too.
  const settledValue = () => slider.evaluate((input) => new Promise((resolve) => requestAnimationFrame(() => resolve(input.valueAsNumber))));
  const wanted = Math.round(shares.at(-1) * await slider.getAttribute('max'));
  for (let at = x(shares.at(-1)), value, tries = 0; (value = await settledValue()) !== wanted && tries < 60; ++tries)
    await page.mouse.move(at += Math.sign(wanted - value) / 2, y);
  await page.mouse.up();
}

// How far the shoulder of a quarter circle of radius 1 lies from its centre, after a factor.
export function shoulder(factor) {
  const lambda = factor * Math.SQRT1_2;
  return Math.SQRT1_2 * (1 + lambda / (1 + lambda));
}

// Runs in a page: the greatest distance of a path from a point, as the browser measures it.
export function reachOf([d, x, y]) {
  const path = document.createElementNS('http://www.w3.org/2000/svg', 'path');
  path.setAttribute('d', d);
  const length = path.getTotalLength();
  const points = Array.from({length: 801}, (_, i) => path.getPointAtLength(length * i / 800));
  return Math.max(...points.map((p) => Math.hypot(p.x - x, p.y - y)));
}
