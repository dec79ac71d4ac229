// Fills a new database with simulated business, so that every page has something to show.
import { addMonths, dayNumber, isoDate } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import type { ListedRow } from '../../monitor/listing.js';
import { seededRandom } from '../../statistics/random.js';
import { ACTORS } from '../../store/access/users.js';
import { audit, readAudit } from '../../store/audit.js';
import { storeListing } from '../../store/claims/listings.js';
import { inTransaction } from '../../store/database.js';
import { assignQuote, readQuote } from '../../store/quotes/quotes.js';
import { searchQuotes } from '../../store/quotes/search.js';
import type { Database } from '../../store/tables.js';
import type { StoredQuote } from '../api/quote-shapes.js';
import { prepareListing } from '../monitor/loading.js';
import { timelineOf } from '../quotes/policy.js';
import { nextState } from '../quotes/steps.js';
import { simulateClaims, type SimulatedClaim } from './claims.js';
import { openDesk } from './desk.js';
import { LINES, pick } from './risks.js';

const FILLED = 'demonstration.fill';
const ACCOUNTS = 400;
/** A year of business, and three months before it so that some has renewed. */
const MONTHS = 15;
const UNDERWRITERS = ['Simulated underwriter A', 'Simulated underwriter B', 'Simulated underwriter C'];
const BROKERS = {
  'Simulated Broker North': 4,
  'Simulated Broker South': 3,
  'Simulated Broker West': 2,
  'Simulated Broker East': 1,
};
/** How alike accounts are, as the shape of a gamma. */
const ACCOUNT_SHAPE = 12;

/** Whether the database already has the demonstration. Throws if it has real quotes instead. */
export async function holdsDemonstration(db: Database): Promise<boolean> {
  if ((await readAudit(db, { action: FILLED, limit: 1 })).items.length > 0) return true;
  if ((await searchQuotes(db, { scope: undefined, limit: 1 })).items.length === 0) return false;
  throw new InputError(
    'The database holds quotes already, and --demo would mix simulated ones with them. Name a new database with --db.',
  );
}

