'use strict';
// Photographs the example editor for the README. Usage: draw_editor.js CHROMIUM PACKAGE_FOLDER PICTURE
const {chromium} = require('playwright-core');

/** @type {(executablePath: string, folder: string, path: string) => Promise<void>} */
async function photograph(executablePath, folder, path) {
  const browser = await chromium.launch({executablePath, args: ['--disable-background-networking']});
  const page = await browser.newPage({viewport: {width: 800, height: 520}});
  // A page from a file may not import modules, so every request is answered from the folder.
  await page.route('**/*', (route) => route.fulfill({path: folder + new URL(route.request().url()).pathname}));
  await page.goto('http://localhost/example/index.html');
  await page.waitForSelector('output:not(:empty)');
  const {x, y} = await page.locator('canvas').boundingBox() ?? {x: 0, y: 0};
  await page.mouse.move(x + 512, y + 98);
  await page.mouse.down();
  await page.mouse.move(x + 536, y + 74);
  await page.screenshot({path});
  await browser.close();
}

photograph(process.argv[2], process.argv[3], process.argv[4]);
