import type { CompiledBook } from '../../book/compile/book.js';
import { sumOf } from '../../core/sum-of.js';
import { hasTarget, targetAsChange } from '../cover/options.js';
import type { Item } from '../schema/item.js';
import type { Movement } from '../schema/movement.js';
import { premiumBeforeAdjustment, type Quote } from '../schema/quote.js';
import type { Risk } from '../schema/risk.js';

/** A risk, the book that priced it, and its full-term premium. */
export interface PricedTerms {
  compiled: CompiledBook;
  risk: Risk;
  premium: Quote['premium'];
}

export type AgreedTerms = Omit<PricedTerms, 'compiled'>;

export const unitsOf = (items: Item[]): number => sumOf(items, ({ exposure = 1 }) => exposure);

/** A bound policy. Its risk and premium are those in force after its movements so far, as they were priced then. */
export interface PolicyInForce extends PricedTerms {
  expiry: string;
  /** The quoted premium at binding. */
  bound: number;
  movements: Movement[];
  /** The terms that each change replaced, oldest first. */
  earlier?: AgreedTerms[];
}

/**
 * The risk as the start of a change or a renewal. A target premium becomes the share of the book's
 * premium that it came to; left as an amount, it would cover any number of vehicles for the same money.
 */
export function carriedForward({ risk, premium }: AgreedTerms): Risk {
  const { options, ...carried } = risk;

  // A target is stated at 100%.
  const before = premium.whole?.beforeAdjustment ?? premiumBeforeAdjustment(premium);
  if (!hasTarget(risk) || before <= 0) return carried;
  return { ...carried, commercialAdjustments: targetAsChange(risk.commercialAdjustments!, before) };
}

export const targetOf = ({ commercialAdjustments = [] }: Risk): number | undefined =>
  commercialAdjustments.findLast(({ target }) => target !== undefined)?.target;
