// A pricing as the JSON text that is stored.
import { hash } from 'node:crypto';
import { labelKey } from '../../core/label.js';
import type { Terms } from '../../pricing/schema/terms.js';
import type { Priced } from '../records/quote.js';

const contentOf = ({ checksum, ...priced }: Priced) => JSON.stringify(priced);

/** The checksum is of the rest of the text, so the JSON is written only once. */
export function toDocument(priced: Priced): string {
  const content = contentOf(priced);
  return `${content.slice(0, -1)},"checksum":"${hash('sha256', content)}"}`;
}

/** Whether it is as it was written. One from before releases were recorded has no checksum to fail. */
export const passesChecksum = (priced: Priced): boolean =>
  (priced.release ?? priced.checksum) === undefined || priced.checksum === hash('sha256', contentOf(priced));

/** Of two spellings of a peril, the first is the one that was priced. */
function dropRepeatedPerils(terms: Pick<Terms, 'excess' | 'limit'>): void {
  for (const key of ['excess', 'limit'] as const) {
    const amounts = terms[key];
    if (typeof amounts !== 'object') continue;
    const names = Object.keys(amounts).map(labelKey);
    terms[key] = Object.fromEntries(
      Object.entries(amounts).filter((_, at) => names.indexOf(names[at]) === at),
    );
  }
}

export function fromDocument(document: string): Priced {
  const priced = JSON.parse(document) as Priced;
  if (priced.release === undefined) {
    const { risk } = priced;
    [risk, ...(risk.options ?? []), ...(risk.experience?.periods ?? [])].forEach(dropRepeatedPerils);
  }
  return priced;
}
