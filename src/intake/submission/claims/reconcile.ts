// Compares a loss run with the experience form for the same years.
import { counted, formatCell } from '../../../core/format.js';
import type { Claim, Experience, ExperiencePeriod } from '../../../pricing/schema/experience.js';
import { parseNumber } from '../../../tables/columns/parse-number.js';
import { incurredTotal } from '../../claim-amounts.js';
import type { Context } from '../context.js';
import { choice } from '../enquiry.js';
import type { Table } from '../layout/columns.js';
import { isNear } from '../layout/totals.js';
import { totalsOf } from './years.js';

export const LARGE_CLAIMS_TITLE =
  /\b(large|major|significant)\b|\b(over|above|exceeding|greater than|in excess of) \W?\d|> ?\W?\d/i;

const inPeriod = (claims: Claim[], { start, end }: ExperiencePeriod) =>
  claims.filter(({ date }) => start <= date && date <= end);

/** A loss run beside a form is the same claims in more detail, or the large ones among them. */
export function reconciled(
  periods: ExperiencePeriod[],
  claims: Claim[],
  whole: Claim[],
  runs: Table[],
  { enquiry }: Context,
): Partial<Experience> {
  const compared = periods.map((period) => {
    const [stated, own] = [totalsOf(period), inPeriod(whole, period)];
    const counts = [own.length, inPeriod(claims, period).length];
    const isCounted = period.claimCount !== undefined || stated.claimCount > 0;
    const [cost, listedCost] = [incurredTotal([stated]), incurredTotal(own)];
    const isSame = isNear(cost, listedCost, own.length) && (!isCounted || counts.includes(stated.claimCount));
    return {
      period,
      stated,
      cost,
      own,
      listedCost,
      isSame,
      fits: listedCost <= cost + 1 && (!isCounted || own.length <= stated.claimCount),
    };
  });
  const everyClaim = (isConfirmed: boolean) => ({
    claims,
    periods: periods.map(({ byPeril, paid, outstanding, claimCount, ...period }) => ({
      ...period,
      ...(isConfirmed && { claimCount: inPeriod(claims, period).length }),
    })),
  });
  const [{ source }] = runs;
  const odd = compared.find(({ fits }) => !fits) ?? compared.find(({ isSame }) => !isSame);
  if (!odd) {
    enquiry.found('Loss run', 'It agrees with the experience form in every period', source);
    return everyClaim(true);
  }
  const titles = runs.flatMap(({ block }) => block.titles);
  const fits = compared.every((each) => each.fits);
  const isLarge = runs.every(({ block }) => block.titles.some((title) => LARGE_CLAIMS_TITLE.test(title)));
  const answer =
    fits && isLarge
      ? 'large'
      : enquiry.ask({
          id: 'claims:differ',
          text: `For the period from ${odd.period.start}, the experience form has ${counted(odd.stated.claimCount, 'claim')} for ${formatCell(odd.cost, 'money')}, and the loss run ${odd.own.length} for ${formatCell(odd.listedCost, 'money')}. Which should be used?`,
          source,
          choices: [
            ...(fits
              ? [choice('large', "The form's totals, with the listed claims as the large ones among them")]
              : []),
            choice('form', 'The form alone'),
            choice('listing', 'The loss run alone'),
          ],
        });
  if (answer === 'listing') return everyClaim(false);
  if (answer !== 'large') return {};
  const [, figure, thousands] =
    titles
      .map((title) => /(?:over|above|exceeding|than|excess of|>) ?(\W?\d[\d,]*)(k\b)?/i.exec(title))
      .find(Boolean) ?? [];
  const threshold = figure && (parseNumber(figure)?.values[0] ?? 0) * (thousands ? 1000 : 1);
  enquiry.found(
    'Large claims',
    `${whole.length}${threshold ? `, over ${formatCell(threshold, 'number')}` : ''}`,
    source,
  );
  return { largeClaims: whole, largeClaimThreshold: threshold || undefined };
}
