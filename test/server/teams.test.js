import { expect, test } from 'vitest';
import { operations } from '../../src/server/api/operations.js';
import { onEachDatabase } from '../support/databases.js';
import { discount, fleet } from '../support/vans.js';
import { openService, refused } from './harness.js';

const effective = '2027-10-20';
const listed = async (user, query) => (await user.get('listQuotes', { query })).items.map(({ id }) => id);

onEachDatabase((newDatabase) => {
  /** The junior and the senior are in North, and the chief in South. */
  async function inTeams(before = () => {}) {
    const service = await openService(newDatabase(), { staff: true });
    const made = await before(service);
    const setTeams = (name, ...teams) =>
      service.admin.get('updateUser', { params: { name }, body: { teams } });
    for (const name of ['junior', 'senior']) await setTeams(name, 'North');
    await setTeams('chief', 'South');
    return { ...service, made, setTeams };
  }

  test("every route that names a quote treats another team's as one that does not exist", async () => {
    const { junior, senior, chief } = await inTeams();
    const policy = await junior.policy();
    const routes = Object.entries(operations).filter(([, { path }]) => path.startsWith('/v1/quotes/:id'));
    expect(routes.length).toBeGreaterThan(17);
    for (const [name, { example: body }] of routes) {
      for (const id of [policy.id, policy.reference]) {
        expect([name, await chief.send(name, { params: { id }, body })]).toMatchObject([
          name,
          refused(404, `There is no quote ${id}.`),
        ]);
      }
    }
    expect((await chief.send('getQuote', { params: policy, query: { revision: 1 } })).status).toBe(404);
    expect(await senior.read(policy)).toMatchObject({ owner: 'junior', team: 'North', revision: 3 });
  });

  test("no list, total, log or feed shows another team's business", async () => {
    const { junior, chief, actuary, admin, setTeams } = await inTeams();
    const [north, south] = [await junior.policy(), await chief.policy(fleet(20))];
    const upload = await junior.upload({ 'vans.csv': 'Area\nA\n' });
    for (const [name, { method, path }] of Object.entries(operations)) {
      if (method !== 'GET' || path.includes(':')) continue;
      const { body } = await chief.send(name);
      for (const secret of [north.id, upload.id]) expect(JSON.stringify(body), name).not.toContain(secret);
    }
    expect(await listed(chief, { search: north.reference })).toEqual([]);
    expect((await chief.get('portfolio')).totals).toMatchObject([{ policies: 1, quoted: 20 * 625 + 62.5 }]);
    for (const name of ['audit', 'events']) expect(JSON.stringify(await chief.get(name))).toContain(south.id);

    expect(await listed(actuary)).toEqual([]);
    await setTeams('actuary', '*');
    for (const user of [actuary, admin]) expect(await listed(user)).toEqual([south.id, north.id]);
    expect((await actuary.get('portfolio', { query: { by: 'team' } })).items).toMatchObject([
      { group: 'North', quoted: 6312.5 },
      { group: 'South' },
    ]);
  });

  test("another team's upload cannot be read, even by its id", async () => {
    const { junior, senior, chief, actuary } = await inTeams();
    const { id } = await junior.upload({ 'vans.csv': 'Area\nA\n' });
    const file = `${id}/vans.csv`;
    await senior.get('price', { body: { schedule: { file } } });
    for (const [user, name, body] of [
      [chief, 'price', { schedule: { file } }],
      [chief, 'previewTable', { file }],
      [chief, 'readSchedule', { schedule: { file } }],
      [chief, 'readLossRun', { file, lossDate: 'Area', paid: 'Area' }],
      [actuary, 'createJob', { kind: 'fit', uploads: [id], model: 'vans.csv' }],
      [actuary, 'createBook', { upload: id }],
    ])
      expect((await user.send(name, { body })).body.detail).toMatch(/not an uploaded file|no upload/);
  });

  test("with no teams everyone sees everything, and earlier quotes then join their owner's team", async () => {
    const { made, senior, chief, setTeams } = await inTeams(async (service) => {
      const draft = await service.junior.draft();
      expect(await service.chief.read(draft)).toMatchObject({ owner: 'junior', team: null });
      return draft;
    });
    expect([await listed(senior), await listed(chief)]).toEqual([[made.id], []]);
    for (const name of ['junior', 'senior', 'chief']) await setTeams(name);
    expect(await listed(chief)).toEqual([made.id]);
  });

  test('a policy is handed on with its movements and its open renewal', async () => {
    const { junior, senior, chief } = await inTeams();
    const policy = await junior.policy();
    const change = await senior.step('bind', await senior.onPolicy('change', policy, { effective }));
    const renewal = await senior.onPolicy('renew', policy);
    expect(renewal).toMatchObject({ underwriter: 'senior', owner: 'junior', team: 'North' });
    expect(await senior.tryStep('assign', change, { owner: 'chief' })).toMatchObject(
      refused(409, 'Use the policy that it belongs to'),
    );
    const latest = await junior.read(policy);
    for (const [body, words] of [
      [{ owner: 'actuary' }, 'not an active underwriter'],
      [{ owner: 'chief', team: 'North' }, 'not in the team "North"'],
    ])
      expect(await junior.tryStep('assign', latest, body)).toMatchObject(refused(400, words));
    expect(await junior.step('assign', latest, { owner: 'chief' })).toMatchObject({
      underwriter: 'junior',
      owner: 'chief',
      team: 'South',
      status: 'bound',
      note: 'To chief, in South.',
    });
    expect(await listed(chief, { owner: 'chief' })).toEqual([renewal.id, change.id, policy.id]);
    expect(await listed(junior)).toEqual([]);
  });

  test('an offer and its approval outlast a handover, which an underwriter makes only of their own', async () => {
    const { junior, senior, admin } = await inTeams();
    const referred = await junior.step('refer', await junior.draft(fleet(10, discount(0.15))));
    const offer = await junior.step('offer', await senior.step('approve', referred));
    const handed = await admin.step('assign', offer, { owner: 'senior' });
    expect(handed).toMatchObject({ status: 'offered', validUntil: '2027-01-14', approval: { by: 'senior' } });
    expect(await junior.tryStep('assign', handed, { owner: 'junior' })).toMatchObject(
      refused(403, 'Only its owner'),
    );
  });

  test('a user in two teams chooses which a quote is for', async () => {
    const { junior, setTeams } = await inTeams();
    await setTeams('junior', 'North', "O'Neil's");
    const create = (team) => junior.send('createQuote', { body: fleet(), query: { team } });
    expect((await create("O'Neil's")).body.team).toBe("O'Neil's");
    expect(await create('South')).toMatchObject(refused(400, 'not in the team'));
    expect(await listed(junior, { team: "O'Neil's" })).toHaveLength(1);
  });
});
