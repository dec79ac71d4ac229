import { join } from 'node:path';
import { expect, test } from 'vitest';
import { operations } from '../../src/server/api/operations.js';
import { backUp, restore } from '../../src/store/backup.js';
import { onEachDatabase } from '../support/databases.js';
import { scratchFolder } from '../support/scratch.js';
import { discount, fleet, vans } from '../support/vans.js';
import { openService, refused } from './harness.js';

const BOOK = vans({
  intake: { factors: { Area: { headings: ['Zone'], synonyms: { B: ['Urban'] } } } },
  quotation: { insurer: { name: 'Example Insurance' }, wording: ['Cover starts when we confirm it.'] },
});
const SHOPS = vans({
  name: 'shops',
  factors: { Floor: { kind: 'number' } },
  perils: { all: { frequency: { base: 0.1, tables: [] }, severity: { base: 4000, tables: [] } } },
  referrals: [],
});

const FILE =
  'Insured,Sample Ltd\nBroker,Sample Brokers Ltd\nInception,2027-01-01\n\nReg,Zone\nS1,Urban\nS2,Country\n';
const ANSWERS = { 'word:Area:country': 'A', 'claims:none': 'keep' };
const SURVEY = { kind: 'subjectivity', text: 'A survey.' };
const KEYS = { kind: 'condition', text: 'Keys are removed.' };

