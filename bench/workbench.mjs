// The workbench with a large schedule, in Chromium, on the example fleet book: node bench/workbench.mjs [rows]
/* global document, requestAnimationFrame */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from 'simple-statistics';
import { DESKTOP, launchChromium } from '../test/support/chromium.js';
import { spawnService } from '../test/support/service-process.js';

const rows = Number(process.argv[2] ?? 5000);
const ROUNDS = 15;
const TYPES = ['Car', 'Van', 'Light goods', 'Heavy goods'];
const AREAS = ['Rural', 'Town', 'City'];
const schedule = Array.from({ length: rows }, (_, at) =>
  [`V${at}`, 1, TYPES[at % 4], 'Haulage', 'Comprehensive', AREAS[at % 3]].join('\t'),
).join('\n');

const folder = mkdtempSync(join(tmpdir(), 'ratebook-'));
const service = await spawnService(['--db', join(folder, 'quotes.db')]);
const browser = await launchChromium();
try {
  const page = await browser.newPage(DESKTOP);
  const painted = () =>
    page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  const priced = () => page.waitForFunction(() => document.querySelector('[data-price=current]'));
  async function timed(key, ...stages) {
    const start = performance.now();
    await page.keyboard.press(key);
    const times = [];
    for (const stage of stages) times.push(await stage().then(() => Math.round(performance.now() - start)));
    return times;
  }

  await page.goto(service.url);
  await page.getByRole('gridcell').first().click();
  await page.evaluate((text) => navigator.clipboard.writeText(text), schedule);
  const [pasteToScreen, pasteToPrice] = await timed('ControlOrMeta+V', painted, priced);
  await page.keyboard.press('ArrowRight');
  const [typing, paging] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    typing.push(await timed('2', painted, priced));
    await page.keyboard.press('Enter');
    paging.push(await timed('PageDown', painted));
  }
  const middle = (rounds, stage) => median(rounds.map((times) => times[stage]));
  const milliseconds = {
    pasteToScreen,
    pasteToPrice,
    keyToScreen: middle(typing, 0),
    keyToPrice: middle(typing, 1),
    pageDown: middle(paging, 0),
  };
  console.log(JSON.stringify({ rows, milliseconds }, null, 2));
} finally {
  await browser.close();
  await service.stop();
  rmSync(folder, { recursive: true });
}
