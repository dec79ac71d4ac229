import { expect, test } from 'vitest';
import { claimJob, finishJob, readJob } from '../../src/store/jobs.js';
import { onEachDatabase } from '../support/databases.js';
import { fleet, vanModel, vans } from '../support/vans.js';
import { openService, refused } from './harness.js';

async function finished(client, params) {
  const read = () => client.get('getJob', { params });
  await expect.poll(async () => (await read()).finishedAt, { timeout: 90_000, interval: 100 }).not.toBeNull();
  return read();
}

const run = async (client, body) => finished(client, await client.get('createJob', { body }));

async function modelJob(client, kind, model) {
  return { kind, uploads: [(await client.upload(vanModel(model))).id], model: 'model.yaml' };
}

onEachDatabase((newDatabase) => {
  test('a refresh gives reports and a draft, which prices once it is approved and published', async () => {
    const { actuary, senior } = await openService(newDatabase(), { staff: true });
    const job = await run(actuary, await modelJob(actuary, 'refresh'));
    expect(job).toMatchObject({ status: 'succeeded', errors: [], progress: { done: 1 } });
    expect(job.result.reports.map(({ name }) => name)).toEqual(['fit', 'backtest', 'impact']);
    const report = await senior.send('jobReport', { params: { id: job.id, name: 'impact' } });
    expect(report.headers['content-security-policy']).toMatch(/^sandbox;/);
    expect(String(report.body)).toContain(job.result.book.version);

    const params = job.result.book;
    expect(await actuary.get('getBook', { params })).toMatchObject({
      status: 'draft',
      job: job.id,
      createdBy: 'actuary',
    });
    await senior.get('approveBook', { params });
    await actuary.get('publishBook', { params, body: { effective: '2027-01-01' } });
    // In the data, a van in area A has a claim of 5,000 one year in ten.
    expect((await senior.get('price', { body: fleet() })).premium.technical).toBe(5040 / 0.64);
  });

  test('whoever approves a draft sees the gates that it failed, and likely mistakes', async () => {
    const { local } = await openService(newDatabase());
    const gates = { change: { max: 0.01 } };
    const job = await run(local, await modelJob(local, 'refresh', { refresh: { gates } }));
    expect((await local.get('getBook', { params: job.result.book })).warnings).toEqual([
      expect.stringMatching(/^It failed a gate/),
    ]);
    const params = await local.get('createBook', {
      body: { content: vans({ areas: { A: 1, B: 115, C: 2 } }) },
    });
    expect((await local.get('getBook', { params })).warnings).toEqual([expect.stringMatching(/by 115/)]);
  });

  test('runs a fit, a back-test, an impact and a study', async () => {
    const { local } = await openService(newDatabase());
    const fit = await modelJob(local, 'fit');
    expect((await run(local, fit)).result.figures.perils.all).toMatchObject({
      exposure: 800,
      claimCount: 120,
    });
    const backtest = await run(local, { ...fit, kind: 'backtest', holdout: '2025' });
    expect(backtest.result.figures).toMatchObject({ holdouts: ['2025'], accounts: 20 });

    const { version: from } = await local.get('bookInForce', { params: { name: 'vans' } });
    const { version: to } = await local.get('createBook', {
      body: { content: vans({ pricing: { commission: 0 } }) },
    });
    const impact = {
      kind: 'impact',
      uploads: fit.uploads,
      portfolio: 'data/policies.csv',
      book: 'vans',
      from,
      to,
    };
    expect((await run(local, impact)).result.figures.change).toBeCloseTo(-0.2, 9);

    const text = 'method: paid-to-paid\nhistory: { file: years.csv }\ncaseReserve: 10000\nibnr: 4000';
    const years = await local.upload({ 'years.csv': 'year,paidExpense,paidClaims\n2025,600,8000' });
    const study = await run(local, { kind: 'study', uploads: [years.id], text });
    // 600 ÷ 8,000, on the IBNR and half the case reserves.
    expect(study.result.figures.reserve).toBeCloseTo(0.075 * 9000, 9);
    expect((await local.get('jobWorkbook', { params: study })).subarray(0, 2).toString()).toBe('PK');
  });

  test('a model can name no file but an uploaded one', async () => {
    const { local } = await openService(newDatabase());
    for (const file of [import.meta.filename, '../policies.csv']) {
      const job = await run(
        local,
        await modelJob(local, 'fit', { policies: { file, claimCount: 'N', claimAmount: 'X' } }),
      );
      expect(job).toMatchObject({
        status: 'failed',
        errors: [{ message: expect.stringContaining('not among the uploaded files') }],
      });
    }
    const body = { ...(await modelJob(local, 'fit')), model: 'modle.yaml' };
    expect(await local.send('createJob', { body })).toMatchObject(refused(400, 'Did you mean "model.yaml"'));
  });

  test('a cancelled job leaves no draft, even if its runner goes on to finish', async () => {
    const { local, db } = await openService(newDatabase(), { jobs: false, books: [] });
    const params = await local.get('createJob', { body: await modelJob(local, 'fit') });
    const held = await claimJob(db);
    await local.get('cancelJob', { params });
    await finishJob(db, held, {
      exhibits: [],
      figures: {},
      warnings: [],
      reports: [],
      draft: { ...vans(), version: 'x' },
    });
    expect(await local.get('getJob', { params })).toMatchObject({ status: 'cancelled', result: null });
    expect((await local.get('listBooks')).items).toEqual([]);
    expect((await local.send('cancelJob', { params })).status).toBe(409);
  });

  test('a job that is running when its instance stops is finished by the next', async () => {
    const location = await newDatabase();
    const first = await openService(location);
    const params = await first.local.get('createJob', { body: await modelJob(first.local, 'refresh') });
    const status = async () => (await readJob(first.db, params.id)).status;
    await expect.poll(status, { timeout: 30_000, interval: 5 }).toBe('running');
    await first.app.close();
    expect(await status()).toBe('queued');
    expect((await finished((await openService(location)).local, params)).status).toBe('succeeded');
  });

  test('one runner gets a job, and a job that has killed three is given up', async () => {
    const location = await newDatabase();
    const { local, db } = await openService(location, { jobs: false });
    const params = await local.get('createJob', { body: await modelJob(local, 'fit') });
    for (const attempt of [1, 2, 3]) {
      const claims = await Promise.all([claimJob(db), claimJob(db), claimJob(db)]);
      expect(claims.filter(Boolean)).toMatchObject([{ attempt }]);
      await db.updateTable('jobs').set({ leaseUntil: '2020-01-01' }).execute();
    }
    const { errors } = await finished((await openService(location)).local, params);
    expect(errors[0].message).toContain('stopped unexpectedly 3 times');
  });
});
