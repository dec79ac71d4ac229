// A quote as tables for a person: on a terminal, or in a workbook.
import { formatCell, percent } from '../core/format.js';
import type { Exhibit } from '../exhibits/exhibit.js';
import {
  hasTechnical,
  SIMULATED,
  type ExperienceRating,
  type Quote,
  type WorksheetLine,
} from './schema/quote.js';

const text = (label: string) => ({ label, format: 'text' as const });
const money = (label: string) => ({ label, format: 'money' as const });

/** The experience, the premium, any options, and the referrals. */
export const summaryExhibits = (quote: Quote): Exhibit[] => [
  ...(quote.experience ?? []).map((rating) =>
    experienceExhibit(rating, Object.keys(quote.perils).length > 1),
  ),
  premiumExhibit(quote),
  ...(quote.options ? [optionsExhibit(quote)] : []),
  ...(quote.referrals.length > 0
    ? [
        {
          title: 'Refer this quote',
          columns: [text('Reason')],
          rows: quote.referrals.map(({ reason }) => [reason]),
        },
      ]
    : []),
];

export const quoteExhibits = (quote: Quote): Exhibit[] => [
  ...summaryExhibits(quote),
  worksheetExhibit('Worksheet', quote.worksheet),
  ...((quote.items?.length ?? 0) > 1 ? [itemsExhibit(quote)] : []),
  ...(quote.options ?? []).map(({ name, worksheet }) => worksheetExhibit(`Worksheet: ${name}`, worksheet)),
];

function itemsExhibit({ items = [], premium, currency }: Quote): Exhibit {
  return {
    title: 'Premium by item',
    columns: [text('Item'), money(currency)],
    rows: items.map(({ id, quoted }, at) => [String(id ?? `Item ${at + 1}`), quoted]),
    total: ['Quoted', premium.quoted],
  };
}

function premiumExhibit({ breakdown, premium, outcomes, currency, simulated }: Quote): Exhibit {
  const { whole, adjustable } = premium;
  const amount = (value: number) => formatCell(value, 'money');
  const ofCosts = [
    ['Net', premium.net, 'money'],
    ['technical', premium.technical, 'money'],
    ...(premium.tariff === undefined ? [] : ([['tariff', premium.tariff, 'money']] as const)),
    ['quoted', premium.quoted, 'money'],
    ['adequacy', premium.adequacy, 'percent'],
    ['loss ratio', premium.lossRatio, 'percent'],
  ] as const;
  const ofTariff = [
    ['Quoted', premium.quoted, 'money'],
    ['of which commission', premium.commissionDue, 'money'],
  ] as const;
  const figures = hasTechnical(premium) ? ofCosts : ofTariff;
  return {
    title: 'Premium',
    columns: [text('Step'), money(currency)],
    rows: breakdown.map(({ label, amount }) => [label, amount]),
    total: ['Payable', premium.payable],
    notes: [
      `${figures.map(([label, value, format]) => `${label} ${formatCell(value, format)}`).join('; ')}.`,
      ...(simulated ? [SIMULATED] : []),
      ...(whole
        ? [
            `This is our share of ${percent(whole.share)}. At 100% the quoted premium is ${amount(whole.quoted)}, and ${amount(whole.payable)} is payable.`,
          ]
        : []),
      ...(adjustable
        ? [
            `The premium is a deposit on an estimate of ${formatCell(adjustable.estimate, 'number')} (${adjustable.on}), adjustable at ${formatCell(adjustable.rate, 'number')} a unit, with a minimum of ${amount(adjustable.minimum)}.`,
          ]
        : []),
      ...(outcomes
        ? [
            `The chance of a loss is ${percent(outcomes.chanceOfLoss)}. Claims exceed ${amount(outcomes.oneIn10)} in 1 year in 10, and ${amount(outcomes.oneIn200)} in 1 year in 200.`,
          ]
        : []),
    ],
  };
}

function experienceExhibit(
  { peril, years, book, experience, blend, explanation, trend, volatility }: ExperienceRating,
  namesPeril: boolean,
): Exhibit {
  const amount = (label: string) => ({ label, format: 'integer' as const });
  const [onBook, own, blended] = [book, experience, blend].map((cost) => formatCell(cost, 'integer'));
  return {
    title: `Burning cost${namesPeril ? `: ${peril ?? 'all perils together'}` : ''}`,
    columns: [
      text('From'),
      ...['Exposure', 'Claims', 'Incurred', 'Developed', 'On excess', 'Trended', 'Top-sliced', 'Scaled'].map(
        amount,
      ),
    ],
    rows: years.map((year) => [
      year.start,
      year.exposure < 10 ? formatCell(year.exposure, 'money') : year.exposure,
      year.claimCount,
      year.incurred,
      year.developed,
      year.restated,
      year.trended,
      year.topSliced,
      year.scaled,
    ]),
    notes: [
      [
        `Attritional cost is ${onBook} at book rates, ${own} on its own experience and ${blended} blended.`,
        trend !== null &&
          `After the book's trend, the burning cost still changes by ${formatCell(trend, 'percent')} a year.`,
        volatility !== null &&
          `The standard deviation between periods is ${formatCell(volatility, 'percent')} of the mean.`,
      ]
        .filter(Boolean)
        .join(' '),
      explanation,
    ],
  };
}

function optionsExhibit({ premium, referrals, options = [] }: Quote): Exhibit {
  const keys = (['net', 'technical', 'quoted', 'payable'] as const).slice(hasTechnical(premium) ? 0 : 2);
  return {
    title: 'Options',
    columns: [
      text('Terms'),
      ...keys.map((key) => money(key[0].toUpperCase() + key.slice(1))),
      text('Refers'),
    ],
    rows: [{ name: 'As quoted', premium, referrals }, ...options].map((option) => [
      option.name,
      ...keys.map((key) => option.premium[key]),
      option.referrals.length > 0 ? 'yes' : 'no',
    ]),
  };
}

export function worksheetExhibit(title: string, lines: WorksheetLine[]): Exhibit {
  const working = ({ formula, parts, note }: WorksheetLine) => {
    const product = parts?.map(({ label, value }) => `${formatCell(value, 'number')} (${label})`).join(' × ');
    return [formula ?? product, note].filter(Boolean).join('. ');
  };
  const shown = ({ value, format }: WorksheetLine) =>
    format === 'money' ? value : formatCell(value, format);
  return {
    title,
    columns: [text('Line'), text('Step'), money('Value'), text('Working')],
    rows: lines.map((line) => [line.id, line.label, shown(line), working(line)]),
  };
}
