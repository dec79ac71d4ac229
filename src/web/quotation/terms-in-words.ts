import { counted } from '../../core/format.js';
import type { Item } from '../../pricing/schema/item.js';
import type { ClaimsMade, RetrospectivePlan, Terms } from '../../pricing/schema/terms.js';
import { date, inWords, money, period, quantity, statedPercent } from '../text/format.js';

function planInWords(plan: RetrospectivePlan): string {
  switch (plan.plan) {
    case 'rebate':
      return `A rebate of ${statedPercent(plan.rebate)} of the net premium, at an attritional loss ratio of ${statedPercent(plan.lossRatio)} or less`;
    case 'profit-share':
      return `${statedPercent(plan.share)} of the profit, after an allowance of ${statedPercent(plan.allowance)} of the net premium`;
    case 'minimum-maximum':
      return `Adjusted on attritional claims times ${quantity(plan.conversion ?? 1, 4)}, between ${statedPercent(plan.minimum)} and ${statedPercent(plan.maximum)} of the fixed-price net premium`;
  }
}

const claimsMadeInWords = ({ retroactiveDate, extendedReportingMonths: months }: ClaimsMade): string =>
  `Claims made in the period${months ? ` or the ${counted(months, 'month')} after it` : ''}, ${
    retroactiveDate ? `for events from ${date(retroactiveDate)}` : 'with no retroactive date'
  }`;

/** An item's own dates and terms, for its row of the schedule. */
export const itemTermsInWords = (
  { from, to, ...terms }: Item,
  currency: string,
  perilName = inWords,
): string =>
  [
    ...(from ? [`On cover from ${date(from)}`] : []),
    ...(to ? [`On cover to ${date(to)}`] : []),
    ...termsInWords(terms, currency, perilName).map((line) => line.join(': ')),
  ].join('. ');

/** The terms that are given, for a broker to read. */
export function termsInWords(
  terms: Terms,
  currency: string,
  perilName = inWords,
): [label: string, words: string][] {
  const { excess, limit, retention, retrospective, buyOut, commission, brokerFee, instalments } = terms;
  const { excessShare, indemnityMonths, waitingDays, aggregateLimit, claimsMade, share, adjustable } = terms;
  const amount = (value: number) => money(value, currency, { whole: Number.isInteger(value) });
  const byPeril = (given: NonNullable<Terms['excess']>, show = amount) =>
    typeof given === 'number'
      ? show(given)
      : Object.entries(given)
          .map(([peril, value]) => `${perilName(peril)} ${show(value)}`)
          .join('; ');
  const retained = retention && [
    retention.perClaim && `${amount(retention.perClaim)} of each claim`,
    retention.aggregate && `${amount(retention.aggregate)} in the aggregate`,
    retention.indexation && `indexed at ${statedPercent(retention.indexation.rate)} a year`,
    retention.handlesRetained === false && 'handled by the insured',
  ];
  const lines: [string, string | false | undefined][] = [
    ['Excess on each claim', excess !== undefined && byPeril(excess)],
    [
      'Excess as a share of the value, if greater',
      excessShare !== undefined && byPeril(excessShare, statedPercent),
    ],
    ['Limit on each claim', limit !== undefined && byPeril(limit)],
    ['Limit in the aggregate', aggregateLimit !== undefined && amount(aggregateLimit)],
    ['Indemnity period', indemnityMonths !== undefined && counted(indemnityMonths, 'month')],
    ['Waiting period', waitingDays !== undefined && counted(waitingDays, 'day')],
    ['Basis of cover', claimsMade && claimsMadeInWords(claimsMade)],
    ['Our share', share !== undefined && `${statedPercent(share)}; the other terms are stated at 100%`],
    [
      'Adjustable premium',
      adjustable &&
        `A deposit on estimated ${inWords(adjustable.on).toLowerCase()}${adjustable.minimum ? `, with a minimum of ${statedPercent(adjustable.minimum)}` : ''}`,
    ],
    ['The insured retains', retained?.filter(Boolean).join(', ')],
    ['Retrospective plan', retrospective && planInWords(retrospective)],
    [
      'Retained losses bought out',
      buyOut &&
        `${buyOut.periods.map(({ start, end }) => period(start, end)).join('; ')}, as at ${date(buyOut.asAt)}`,
    ],
    ['Commission', commission !== undefined && statedPercent(commission)],
    ["Broker's fee", brokerFee !== undefined && amount(brokerFee)],
    [
      'Instalments',
      instalments
        ?.map(
          ({ month, share }) =>
            `${statedPercent(share)} ${month === 0 ? 'at inception' : `at month ${month}`}`,
        )
        .join(', '),
    ],
  ];
  return lines.flatMap(([label, words]) => (words ? [[label, words]] : []));
}
