import type { RateBook } from '../../../book/schema/rate-book.js';
import { addMonths, dayNumber, isoDate } from '../../../core/calendar.js';
import {
  groupAt,
  isBlank,
  isGroup,
  keysAt,
  listAt,
  textAt,
  withValue,
  type Draft,
  type DraftGroup,
} from '../../draft/draft.js';
import type { Column } from '../../grid/columns.js';
import { inWords } from '../../text/format.js';
import { unitName, unitYearsName } from '../risk/factors.js';

/** The years before inception, oldest first, from the one that holds `since`, or else the last three. None starts after `until`. */
export function policyYears(inception: string, since?: string, until = inception): DraftGroup[] {
  const yearsBack = (years: number) => addMonths(dayNumber(inception), -12 * years);
  let count = since ? 1 : 3;
  while (since && count < 50 && yearsBack(count) > dayNumber(since)) count++;
  return Array.from({ length: count }, (_, at) => ({
    start: isoDate(yearsBack(count - at)),
    end: isoDate(yearsBack(count - at - 1) - 1),
  })).filter(({ start }) => start <= until);
}

const ADEQUACY: Column = {
  path: ['caseAdequacy'],
  label: 'Reserve adequacy',
  kind: 'percent',
  span: 1.7,
};

const REPORTED = [
  ['claimCount', 'Claims'],
  ['paid', 'Paid'],
  ['outstanding', 'Outstanding'],
];

/** A listing of every claim takes the place of the totals and the large claims. */
export function withListing(experience: Draft | undefined, claims: Draft[]): DraftGroup {
  const totals = [...REPORTED.map(([key]) => key), 'byPeril'];
  const periods = listAt(experience, ['periods']).map((period) =>
    totals.reduce((rest, key) => withValue(rest, [key], undefined), period),
  );
  return {
    ...groupAt(experience, []),
    periods,
    claims,
    largeClaims: undefined,
    largeClaimThreshold: undefined,
  };
}

const OWN_DATE: Column = { path: ['asAt'], label: 'Figures as at', kind: 'date', span: 1.2 };

/** The columns of the usual experience form. One that holds a value is always shown, whatever was `asked`. */
export function periodColumns(
  book: RateBook,
  periods: Draft[],
  asked: { totals: boolean; byPeril: boolean; adequacy?: boolean },
): Column[] {
  const figure = (path: string[], label: string, span = 1): Column => ({ path, label, kind: 'number', span });
  const holds = (test: (period: DraftGroup) => boolean) =>
    periods.some((period) => isGroup(period) && test(period));
  const perils = Object.keys(book.perils);
  const hasPerilTotals = holds(({ byPeril }) => !isBlank(byPeril));
  // A heading of the broker's form may span several perils.
  const held = [...new Set(periods.flatMap((period) => keysAt(period, ['byPeril'])))];
  const spanned = held.flatMap((name) => name.split('+').map((part) => part.trim()));
  const heads = [...held, ...perils.filter((peril) => !spanned.includes(peril))];
  const countsByPeril =
    !holds(({ claimCount, byPeril }) => !isBlank(claimCount) && !isBlank(byPeril)) ||
    held.some((name) => holds((period) => textAt(period, ['byPeril', name, 'claimCount']) !== ''));
  const hasPerilExcess = holds(({ excess }) => isGroup(excess) && !isBlank(excess));
  const isFilled = ([key]: string[]) => holds((period) => !isBlank(period[key]));
  const showsTotals = REPORTED.slice(1).some(isFilled) || !(asked.byPeril || hasPerilTotals);
  // Beside a listing, the count confirms that it is complete.
  const isShown = (column: string[]) =>
    asked.totals ? showsTotals || isFilled(column) : column[0] === 'claimCount' || isFilled(column);
  // Totals by peril take many columns, so empty columns that are not needed are hidden.
  const isNeeded = (key: string) =>
    !hasPerilTotals ||
    asked.byPeril ||
    holds((period) => textAt(period, [key]) !== '' || (key === 'units' && isBlank(period.exposure)));
  return [
    { path: ['start'], label: 'From', kind: 'date', span: 1.15 },
    { path: ['end'], label: 'To', kind: 'date', span: 1.15 },
    figure(['exposure'], unitYearsName(book), 1.2),
    ...(isNeeded('units') ? [figure(['units'], `or average ${unitName(book)}`, 1.55)] : []),
    ...(isNeeded('excess') || !hasPerilExcess ? [figure(['excess'], 'Excess', 0.85)] : []),
    ...REPORTED.filter(isShown).map(([key, label]) =>
      figure([key], label, key === 'claimCount' ? 0.75 : 1.15),
    ),
    ...(hasPerilTotals || (asked.totals && asked.byPeril)
      ? heads.flatMap((peril) =>
          REPORTED.slice(countsByPeril ? 0 : 1).map(([key, label]) =>
            figure(
              ['byPeril', peril, key],
              `${inWords(peril)}: ${label.toLowerCase()}`,
              Math.max(1.2, (peril.length + label.length + 4) / 13),
            ),
          ),
        )
      : []),
    ...(hasPerilExcess || asked.byPeril
      ? [
          ...new Set([
            ...(asked.byPeril ? perils : []),
            ...periods.flatMap((period) => keysAt(period, ['excess'])),
          ]),
        ].map((peril) => figure(['excess', peril], `${inWords(peril)}: excess`, 1.5))
      : []),
    ...(asked.adequacy || isFilled(['caseAdequacy']) ? [ADEQUACY] : []),
    ...(isFilled(['asAt']) ? [OWN_DATE] : []),
  ];
}

export const claimColumns = (book: RateBook): Column[] => [
  { path: ['date'], label: 'Date of loss', kind: 'date', span: 1.15 },
  { path: ['paid'], label: 'Paid', kind: 'number' },
  { path: ['outstanding'], label: 'Outstanding', kind: 'number', span: 1.1 },
  { path: ['peril'], label: 'Peril', kind: 'text', choices: Object.keys(book.perils), span: 1.3 },
  { path: ['description'], label: 'Description', kind: 'text', span: 2 },
  { path: ['catastrophe'], label: 'Catastrophe', kind: 'flag', choices: ['yes', 'no'], span: 1.1 },
  { path: ['exclude'], label: 'Reason to exclude', kind: 'text', span: 1.6 },
];
