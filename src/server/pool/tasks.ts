// The work that a request may hand to another thread. A task is given plain data, and has no way to the database.
import type { CompiledBook } from '../../book/compile/book.js';
import { readLossRun } from '../../intake/loss-run.js';
import { priceResolved } from '../../intake/quote-risk.js';
import { resolveRisk } from '../../intake/resolve-risk.js';
import { readBrokersFiles } from '../../intake/submission/files.js';
import { bestFit, takeIn, type IntakeOptions } from '../../intake/submission/intake.js';
import type { Intake } from '../../intake/submission/schema.js';
import { expectedCover } from '../../monitor/expected-cover.js';
import { readListing, type ListingFile } from '../../monitor/listing.js';
import { changedRisk } from '../../pricing/policy/mid-term-risk.js';
import { withExpiringPremium, withPastOverrides } from '../../pricing/policy/renewal.js';
import { inForceAfter, inForceOn, type Timeline } from '../../pricing/policy/timeline.js';
import { price, pricePremium } from '../../pricing/price.js';
import { MAX_CLAIMS } from '../../pricing/schema/experience.js';
import { MAX_ITEMS } from '../../pricing/schema/item.js';
import type { LossRunFile, Risk, RiskInput } from '../../pricing/schema/risk.js';
import { fileName } from '../../store/records/upload.js';
import { previewTable } from '../../tables/read.js';
import type { TableSource } from '../../tables/table.js';
import type { TablePreview } from '../api/files.js';
import { confinedFolder, type Copies } from '../files/confined-folder.js';
import { priceFor, riskToPrice, type Purpose, type RiskToPrice } from '../quotes/pricing.js';
import { BOOK_TASKS } from './book-tasks.js';
import { MODEL_TASKS } from './model-tasks.js';

const PREVIEW_ROWS = 20;
const PREVIEW_VALUES = 200;

/** A compiled book cannot cross between threads, so each task names its books here, and the pool carries them. */
export interface Ask {
  books?: Record<string, CompiledBook | undefined>;
  copies?: Copies;
}

interface RiskAsk extends Ask {
  books: { own: CompiledBook };
  input: RiskInput;
  today: string;
}

export interface PricingAsk extends RiskAsk {
  books: { own: CompiledBook; policy?: CompiledBook; coming?: CompiledBook };
  purpose: { kind: Purpose['kind']; policy: Omit<Timeline, 'compiled'>; effective?: string };
  comingOn?: string;
  /** The input is a risk as it was stored, and is priced just as it is. */
  isSettled?: boolean;
}

const NO_FILES: Copies = { root: '', names: [] };
const folderOf = ({ copies = NO_FILES }: Ask) => confinedFolder(copies);

const resolve = (ask: RiskAsk) => resolveRisk(ask.books.own, ask.input, folderOf(ask), ask.today);

async function submit(purpose: Purpose, ask: PricingAsk): Promise<RiskToPrice> {
  const compiled = ask.books.own;
  if (ask.isSettled) return riskToPrice(compiled, ask.input as Risk);
  const given = { ...(await resolve(ask)), compiled };
  if (purpose.kind === 'renewal') {
    const expiring = inForceAfter(purpose.policy);
    const risk = withPastOverrides(expiring.risk, given.risk);
    return { ...given, risk: withExpiringPremium(expiring, { compiled, risk }) };
  }
  if (purpose.kind !== 'change') return given;
  const { risk, warnings } = changedRisk(inForceOn(purpose.policy, purpose.effective), given.risk);
  return { ...given, risk, warnings: [...given.warnings, ...warnings] };
}

function distinctValues(rows: string[][], column: number): string[] {
  const values = new Set<string>();
  for (let at = 0; at < rows.length && values.size < PREVIEW_VALUES; at++)
    values.add(rows[at][column]?.trim() ?? '');
  values.delete('');
  return [...values];
}

const TASKS = {
  ...BOOK_TASKS,
  ...MODEL_TASKS,

  quote: async (ask: RiskAsk) => priceResolved(ask.books.own, await resolve(ask), price),

  premium: async (ask: RiskAsk) => priceResolved(ask.books.own, await resolve(ask), pricePremium),

  async priced(ask: PricingAsk) {
    const { books, comingOn } = ask;
    const purpose = { ...ask.purpose, policy: { ...ask.purpose.policy, compiled: books.policy } } as Purpose;
    const coming = books.coming && comingOn ? { compiled: books.coming, effective: comingOn } : undefined;
    return priceFor(purpose, await submit(purpose, ask), coming);
  },

  async schedule(ask: RiskAsk) {
    const { risk, warnings } = await resolve(ask);
    return { items: risk.items, warnings };
  },

  async lossRun(ask: Ask & { books: { own?: CompiledBook }; source: LossRunFile }) {
    const book = ask.books.own?.book;
    const { claims, claimsByPeril, warnings } = await readLossRun(
      ask.source,
      folderOf(ask),
      book,
      MAX_CLAIMS,
    );
    if (book || claimsByPeril.length === claims.length) return { claims, warnings };
    const split =
      'A claim with rows under several causes is listed once under each. Name the `book` if it has only one peril.';
    return { claims: claimsByPeril, warnings: [...warnings, split] };
  },

  expectedCover: (
    ask: Ask & { books: { own: CompiledBook }; policy: Omit<Timeline, 'compiled'>; written: number },
  ) => Promise.resolve(expectedCover({ ...ask.policy, compiled: ask.books.own }, ask.written)),

  claimsListing: (ask: Ask & { source: ListingFile; currency?: string }) =>
    readListing(ask.source, folderOf(ask), ask.currency),

  /** Of several books, it takes the one that the files fit best, if any stands out. */
  async intake(
    ask: Ask & IntakeOptions & { books: Record<string, CompiledBook>; files: string[] },
  ): Promise<Intake | undefined> {
    const files = await readBrokersFiles(ask.files, folderOf(ask), fileName);
    const book = bestFit(Object.values(ask.books), files);
    return book && takeIn(book, files, ask);
  },

  async preview(ask: Ask & { source: TableSource }): Promise<TablePreview> {
    const { rows, ...layout } = await previewTable(ask.source, folderOf(ask), MAX_ITEMS + 1);
    return {
      ...layout,
      rows: rows.slice(0, PREVIEW_ROWS),
      rowCount: Math.min(rows.length, MAX_ITEMS),
      values: layout.headers.map((_, column) => distinctValues(rows, column)),
      warnings: [
        ...(layout.warnings ?? []),
        ...(rows.length > MAX_ITEMS ? [`Only the first ${MAX_ITEMS} rows were looked at.`] : []),
      ],
    };
  },
};

export type TaskName = keyof typeof TASKS;
export type AskOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type ResultOf<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export const runTask = <Name extends TaskName>(name: Name, ask: AskOf<Name>) =>
  TASKS[name](ask as never) as Promise<ResultOf<Name>>;
