// The built workbench in real Chromium, on a service of the test's own.
import { join } from 'node:path';
import axe from 'axe-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { writeBook } from '../../../src/book/files/directory.js';
import { sealBook } from '../../../src/book/seal.js';
import { chromiumPath, DESKTOP, launchChromium } from '../../support/chromium.js';
import { lacks } from '../../support/environment.js';
import { scratchFolder } from '../../support/scratch.js';
import { spawnService } from '../../support/service-process.js';

const WAIT_MS = 40_000;
export const PASSWORD = 'a long pass phrase';

export const lacksChromium = () => lacks('Chromium (on PATH, or RATEBOOK_CHROMIUM)', chromiumPath);

let launched;
afterAll(async () => (await launched)?.close());

/** Serves `book`, or the examples. With no `users` it is in local use. */
export async function serve({ book, users = [], args = [] } = {}) {
  const folder = scratchFolder();
  if (book) await writeBook(sealBook(book), join(folder, 'book'));
  const service = await spawnService([
    '--db',
    join(folder, 'quotes.db'),
    ...(book ? ['--book', join(folder, 'book')] : []),
    ...args,
  ]);
  onTestFinished(() => service.stop());
  let headers = {};
  for (const user of users.length > 0 ? [{ name: 'admin', roles: ['administrator'] }, ...users] : []) {
    expect((await service.send('POST', '/v1/users', { ...user, password: PASSWORD }, headers)).status).toBe(
      201,
    );
    if (user.name !== 'admin') continue;
    const session = await service.send('POST', '/v1/session', { name: 'admin', password: PASSWORD });
    headers = {
      cookie: session.headers.get('set-cookie').split(';')[0],
      'x-csrf-token': session.body.csrfToken,
    };
  }
  return service;
}

/**
 * A page at 1280 px. The test fails on any console error. Chromium logs each refused request as one, so
 * the statuses that a test provokes are named in `refusals`.
 */
export async function open(service, { user, at = '', refusals = [] } = {}) {
  const browser = await (launched ??= launchChromium());
  const context = await browser.newContext(DESKTOP);
  context.setDefaultTimeout(WAIT_MS);
  const page = await context.newPage();
  const errors = [];
  const expected = [...refusals, ...(user ? [401] : [])];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => {
    const isExpected = expected.some((status) =>
      new RegExp(`^Failed to load resource.*${status}`).test(message.text()),
    );
    if (message.type() === 'error' && !isExpected) errors.push(message.text());
  });
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  await page.goto(`${service.url}/${at}`);
  const desk = deskOf(page);
  if (user) await desk.signIn(user);
  return desk;
}

function deskOf(page) {
  const role = (kind, name, within = page) => within.getByRole(kind, { name, exact: true });
  const dialog = page.getByRole('dialog');
  const desk = {
    page,
    dialog,
    role,
    field: (label) => page.getByLabel(label, { exact: true }).filter({ visible: true }),
    press: (name) => role('button', name).click(),
    follow: (name) => role('link', name).click(),
    tab: (name) => page.getByRole('tab', { name }).click(),
    sees: (text) => page.getByText(text).filter({ visible: true }).first().waitFor(),
    cell: (grid, row, column) =>
      role('grid', grid)
        .locator(`[aria-rowindex="${row + 1}"] [role=gridcell]`)
        .nth(column - 1),

    async signIn(name) {
      await desk.field('Name').fill(name);
      await desk.field('Password').fill(PASSWORD);
      await desk.press('Sign in');
      await role('button', 'Sign out').waitFor();
    },

    /** Submits the dialog that is open, and waits for it to go. */
    async confirm(name) {
      await role('button', name, dialog).click();
      await dialog.waitFor({ state: 'hidden' });
    },

    async step(name, fields = {}) {
      await desk.press(`${name}…`);
      for (const [label, value] of Object.entries(fields)) await desk.field(label).fill(value);
      await desk.confirm(name);
    },

    async choose(button, name, text) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), desk.press(button)]);
      await chooser.setFiles(
        text === undefined ? name : { name, mimeType: 'text/plain', buffer: Buffer.from(text) },
      );
    },

    async paste(text) {
      await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      await page.keyboard.press('ControlOrMeta+V');
    },

    /** Waits for the premium that the page shows as current. */
    hasPremium: (premium) =>
      expect
        .poll(() => page.locator('[data-price=current] output').allTextContents(), { timeout: WAIT_MS })
        .toEqual([premium]),

    async isAccessible() {
      await page.locator('.loading, [data-price=outdated]').first().waitFor({ state: 'detached' });
      await page.evaluate(axe.source);
      async function seriousFaults() {
        const { violations } = await page.evaluate(() =>
          globalThis.axe.run({ iframes: false, resultTypes: ['violations'] }),
        );
        const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
        return serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
      }
      // A part of the page is dimmed for as long as it is being refreshed.
      await expect.poll(seriousFaults, { timeout: WAIT_MS }).toEqual([]);
      // Nothing may be out of sight at this width.
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(1280);
    },
  };
  return desk;
}
