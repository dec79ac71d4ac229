// Puts each row of a listing on its policy, and says why any cannot be.
import { isoDate } from '../core/calendar.js';
import { counted } from '../core/format.js';
import { groupBy } from '../core/group-by.js';
import { labelKey, listed, quoted } from '../core/label.js';
import { sumOf } from '../core/sum-of.js';
import { itemKey, type ExpectedCover } from './expected-cover.js';
import { incurredOn, totalOf, type HeldClaim, type ListingContent } from './held-claims.js';
import type { ListedRow } from './listing.js';
import { CELL, cellsOn, strideOf, type WatchedPolicy } from './portfolio.js';
import type { Unmatched } from './result.js';

export interface Policies {
  /** The policy that a reference names, then those that it renews or is renewed by. */
  named(reference: string): WatchedPolicy[];
  coverOf(policy: number): Promise<ExpectedCover>;
}

const MOST_SHOWN = 1000;

const perilOf = ({ version: { compiled } }: WatchedPolicy, cause: string | undefined) =>
  compiled.perils.length > 1 && cause !== undefined
    ? compiled.perils.find(({ name }) => labelKey(name) === labelKey(cause))
    : undefined;

/** Why the policy does not cover the claim, if it does not. */
export function outsideCover(
  policy: WatchedPolicy,
  { day, peril }: HeldClaim,
  cells = cellsOn(policy, day),
): string | undefined {
  if (cells.length === 0) return `The policy was not on cover on ${isoDate(day)}.`;
  const at = policy.version.compiled.perils.findIndex(({ name }) => name === peril);
  const run = policy.cells[cells[0] * strideOf(policy.version) + CELL.run];
  return at >= 0 && !policy.shapes[run][at] ? `The policy does not cover ${peril}.` : undefined;
}

/** The rows of one claim are added up. With several perils, it counts once under each, as it does in a fit. */
function claimsOf(policy: WatchedPolicy, rows: ListedRow[]): HeldClaim[] {
  const largestFirst = rows.length === 1 ? rows : rows.toSorted((a, b) => incurredOn(b) - incurredOn(a));
  const main = largestFirst.map((row) => perilOf(policy, row.peril)).find(Boolean);
  const item = largestFirst.find((row) => row.item)?.item;
  return [...groupBy(rows, (row) => perilOf(policy, row.peril) ?? main)].map(([peril, own]) => ({
    policy: policy.number,
    claim: rows[0].claim,
    day: rows.reduce((first, { day }) => Math.min(first, day), Infinity),
    paid: sumOf(own, ({ paid }) => paid),
    outstanding: sumOf(own, ({ outstanding }) => outstanding),
    peril: peril?.name ?? (policy.version.perils.length === 0 ? rows[0].peril : undefined),
    item: item && itemKey(item),
    isCatastrophe: rows.some(({ isCatastrophe }) => isCatastrophe) || undefined,
  }));
}

/** Returns the claims whose item was not on the policy that day. */
async function placeOnItems(claims: HeldClaim[], policies: Policies): Promise<HeldClaim[]> {
  for (const [policy, own] of groupBy(
    claims.filter(({ item }) => item),
    (claim) => claim.policy,
  )) {
    const cells = (await policies.coverOf(policy)).runs.flatMap((run) => run.cells);
    const byItem = groupBy(
      cells.flatMap((cell) => cell.items.map((item) => ({ item, cell }))),
      ({ item }) => item,
    );
    for (const claim of own)
      claim.levels = byItem
        .get(claim.item!)
        ?.find(({ cell }) => cell.from <= claim.day && claim.day <= cell.to)?.cell.levels;
  }
  return claims.filter(({ item, levels }) => item && !levels);
}

export async function matchClaims(rows: ListedRow[], asAt: number, policies: Policies) {
  const held: HeldClaim[] = [];
  const covered: HeldClaim[] = [];
  const books = new Set<string>();
  const refused: Unmatched['claims'] = [];
  const [causes, moved, joined] = [new Set<string>(), [] as string[], [] as string[]];
  const chains = new Map(
    [...new Set(rows.map(({ policy }) => policy))].map((name) => [name, policies.named(name)]),
  );
  const policyOf = ({ policy, day }: ListedRow) =>
    chains.get(policy)!.find((each) => cellsOn(each, day).length > 0) ?? chains.get(policy)!.at(0);

  for (const own of groupBy(
    rows,
    (row) => `${policyOf(row)?.number ?? labelKey(row.policy)} ${labelKey(row.claim)}`,
  ).values()) {
    const [first] = own;
    const policy = policyOf(first);
    const refuse = (incurred: number, reason: string) =>
      refused.push({
        place: first.place,
        policy: first.policy,
        claim: first.claim,
        date: isoDate(first.day),
        incurred,
        reason,
      });
    if (policy) books.add(policy.version.compiled.book.name);
    if (!policy || own.every(({ day }) => day > asAt)) {
      refuse(
        totalOf(own).incurred,
        policy ? 'The date is after that of the listing.' : 'No bound policy has this reference.',
      );
      continue;
    }
    if (policy !== chains.get(first.policy)![0]) moved.push(first.claim);
    if (own.length > 1) joined.push(first.claim);
    for (const { peril } of own)
      if (peril && policy.version.perils.length > 1 && !perilOf(policy, peril)) causes.add(peril);
    for (const claim of claimsOf(policy, own)) {
      // It is kept, since a reinstatement or a correction may yet bring it within cover.
      if (policy.renews !== undefined)
        claim.first = chains
          .get(first.policy)!
          .reduce((least, { number }) => Math.min(least, number), Infinity);
      held.push(claim);
      const reason = outsideCover(policy, claim);
      if (reason) refuse(incurredOn(claim), reason);
      else covered.push(claim);
    }
  }

  const unknownItems = (await placeOnItems(covered, policies)).map(({ claim }) => claim);
  const some = (claims: string[]) => `${counted(claims.length, 'claim')} (${listed(claims.slice(0, 4), 3)})`;
  const numbers = new Set(held.map(({ claim }) => labelKey(claim)));
  const content: ListingContent = {
    claims: held,
    hasUniqueNumbers:
      numbers.size === new Set(held.map(({ policy, claim }) => `${policy} ${labelKey(claim)}`)).size,
  };
  const unmatched: Unmatched = {
    claimCount: refused.length,
    incurred: Number(sumOf(refused, ({ incurred }) => incurred).toFixed(4)),
    claims: refused.sort((a, b) => b.incurred - a.incurred).slice(0, MOST_SHOWN),
  };
  const warnings = [
    joined.length > 0 &&
      `The rows of ${some(joined)} were added together. If one row is only an update of another, remove the older row.`,
    moved.length > 0 &&
      `Because of the date of loss, ${some(moved)} went to an earlier or later year of the policy than the listing gives.`,
    unknownItems.length > 0 &&
      `For ${some(unknownItems)}, the vehicle or location was not on the policy on the date of loss. Each claim still counts against its policy.`,
    causes.size > 0 &&
      `The book has no peril ${listed([...causes].map(quoted))}, so those claims are counted without a peril. Match each cause to one of the book's perils.`,
  ].filter((warning) => warning !== false);
  return { content, books: [...books].sort(), matched: totalOf(covered), unmatched, warnings };
}
