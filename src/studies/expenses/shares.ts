import { sum } from 'simple-statistics';
import type { ErrorFactory } from '../error-at.js';
import { figure } from './wording.js';

/** Refuses shares that are not the whole of something. */
export function requireWhole(shares: number[], what: string, fault: ErrorFactory): void {
  const total = sum(shares);
  if (Math.abs(total - 1) <= 1e-6) return;
  const terms = shares.map(figure).join(' + ');
  throw fault(
    `The ${what} sum to ${Number(total.toFixed(6))} (${terms}), not 1. Change them so that they do.`,
  );
}
