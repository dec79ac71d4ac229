import { expect, test } from 'vitest';
import { identityProvider } from '../../src/server/access/identity-provider.js';
import { onEachDatabase } from '../support/databases.js';
import { startProvider, visitProvider } from '../support/identity-provider.js';
import { openService, PASSWORD } from './harness.js';

const PUBLIC_URL = 'http://localhost:3000';

const cookieOf = ({ cookies }, name) =>
  cookies
    .filter((each) => each.name === name && each.value)
    .map(({ value }) => `${name}=${encodeURIComponent(value)}`)[0];

async function begin({ app }, account, to) {
  const begun = await app.inject({ url: '/v1/session/oidc', query: to && { to } });
  const { pathname, search } = await visitProvider(begun.headers.location, account);
  return { url: pathname + search, headers: { cookie: cookieOf(begun, 'ratebook_sign_in') } };
}

async function finish({ app, as }, request) {
  const answer = await app.inject(request);
  const cookie = cookieOf(answer, 'ratebook_session');
  const session = cookie && (await as({ cookie }).get('session'));
  return {
    place: answer.headers.location,
    user: session?.user,
    client: session && as({ cookie, 'x-csrf-token': session.csrfToken }),
  };
}

const signIn = async (service, ...how) => finish(service, await begin(service, ...how));
const refusal = (code) => ({ place: `/#/?refused=${code}`, user: undefined });

onEachDatabase((newDatabase) => {
  async function withProvider(accounts, { inIdToken, ...options } = {}) {
    const provider = await startProvider(PUBLIC_URL, accounts, { inIdToken });
    const location = await newDatabase();
    const open = (more) => openService(location, { ...provider.options, ...options, ...more });
    return { ...(await open()), provider, open };
  }

  test('a first sign-in adds the user, and each later one takes their roles and teams afresh', async () => {
    const accounts = {
      1: { preferred_username: 'Desk.One', roles: ['underwriter', 'other'], groups: 'North' },
    };
    const service = await withProvider(accounts, { oidcTeamsClaim: 'groups' });
    expect((await service.local.send('session')).status).toBe(401);
    const first = await finish(await service.open(), await begin(service, '1', '#/quotes?status=draft'));
    expect(first).toMatchObject({
      place: '/#/quotes?status=draft',
      user: { name: 'desk.one', roles: ['underwriter'], teams: ['North'], authority: { discount: 0 } },
    });
    expect(await first.client.draft()).toMatchObject({ owner: 'desk.one', team: 'North' });
    const { secret } = await first.client.get('createToken', { body: { label: 'Script' } });

    accounts[1] = { preferred_username: 'renamed', roles: ['approver'], groups: ['South'] };
    const second = await signIn(service, '1', '//localhost:4000');
    expect(second).toMatchObject({
      place: '/#/',
      user: { name: 'desk.one', roles: ['approver'], teams: ['South'] },
    });
    expect((await first.client.get('listQuotes')).items).toEqual([]);

    accounts[1].roles = [];
    expect(await signIn(service, '1')).toMatchObject(refusal('no-role'));
    for (const client of [second.client, service.as({ authorization: `Bearer ${secret}` })])
      expect((await client.send('session')).status).toBe(401);
  });

  test('groups are translated, from a claim within a claim, and those not named count for nothing', async () => {
    const roles = ['Pricing', 'Motor North', 'administrator'];
    const accounts = {
      1: { email: "d'esk@example.com", realm_access: { roles } },
      2: { email: 'a@example.com', email_verified: false, realm_access: { roles } },
    };
    const service = await withProvider(accounts, {
      inIdToken: true,
      oidcRolesClaim: 'realm_access.roles',
      oidcRoles: 'Pricing=actuary, Pricing=approver, Desk=underwriter',
      oidcTeamsClaim: 'realm_access.roles',
      oidcTeams: 'Motor North=North',
    });
    expect((await signIn(service, '1')).user).toMatchObject({
      name: 'd-esk@example.com',
      roles: ['actuary', 'approver'],
      teams: ['North'],
    });
    expect(await signIn(service, '2')).toMatchObject(refusal('no-name'));
  });

  test('a name opens an existing account only once an administrator allows it, and for one person', async () => {
    const claims = { preferred_username: 'junior', roles: ['underwriter'] };
    const service = await withProvider({ 1: claims, 2: claims }, { staff: true });
    const change = (body) => service.admin.send('updateUser', { params: { name: 'junior' }, body });
    expect(await signIn(service, '1')).toMatchObject(refusal('name-taken'));
    await change({ password: PASSWORD, teams: ['North'] });
    await change({ singleSignOn: true });
    expect((await signIn(service, '1')).user).toMatchObject({
      teams: ['North'],
      authority: { discount: 0.1 },
    });
    expect(await signIn(service, '2')).toMatchObject(refusal('name-taken'));
    expect((await service.as().send('signIn', { body: { name: 'junior', password: PASSWORD } })).status).toBe(
      401,
    );
    expect((await change({ password: PASSWORD })).status).toBe(400);
    await change({ disabled: true });
    expect(await signIn(service, '1')).toMatchObject(refusal('disabled'));
  });

  test('an answer counts once, in the browser that asked for it, and a provider that is down is tried again', async () => {
    const service = await withProvider({ 1: { preferred_username: 'desk', roles: ['underwriter'] } });
    service.provider.isDown = true;
    expect((await service.app.inject('/v1/session/oidc')).headers.location).toBe('/#/?refused=provider');
    service.provider.isDown = false;
    const [own, other] = [await begin(service, '1'), await begin(service, '1')];
    expect(await finish(service, { url: own.url })).toMatchObject(refusal('expired'));
    expect(await finish(service, { ...own, headers: other.headers })).toMatchObject(refusal('expired'));
    const cookie = other.headers.cookie.replace('nonce%3D', 'nonce%3Dx');
    expect(await finish(service, { ...other, headers: { cookie } })).toMatchObject(refusal('provider'));
    expect((await finish(service, own)).user.name).toBe('desk');
    expect(await finish(service, own)).toMatchObject(refusal('provider'));
    expect(await signIn(service, 'unknown')).toMatchObject(refusal('provider'));
  });
});

const settings = { oidcIssuer: 'https://localhost', oidcClientId: 'ratebook', publicUrl: PUBLIC_URL };

test.each([
  [{ oidcIssuer: undefined }, 'needs --oidc-issuer'],
  [{ oidcIssuer: 'http://id.example' }, 'Give an https:// address'],
  [{ oidcClientId: undefined }, 'needs --oidc-client-id'],
  [{ publicUrl: 'https://localhost/rates' }, 'without a path'],
  [{ oidcRoles: 'Desk=underwritter' }, 'one of underwriter'],
  [{ oidcTeams: 'a=North' }, 'needs --oidc-teams-claim'],
])('the settings %j are refused', (wrong, words) => {
  expect(() => identityProvider({ ...settings, ...wrong })).toThrow(words);
});
