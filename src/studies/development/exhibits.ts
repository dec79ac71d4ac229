import { developedAt, type Pattern } from '../../actuarial/development/pattern.js';
import { formatCell, type CellFormat } from '../../core/format.js';
import { ratioOf } from '../../core/ratio-of.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { amountFormat, tabulate, type Column } from '../../exhibits/tabulate.js';
import type { DevelopmentResult, OriginResult } from './result.js';
import type { DevelopmentSpec } from './spec.js';
import type { DatedTriangle } from './triangle-time.js';

export function developmentExhibits(
  result: DevelopmentResult,
  triangle: DatedTriangle,
  spec: DevelopmentSpec,
): Exhibit[] {
  const isWhole = triangle.values.flat().every((value) => Number.isInteger(value ?? 0));
  const format = isWhole ? 'integer' : amountFormat(result.latest / result.origins.length);
  return [
    figures(triangle, format),
    ...(result.factors.length > 0 ? [linkRatios(result, triangle, spec)] : []),
    ...(result.pattern ? [patternExhibit(result.pattern, spec.patternAt ?? [])] : []),
    ultimates(result, amountFormat(result.latest), spec),
  ];
}

const figures = ({ origins, ages, values }: DatedTriangle, format: CellFormat): Exhibit => ({
  title: 'Cumulative triangle',
  columns: [{ label: 'Origin', format: 'text' }, ...ages.map((age) => ({ label: String(age), format }))],
  rows: values.map((row, at) => [origins[at], ...row.map((value) => value ?? '')]),
});

function linkRatios(
  { factors, tail }: DevelopmentResult,
  triangle: DatedTriangle,
  spec: DevelopmentSpec,
): Exhibit {
  const { origins, ages, values } = triangle;
  const ratio = (from: number | null, to: number | null) =>
    from === null || to === null ? '' : ratioOf(to, from);
  const ratios = values
    .map((row, at) => [origins[at], ...factors.map((_, column) => ratio(row[column], row[column + 1])), ''])
    .filter((row) => row.slice(1).some((cell) => cell !== ''));
  const excluded = spec.exclude?.map(({ origin, age }) =>
    age === undefined ? origin : `${origin} from ${age}`,
  );
  return {
    title: 'Development factors',
    columns: [
      { label: 'Origin', format: 'text' },
      ...[...factors.map(({ age }, column) => `${age}–${ages[column + 1]}`), 'Tail'].map((label) => ({
        label,
        format: 'factor' as const,
      })),
    ],
    rows: [
      ...ratios,
      [
        spec.average === 'simple' ? 'Simple average' : 'Volume average',
        ...factors.map((each) => each.average),
        '',
      ],
      ['Selected', ...factors.map((each) => each.selected), tail],
    ],
    total: ['To ultimate', ...factors.map((each) => each.toUltimate), tail],
    notes: [
      ...(spec.latest ? [`The averages are of the latest ${spec.latest} origins.`] : []),
      ...(excluded?.length ? [`Left out of the averages: ${excluded.join(', ')}.`] : []),
    ],
  };
}

function patternExhibit(pattern: Pattern, further: number[]): Exhibit {
  const ages = [...new Set([...pattern.map((point) => point.months), ...further])].sort((a, b) => a - b);
  return tabulate('Development pattern of an accident year', ages, [
    ['Months', 'number', (months) => months],
    ['Developed', 'percent', (months) => developedAt(pattern, months)],
  ]);
}

function ultimates(result: DevelopmentResult, format: CellFormat, spec: DevelopmentSpec): Exhibit {
  const { origins, capeCodRate, standardError, tail } = result;
  type Amount = Exclude<keyof OriginResult, 'origin'>;
  const amount = (label: string, key: Amount): Column<OriginResult> => [
    label,
    format,
    (origin) => origin[key],
    'sum',
  ];
  const isSelected = spec.average === 'simple' || spec.selected !== undefined;
  return tabulate(
    `Ultimates (${result.basis})`,
    origins,
    [
      ['Origin', 'text', ({ origin }) => origin],
      amount('Exposure', 'exposure'),
      amount('Latest', 'latest'),
      ['To ultimate', 'factor', ({ toUltimate }) => toUltimate],
      spec.exposure !== undefined && amount('Chain ladder', 'chainLadder'),
      amount('Bornhuetter-Ferguson', 'bornhuetterFerguson'),
      amount('Cape Cod', 'capeCod'),
      amount('Ultimate', 'ultimate'),
      amount('Reserve', 'reserve'),
      ['Standard error (Mack)', format, (origin) => origin.standardError, standardError],
    ],
    [
      capeCodRate !== null &&
        `The Cape Cod method expects an ultimate of ${formatCell(capeCodRate, 'factor')} for each unit of exposure.`,
      standardError === null &&
        "At some age the triangle has too few link ratios to give Mack's standard error.",
      result.basis !== 'chain-ladder' &&
        "Mack's standard error is for the chain ladder, and not for the selected method.",
      isSelected &&
        "Mack's standard error assumes volume-weighted factors, so with these factors it is only a guide.",
      tail !== 1 && "Mack's standard error leaves out the uncertainty of the tail.",
    ],
  );
}
