import type { Static, TObject } from '@sinclair/typebox';
import { totalsBy } from '../../../actuarial/expenses/amounts.js';
import { sumOf } from '../../../core/sum-of.js';
import type { Exhibit } from '../../../exhibits/exhibit.js';
import type { ReadContext } from '../expense-tables.js';
import type { ReserveData } from './data.js';

export interface Reserve {
  reserve: number;
  /** Null where the data is not by origin. */
  origins: Record<string, number> | null;
}

export interface Estimate {
  /** With the figures that are the method's own. */
  result: Reserve & Record<string, unknown>;
  exhibits: Exhibit[];
}

/** What a method needs and the study does not give. */
export interface MissingData {
  needs: string;
}

export interface ReserveMethod<Options extends TObject = TObject> {
  method: string;
  summary: string;
  options: Options;
  estimate(
    data: ReserveData,
    options: Static<Options>,
    context: ReadContext,
  ): Estimate | MissingData | Promise<Estimate | MissingData>;
}

export function reserveOf(parts: { origin?: string; amount: number }[]): Reserve {
  const byOrigin = totalsBy(
    parts,
    (part) => part.origin ?? '',
    (part) => part.amount,
  );
  return {
    reserve: sumOf(parts, (part) => part.amount),
    origins: byOrigin.has('') ? null : Object.fromEntries(byOrigin),
  };
}
