import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { newSqlite } from '../support/databases.js';
import { vanFiles } from '../support/van-files.js';
import { openService, refused } from './harness.js';

const names = { name: 'vans', currency: 'GBP', policies: 'policies.csv', claims: 'claims.csv' };

async function withFiles(files) {
  const service = await openService(newSqlite(), { staff: true, books: [], jobs: false });
  return { ...service, uploads: [(await service.actuary.upload(files)).id] };
}

test('drafts a model, and sets out its data by each factor', async () => {
  const { actuary, junior, uploads } = await withFiles(vanFiles());
  const { text } = await actuary.get('draftModel', { body: { uploads, ...names } });
  expect(parse(text)).toMatchObject({
    policies: { derive: { Years: 'Days / 365' } },
    frequency: { terms: 'auto' },
  });
  const { summary } = await actuary.get('modelData', { body: { uploads, text } });
  expect(summary.total).toMatchObject({ exposure: 1600, claimCount: 240, claimAmount: 240 * 5000 });
  expect(summary.factors[0]).toMatchObject({
    name: 'Area',
    levels: [
      { label: 'A', exposure: 800, frequency: 0.1, severity: 5000, purePremium: 500 },
      { label: 'B', exposure: 800, frequency: 0.2, severity: 5000, purePremium: 1000 },
    ],
  });
  expect((await junior.send('modelData', { body: { uploads, text } })).status).toBe(403);
});

test('files with no heading in common still give a draft, and their columns', async () => {
  const { actuary, uploads } = await withFiles(vanFiles({ claimKey: 'Contract' }));
  const { text, warnings } = await actuary.get('draftModel', { body: { uploads, ...names } });
  expect(parse(text).claims).toEqual({ file: 'claims.csv' });
  expect(warnings).toEqual([expect.stringMatching(/cannot be joined to policies\. Say below/)]);
  expect(
    await actuary.get('modelColumns', { body: { uploads, table: { file: 'claims.csv' } } }),
  ).toMatchObject({
    rows: 240,
    columns: [
      { name: 'Contract', type: 'text', distinct: 240 },
      { name: 'Incurred', type: 'number', distinct: 2, blanks: 0 },
    ],
  });
  expect(
    await actuary.send('draftModel', { body: { uploads, ...names, claims: 'other.csv' } }),
  ).toMatchObject(refused(400, 'not among the uploaded files'));
});

test('a number is charted in bands with its blanks apart, and very many levels are gathered up', async () => {
  const rows = Array.from({ length: 40 }, (_, at) => `${at < 4 ? '' : at},T${at},${at < 24 ? 2 : 1},100`);
  const { actuary, uploads } = await withFiles({
    'data/rows.csv': ['Age,Town,Years,Cost', ...rows].join('\n'),
  });
  const text = stringify({
    ...{
      name: 'vans',
      currency: 'GBP',
      policies: { file: 'rows.csv', exposure: 'Years', claimAmount: 'Cost' },
    },
    factors: { Age: { bands: [24], ownLevel: ['blank'] }, Town: {} },
    purePremium: { terms: 'auto' },
  });
  const { summary } = await actuary.get('modelData', { body: { uploads, text, file: 'data/model.yaml' } });
  expect(summary.measures).toEqual(['purePremium']);
  const [age, town] = summary.factors.map(({ levels }) =>
    levels.map(({ label, exposure, purePremium }) => [label, exposure, purePremium]),
  );
  expect(age).toEqual([
    ['under 24', 40, 50],
    ['24 and over', 16, 100],
    ['(blank)', 8, 50],
  ]);
  expect([town.length, town.at(-1)]).toEqual([25, ['(16 others)', 16, 100]]);
});

test('an error is placed at its line, in the model or in the data', async () => {
  const { actuary, uploads } = await withFiles({ 'rows.csv': 'Area,Cost\nA,100\nB,lots\n' });
  const text =
    'name: vans\ncurrency: GBP\npolicies: { file: rows.csv, claimAmount: Cost }\nfactors: { Area: {} }\npurePremium:\n  terms: [Aera]\n';
  expect((await actuary.get('checkModel', { body: { text } })).errors).toMatchObject([
    { file: 'model.yaml', place: 'line 6', message: expect.stringContaining('Area') },
  ]);
  const read = (changed) =>
    actuary.get('modelData', { body: { uploads, text: changed.replace('Aera', 'Area') } });
  expect((await read(text)).errors).toMatchObject([
    { file: 'rows.csv', place: expect.stringContaining('line 3') },
  ]);
  expect((await read(text.replace('rows.csv', '../rows.csv'))).errors[0].message).toContain(
    'not among the uploaded files',
  );
});

test("a job's model comes back as it was given", async () => {
  const text = '# Mine\nname: vans\n';
  const { actuary, senior, uploads } = await withFiles({ 'vans/model.yaml': text });
  const params = await actuary.get('createJob', { body: { kind: 'fit', uploads, model: 'vans/model.yaml' } });
  expect(String(await senior.get('jobModel', { params }))).toBe(text);
  const study = await actuary.get('createJob', { body: { kind: 'study', text: '' } });
  expect((await senior.send('jobModel', { params: study })).status).toBe(404);
});
