// On this book a van adds 625 in area A and 937.50 in B, and the policy adds 62.50.
import { describe, expect, test } from 'vitest';
import { toDraft } from '../../../src/web/draft/convert.js';
import { vans } from '../../support/vans.js';
import { fullRisk } from '../full-risk.js';
import { lacksChromium, open, serve } from './workbench.js';

const leavesOf = (value) => (typeof value === 'object' ? Object.values(value).flatMap(leavesOf) : [value]);

describe.skipIf(lacksChromium())('entering a risk', { timeout: 300_000 }, () => {
  test('can be done from the keyboard alone', async () => {
    const desk = await open(await serve({ book: vans() }), { at: '#/new' });
    const { keyboard } = desk.page;
    async function tabTo(control, key = 'Tab') {
      await control.waitFor();
      for (
        let presses = 0;
        !(await control.evaluate((element) => element === document.activeElement));
        presses++
      ) {
        expect(presses).toBeLessThan(40);
        await keyboard.press(key);
      }
    }
    const press = async (...keys) => {
      for (const key of keys) await keyboard.press(key);
    };

    await tabTo(desk.role('grid', 'Schedule'));
    await press('V', '1', 'Tab', '4', 'Tab', 'a', 'Tab', 'V', '2', 'Tab', '2', 'Tab', 'b', 'Enter');
    await desk.hasPremium('£4,437.50');
    await press('ArrowUp', 'x', 'Escape', 'ControlOrMeta+d');
    await desk.hasPremium('£3,812.50');
    await press('ControlOrMeta+z');
    await desk.hasPremium('£4,437.50');
    await press('Home', 'Shift+End', 'ControlOrMeta+c', 'ArrowDown', 'Home', 'ControlOrMeta+v');
    await desk.hasPremium('£6,312.50');
    await press('ControlOrMeta+Home', 'ControlOrMeta+Delete');
    await desk.hasPremium('£3,812.50');

    await press('Escape');
    await tabTo(desk.role('button', 'Save'), 'Shift+Tab');
    await press('Enter');
    await tabTo(desk.role('button', 'Offer…'));
    await press('Enter');
    await tabTo(desk.role('button', 'Offer', desk.dialog));
    await press('Enter');
    await desk.sees('Offered by');
  });

  test('holds 5,000 vehicles, through a reload', async () => {
    const desk = await open(await serve({ book: vans() }), { at: '#/new' });
    await desk.cell('Schedule', 1, 1).click();
    await desk.paste(Array.from({ length: 5000 }, (_, at) => `V${at + 1}\t1\tA`).join('\r\n'));
    await desk.hasPremium('£3,125,062.50');
    expect(await desk.page.getByRole('row').count()).toBeLessThan(50);

    for (const key of ['ControlOrMeta+End', 'ArrowUp', 'B']) await desk.page.keyboard.press(key);
    await desk.page.reload();
    await desk.hasPremium('£3,125,375.00');
    await desk.follow('Quotes');
    await desk.role('cell', '5,000 rows').waitFor();
  });

  test('sends a pasted table with headings to be matched', async () => {
    const desk = await open(await serve({ book: vans() }), { at: '#/new' });
    await desk.cell('Schedule', 1, 1).click();
    await desk.paste('Area\tColour\tQuantity\nB\tRed\t2\nA\tBlue\t1\n');
    await desk.confirm('Import 2 rows');
    await desk.hasPremium('£2,562.50');
  });

  test('reads a dropped schedule, and fills a block from the levels on offer', async () => {
    const desk = await open(await serve({ book: vans() }), { at: '#/new' });
    const dataTransfer = await desk.page.evaluateHandle(() => {
      const dropped = new DataTransfer();
      dropped.items.add(new File(['Registration;Area\nV1;A\nV2;A\nV3;A\n'], 'vans.csv'));
      return dropped;
    });
    await desk.role('grid', 'Schedule').dispatchEvent('drop', { dataTransfer });
    await desk.confirm('Import 3 rows');
    await desk.hasPremium('£1,937.50');
    await desk.cell('Schedule', 2, 3).click();
    await desk.cell('Schedule', 3, 3).click({ modifiers: ['Shift'] });
    await desk.press('B');
    await desk.hasPremium('£2,562.50');
  });

  test('shows every value that a risk can hold', async () => {
    const { factors, perils } = vans();
    const book = vans({
      factors: { ...factors, Age: { kind: 'number' } },
      perils: { damage: perils.all, injury: perils.all },
    });
    const desk = await open(await serve({ book }), { at: '#/new', refusals: [400] });
    const { page } = desk;
    await desk.field('Account').fill('To be replaced');
    await page.waitForFunction(() => localStorage.length === 1);
    await page.evaluate(
      (draft) => localStorage.setItem(localStorage.key(0), JSON.stringify({ draft })),
      toDraft(fullRisk),
    );
    await page.reload();

    const shown = new Set();
    async function look() {
      const texts = await page
        .locator('input, select, [role=gridcell], .notice p')
        .evaluateAll((all) => all.map((each) => each.value ?? each.textContent));
      for (const text of texts) shown.add(text).add(text.replace(/[,%]/g, '').replace('−', '-'));
    }
    const visits = {
      Risk: [],
      Experience: [/^Period 3/],
      Cover: [],
      Negotiate: [/terms of Option 1/, /terms of Option 2/],
    };
    for (const [tab, dialogs] of Object.entries(visits)) {
      await desk.tab(tab);
      await look();
      for (const name of dialogs) {
        await page.getByRole('button', { name }).click();
        await look();
        await desk.isAccessible();
        await desk.confirm('Close');
      }
    }
    const asShown = (text) =>
      /^\d{4}-/.test(text)
        ? new Date(text).toUTCString().slice(5, 16).replace(/^0/, '')
        : text.replace(/^true$/, 'yes');
    expect(
      leavesOf(toDraft(fullRisk))
        .map(asShown)
        .filter((text) => !shown.has(text)),
    ).toEqual([]);
  });

  test('loads the example fleet', async () => {
    const service = await serve();
    const desk = await open(service, { at: '#/new' });
    await desk.press('Load an example');
    const { body: risk } = await service.send('GET', '/v1/books/fleet/examples/fleet-150');
    const { body: quote } = await service.send('POST', '/v1/price', risk);
    expect(quote.exposure).toBe(150);
    await desk.hasPremium(
      quote.premium.quoted.toLocaleString('en-GB', { style: 'currency', currency: 'GBP' }),
    );
    await desk.tab('Why this price');
    await desk.sees(quote.experience[0].explanation);
    await desk.isAccessible();
    await desk.page.goto(`${service.url}/#/books/fleet?tab=assumptions`);
    await desk.sees('Referral rules');
    await desk.isAccessible();
  });
});