onEachDatabase((newDatabase) => {
  async function opened(location = newDatabase()) {
    const service = await openService(location, { staff: true, books: [BOOK, SHOPS] });
    const filesOf = async (user) => [`${(await user.upload({ 'risk.csv': FILE })).id}/risk.csv`];
    const submit = async (body, user = service.junior) => user.get('createSubmission', { body });
    const quoteOn = ({ id }, risk, user = service.junior) =>
      user.get('createQuote', { query: { submission: id }, body: { book: 'vans', ...risk } });
    async function makeTeams() {
      for (const [name, team] of [
        ['junior', 'North'],
        ['senior', 'North'],
        ['chief', 'South'],
      ])
        await service.admin.get('updateUser', { params: { name }, body: { teams: [team] } });
    }
    return { ...service, filesOf, submit, quoteOn, makeTeams };
  }

  test('files become a quote for each line, and go out with the premium of each item', async () => {
    const { junior, filesOf, submit, quoteOn } = await opened();
    const submission = await submit({
      files: await filesOf(junior),
      address: '1 Mill Lane',
      lines: [{ book: 'vans' }, { book: 'shops' }],
    });
    const asked = await junior.get('intake', { body: { submission: submission.reference } });
    expect([asked.risk.book, asked.questions.map(({ id }) => id)]).toEqual(['vans', Object.keys(ANSWERS)]);
    expect(asked.findings[0].source).toBe('risk.csv, line 1, column 2');
    const { risk } = await junior.get('intake', { body: { submission: submission.id, answers: ANSWERS } });
    const quote = await junior.step('offer', await quoteOn(submission, risk));
    // (600 + 400 + 40) ÷ 0.64 = 1,625, shared 3 to 2.
    expect(await junior.get('quotation', { params: quote })).toMatchObject({
      insurer: { name: 'Example Insurance' },
      address: '1 Mill Lane',
      premium: { quoted: 1625 },
      itemPremiums: [975, 650],
    });
    const second = await junior.send('createQuote', { query: { submission: submission.id }, body: risk });
    expect(second).toMatchObject(refused(409, 'has a quote for vans already'));
    expect((await junior.get('listQuotes')).items).toHaveLength(1);

    expect((await junior.get('work')).due).toHaveLength(1);
    await junior.step(
      'offer',
      await quoteOn(submission, { book: 'shops', inception: '2027-01-01', items: [{}] }),
    );
    expect(
      (await junior.get('getSubmission', { params: submission })).quotes.map(({ book }) => book.name),
    ).toEqual(['vans', 'shops']);
    expect((await junior.get('work')).due).toEqual([]);
  });

  test("a broker's words are remembered for that broker and team, and nothing else is", async () => {
    const { junior, senior, chief, filesOf, submit, makeTeams } = await opened();
    await makeTeams();
    await submit({ broker: 'SAMPLE BROKERS', lines: [{ book: 'vans', answers: ANSWERS }] });
    const open = async (user, broker) =>
      (await user.get('intake', { body: { files: await filesOf(user), broker } })).questions.map(
        ({ id }) => id,
      );
    expect(await open(senior)).toEqual(['claims:none']);
    expect(await open(junior, 'Another')).toEqual(Object.keys(ANSWERS));
    expect(await open(chief)).toEqual(Object.keys(ANSWERS));
  });

  test("a submission from before there were teams joins its owner's first team", async () => {
    const { senior, chief, submit, makeTeams } = await opened();
    const params = { id: (await submit({ client: 'Early Ltd' })).id };
    await makeTeams();
    expect(await senior.get('getSubmission', { params })).toMatchObject({ owner: 'junior', team: 'North' });
    expect((await chief.send('getSubmission', { params })).status).toBe(404);
  });

  test("another team's submission does not exist", async () => {
    const { junior, senior, chief, filesOf, submit, makeTeams } = await opened();
    await makeTeams();
    const files = await filesOf(junior);
    const { id } = await submit({ client: 'Secret Ltd', files });
    const query = { name: 'risk.csv' };
    const routes = Object.entries(operations).filter(([, { path }]) =>
      path.startsWith('/v1/submissions/:id'),
    );
    expect(routes).toHaveLength(3);
    for (const [name, operation] of routes)
      expect(
        (await chief.send(name, { params: { id }, body: operation.example, query: operation.query && query }))
          .status,
      ).toBe(404);
    expect((await chief.send('intake', { body: { submission: id } })).status).toBe(404);
    expect(
      (await chief.send('createQuote', { query: { submission: id }, body: fleet(1, { book: 'vans' }) }))
        .status,
    ).toBe(404);
    expect(await chief.send('createSubmission', { body: { files } })).toMatchObject(
      refused(400, 'not an uploaded file'),
    );
    expect((await chief.get('listSubmissions')).items).toEqual([]);
    expect(JSON.stringify(await chief.get('audit'))).not.toContain('Secret');
    expect(String(await senior.get('submissionFile', { params: { id }, query }))).toBe(FILE);
  });

  test('it is saved incomplete, once for a key, and never over a change that was not seen', async () => {
    const { junior, filesOf } = await opened();
    const files = await filesOf(junior);
    const body = { files, lines: [{ book: 'vans', draft: { inception: '3 Ja' } }] };
    const headers = { 'idempotency-key': 'one' };
    const made = await junior.get('createSubmission', { body, headers });
    expect(await junior.get('createSubmission', { body, headers })).toEqual(made);
    expect(made).toMatchObject({ reference: 'S-000001', ...body });
    const edit = (content) =>
      junior.send('editSubmission', { params: made, body: { revision: 1, ...content } });
    const upload = { params: { id: files[0].split('/')[0] } };
    expect(await junior.send('deleteUpload', upload)).toMatchObject(refused(409, 'A submission uses'));
    expect((await edit({ notes: 'Chased.' })).body).toMatchObject({ revision: 2, notes: 'Chased.' });
    expect(await edit({ notes: 'Lost.' })).toMatchObject(refused(409, 'is at revision 2'));
    await junior.get('deleteUpload', upload);
  });

  test('the approver is told why, and their conditions hold for as long as the approval', async () => {
    const { junior, senior, submit, quoteOn } = await opened();
    const submission = await submit({
      notes: 'A good client.',
      lines: [{ book: 'vans', expiringPremium: 6000 }],
    });
    const set = (quote, conditions) =>
      junior.get('setConditions', { params: quote, body: { revision: quote.revision, conditions } });
    const referred = await junior.step(
      'refer',
      await set(await quoteOn(submission, fleet(10, discount(0.15))), [KEYS]),
      { note: 'Please.' },
    );
    expect(await senior.get('quoteSummary', { params: referred })).toMatchObject({
      referral: {
        by: 'junior',
        note: 'Please.',
        reasons: [expect.stringContaining("15.00% is over junior's limit of 10.00%")],
      },
      expiringPremium: 6000,
      submission: { notes: 'A good client.' },
    });
    const approved = await senior.step('approve', referred, { conditions: [SURVEY] });
    expect(approved.conditions).toEqual([KEYS, { ...SURVEY, approver: 'senior' }]);
    const added = await set(await junior.step('offer', approved), [
      KEYS,
      SURVEY,
      { ...KEYS, text: 'No trailers.' },
    ]);
    expect([added.status, added.conditions[1].approver]).toEqual(['approved', 'senior']);
    const removed = await set(added, [KEYS]);
    expect((await junior.tryStep('offer', removed)).status).toBe(403);
  });

  test('what was issued is kept, through edits and a backup', async () => {
    const { junior, db, submit, quoteOn } = await opened();
    const submission = await submit({ address: 'Old Road' });
    const offered = await junior.step('offer', await quoteOn(submission, fleet(10)));
    const issued = await junior.get('quotation', { params: offered });
    expect(issued).toMatchObject({
      address: 'Old Road',
      issued: { revision: 2, on: '2026-12-15' },
      premium: { quoted: 6312.5 },
    });
    await junior.get('editSubmission', { params: submission, body: { revision: 1, address: 'New Road' } });
    expect(await junior.get('quotation', { params: offered })).toEqual(issued);
    await junior.get('editQuote', {
      params: offered,
      body: { revision: 2, risk: fleet(5, { book: 'vans' }) },
    });
    expect(await junior.get('quotation', { params: offered, query: { revision: 2 } })).toEqual(issued);
    await expect(db.deleteFrom('issuedQuotations').execute()).rejects.toThrow('append-only');

    const [file, location] = [join(scratchFolder(), 'backup.gz'), await newDatabase()];
    await backUp(db, file);
    expect(await restore(location, file)).toMatchObject({
      submissions: 1,
      submissionQuotes: 1,
      issuedQuotations: 1,
    });
  });

  test('the work lists what is due, referred back and renewing, and draft books for an approver', async () => {
    const { junior, senior, actuary, clock, submit } = await opened();
    for (const body of [
      { client: 'None' },
      { client: 'Late', deadline: '2027-02-01' },
      { client: 'Soon', deadline: '2026-12-20' },
      { closed: true },
    ])
      await submit(body);
    const risk = fleet(10, { book: 'vans' });
    const returned = await senior.step('sendBack', await junior.step('refer', await junior.draft(risk)), {
      note: 'More.',
    });
    const policy = await junior.policy(risk);
    await actuary.get('createBook', { body: { content: vans({ severity: 5000 }) } });
    expect(await junior.get('work')).toMatchObject({
      due: [{ client: 'Soon' }, { client: 'Late' }, { client: 'None' }],
      sentBack: [{ id: returned.id }],
      renewing: [],
      draftBooks: [],
    });
    expect(await senior.get('work')).toMatchObject({
      due: [],
      draftBooks: [{ name: 'vans', createdBy: 'actuary' }],
    });
    clock.today = '2027-11-01';
    expect((await junior.get('work')).renewing).toMatchObject([{ id: policy.id }]);
    await junior.step('bind', await junior.step('offer', await junior.onPolicy('renew', policy)));
    expect((await junior.get('work')).renewing).toEqual([]);
  });

  test('quotes are sorted across pages, and exported with their text as text', async () => {
    const { junior } = await opened();
    for (const [count, account] of [
      [2, 'beta'],
      [9, '=SUM(A1)'],
      [4, 'Alpha'],
    ])
      await junior.draft(fleet(count, { book: 'vans', account }));
    const query = { sort: 'quoted', order: 'desc' };
    const first = await junior.get('listQuotes', { query: { ...query, limit: 2 } });
    const rest = await junior.get('listQuotes', { query: { ...query, limit: 2, cursor: first.next } });
    expect([...first.items, ...rest.items].map(({ quoted }) => quoted)).toEqual([5687.5, 2562.5, 1312.5]);
    const lines = String(await junior.get('exportQuotes', { query }))
      .trim()
      .split('\n');
    expect(lines.map((line) => line.split(',')[1])).toEqual([
      'Account',
      expect.stringContaining("'=SUM"),
      'Alpha',
      'beta',
    ]);
  });
});
