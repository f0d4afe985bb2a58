'use strict';
// Photographs the playground for the README. Usage: draw_playground.js CHROMIUM PAGE PICTURE
const {chromium} = require('playwright-core');

/** @type {(executablePath: string, file: string, path: string) => Promise<void>} */
async function photograph(executablePath, file, path) {
  const browser = await chromium.launch({executablePath, args: ['--disable-background-networking']});
  const page = await browser.newPage({viewport: {width: 1180, height: 740}});
  const settled = () => page.waitForSelector('#stage[aria-busy=false]');
  await page.goto(`file://${file}`);
  await settled();
  await page.selectOption('#files', 'Sample: Inter-Regular.otf');
  await page.fill('#text', 'Conic Og8');
  await page.fill('#lambda', '140');
  await page.check('#nodes');
  await settled();
  await page.screenshot({path});
  await browser.close();
}

photograph(process.argv[2], process.argv[3], process.argv[4]);
