import { describe, expect, test } from 'vitest';
import { asCsv, simulateClaims, vanPolicies } from '../../support/claims-simulation.js';
import { evenVans } from '../../support/even-vans.js';
import { lacksChromium, open, serve } from './workbench.js';

async function bindAll(service, risks) {
  const policies = [];
  for (const risk of risks) {
    let quote = (await service.send('POST', '/v1/quotes', risk)).body;
    for (const step of ['offer', 'bind'])
      quote = (await service.send('POST', `/v1/quotes/${quote.id}/${step}`, { revision: quote.revision }))
        .body;
    policies.push(quote);
  }
  return policies;
}

describe.skipIf(lacksChromium())('in a browser', () => {
  test('the monitor flags a drift that is planted in one class, and not an unbiased book', async () => {
    const service = await serve({ book: evenVans({ referrals: [] }) });
    const policies = await bindAll(service, vanPolicies(45, 200));
    const desk = await open(service, { at: '#/monitor' });
    await desk.sees('No claims to compare yet');
    const findings = () => desk.role('region', 'Findings').innerText();
    async function load(name, rows) {
      await desk.choose('Load a claims listing…', name, asCsv(rows));
      await desk.field('Figures as at').fill('2027-12-31');
      await desk.field('This listing is complete: drop claims that appear only in earlier listings').check();
      await desk.confirm(`Import ${rows.length.toLocaleString('en')} rows`);
      await desk.sees(`${name}: `);
    }

    const stray = { Policy: 'Q-009999', Claim: 'X1', Date: '2027-06-01', Incurred: 123 };
    await load('unbiased.csv', [...simulateClaims(policies), stray]);
    await desk.sees('No bound policy has this reference.');
    await expect.poll(findings, { timeout: 20_000 }).toContain('There is no significant drift');
    await desk.isAccessible();

    await load('drifting.csv', simulateClaims(policies, { more: { B: 1.5 } }));
    await desk.sees('The book is drifting: 1 difference is too large to be due to chance.');
    expect(await findings()).toMatch(
      /Area "B": there are more claims than expected\. The number is \d+ against 450,/,
    );
    const rows = await desk.role('table', 'By Area').locator('tbody tr').allInnerTexts();
    expect(rows.map((row) => row.includes('Drifting'))).toEqual([false, true, false]);
    await desk.isAccessible();

    await desk.press('Withdraw: drifting.csv, 31 Dec 2027');
    await desk.confirm('Withdraw');
    await desk.sees('There is no significant drift');
  });
});