async function fill(db: Database, today: number): Promise<void> {
  const random = seededRandom(2027);
  const desk = await openDesk(db);
  const first = addMonths(today, -MONTHS);
  const shares = Object.fromEntries(Object.entries(LINES).map(([book, { share }]) => [book, share]));
  const claims: (SimulatedClaim & { policy: string; claim: string })[] = [];
  const discounted = (least: number) => {
    const change = Math.round(100 * (least + 0.12 * random.uniform())) / 100;
    return random.uniform() < 0.5 && change !== 0 ? [{ change, reason: 'Simulated negotiation' }] : undefined;
  };

  async function submit(number: number, inception: number, underwriter: string) {
    const book = pick(random, shares) as keyof typeof LINES;
    const client = `Simulated ${LINES[book].trade} ${String(number).padStart(3, '0')}`;
    const broker = pick(random, BROKERS);
    const at = desk.on(isoDate(Math.min(today, inception - 14)), underwriter);
    const body = {
      client,
      broker,
      deadline: isoDate(inception - 7),
      notes: 'Simulated for the demonstration.',
      lines: [{ book }],
    };
    const submission = await at.send('createSubmission', { body });
    const commercialAdjustments = discounted(underwriter === UNDERWRITERS[2] ? -0.18 : -0.1);
    const risk = {
      book,
      account: client,
      broker,
      inception: isoDate(inception),
      ...LINES[book].make(random),
      commercialAdjustments,
    };
    return { at, quote: await at.send('createQuote', { query: { submission: submission.id }, body: risk }) };
  }

  /** Simulates any change or cancellation, and then the claims. Returns whether the policy is still in force. */
  async function simulateTerm(policy: StoredQuote, underwriter: string, quality: number): Promise<boolean> {
    const [day, event] = [dayNumber(policy.inception) + 30 + random.index(300), random.uniform()];
    const [at, params, effective] = [desk.on(isoDate(day), underwriter), { id: policy.id }, isoDate(day)];
    const isCancelled = day < today && event < 0.04;
    if (isCancelled) await at.bind(await at.send('cancelPolicy', { params, body: { effective } }));
    else if (day < today && event < 0.25 && policy.book.name === 'fleet') {
      const items = policy.risk.items.map((item, row) =>
        row > 0 ? item : { ...item, exposure: item.exposure! + 1 + random.index(5) },
      );
      await at.bind(
        await at.send('changePolicy', { params, body: { effective, risk: { ...policy.risk, items } } }),
      );
    }
    for (const claim of simulateClaims(
      await timelineOf(desk.records, await readQuote(db, policy.id)),
      quality,
      random,
    ))
      claims.push({ ...claim, policy: policy.reference, claim: `SIM-${claims.length + 1}` });
    return !isCancelled;
  }

  async function loadClaimsListing(asAt: number): Promise<void> {
    const rows = claims.flatMap(({ figuresAt, date, ...claim }): ListedRow[] => {
      const figures = figuresAt(asAt);
      return figures
        ? [{ ...claim, ...figures, place: claim.claim, day: dayNumber(date), isCatastrophe: false }]
        : [];
    });
    const request = { file: 'Simulated claims', asAt: isoDate(asAt), complete: true };
    await storeListing(
      db,
      ACTORS.examples,
      await prepareListing(desk.business, request, () => Promise.resolve({ rows, warnings: [] })),
    );
  }

  const renewing: { policy: StoredQuote; underwriter: string; quality: number }[] = [];
  for (let number = 1; number <= ACCOUNTS; number++) {
    const underwriter = UNDERWRITERS[random.index(UNDERWRITERS.length)];
    const { at, quote } = await submit(
      number,
      first + Math.floor(((today - first) * (number - 1)) / ACCOUNTS),
      underwriter,
    );
    const fate = random.uniform();
    if (fate < 0.05) await at.step('decline', quote, 'Simulated: outside our appetite.');
    else if (fate < 0.2) await at.step('lapse', await at.offer(quote));
    else {
      const [policy, quality] = [await at.bind(quote), random.gamma(ACCOUNT_SHAPE, 1 / ACCOUNT_SHAPE)];
      // Policies that expire from today on are left for the user to renew.
      const isDue = dayNumber(policy.expiry) < today;
      if ((await simulateTerm(policy, underwriter, quality)) && isDue)
        renewing.push({ policy, underwriter, quality });
      if (!isDue && dayNumber(policy.expiry) < today + 10) await assignToLocalUser(db, policy.id);
    }
  }
  await loadClaimsListing(addMonths(first, 11));
  for (const { policy, underwriter, quality } of renewing) {
    const at = desk.on(policy.expiry, underwriter);
    const draft = await at.send('renewPolicy', { params: { id: policy.id }, body: {} });
    const risk = { ...draft.risk, commercialAdjustments: discounted(-0.06) };
    await simulateTerm(
      await at.bind(await at.send('editQuote', { params: draft, body: { revision: draft.revision, risk } })),
      underwriter,
      quality,
    );
  }
  await loadClaimsListing(today - 1);

  for (let number = 1; number <= 8; number++) {
    const { at, quote } = await submit(
      ACCOUNTS + number,
      today + 8 + 3 * number,
      number > 6 ? UNDERWRITERS[0] : ACTORS.local,
    );
    if (number > 6) await at.step('refer', quote, 'Simulated: please look at the price.');
    else if (number > 4) await at.offer(quote);
  }
  await audit(db, ACTORS.examples, FILLED, 'demonstration');
}

async function assignToLocalUser(db: Database, id: string): Promise<void> {
  const record = await readQuote(db, id);
  await assignQuote(db, record, nextState(record.state, ACTORS.examples, 'assign', {}), {
    owner: ACTORS.local,
    team: null,
  });
}

/** All or nothing. The example books must be in force. */
export const fillDemonstration = (db: Database, today: string): Promise<void> =>
  inTransaction(db, (tx) => fill(tx, dayNumber(today)));
