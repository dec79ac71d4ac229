// Where a paid claim lies among a book's claim sizes.
import type { Peril } from '../../book/schema/rate-book.js';
import { termAt, type ModelData } from '../data/model-data.js';

export interface PaidClaim {
  row: number;
  count: number;
  amount: number;
}

/**
 * What was paid between two amounts above the book's excess, which `trend` brings to the claim's own money.
 * With sizes for each item they are amounts of ground-up loss, so the row's excess has used part of them.
 */
export function paidBetween(
  { sizes, cover }: Peril,
  data: ModelData,
  { row, count, amount }: PaidClaim,
  trend: number,
  low: number,
  high: number,
): number {
  const bookExcess = cover?.excess ?? 0;
  const own = cover?.excessFactor === undefined ? termAt(data.excess, row, bookExcess) : bookExcess;
  const start = sizes ? own - bookExcess * trend : 0;
  const upTo = (edge: number) =>
    edge === -Infinity ? 0 : Math.min(amount, (count || 1) * Math.max(0, edge * trend - start));
  return upTo(high) - upTo(low);
}
