import { reportedShare } from '../../actuarial/development/pattern.js';
import type { Span } from '../../actuarial/periods.js';
import type { DevelopmentPattern } from '../../book/schema/assumptions.js';
import { dayNumber, isoDate } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import type { Citations } from '../citations.js';
import type { Development, ModelDevelopment } from './keys.js';
import { developmentStudy } from './study.js';

export interface Patterns {
  counts?: DevelopmentPattern;
  amounts?: DevelopmentPattern;
  attritional?: DevelopmentPattern;
}

/** The patterns, stated or from their studies. Amounts with none of their own develop as counts do. */
export async function resolvePatterns(
  development: ModelDevelopment,
  citations: Citations,
): Promise<Patterns> {
  async function resolve(key: keyof Patterns) {
    const given = development[key];
    const path = `development.${key}`;
    if (given === undefined || Array.isArray(given)) return given && checked(given, path, citations.warnings);
    const { pattern } = (await citations.run(developmentStudy, given.study, path)).result;
    if (pattern) return pattern;
    throw new InputError({
      path,
      message: `${given.study} gives no pattern, because a development factor is zero or negative. Give that factor under \`selected\` in the study.`,
    });
  }
  const counts = await resolve('counts');
  const amounts = (await resolve('amounts')) ?? counts;
  if (!amounts)
    throw new InputError({ path: 'development', message: 'Give a pattern as `counts` or `amounts`.' });
  const attritional = await resolve('attritional');
  return { ...(counts && { counts }), amounts, ...(attritional && { attritional }) };
}

const MOST_DEVELOPED = 2;
const LEAST_AT_THE_END = 0.9;

/** Ages in years, factors to ultimate and yearly movements are all easily typed in a pattern's place. */
function checked(pattern: DevelopmentPattern, path: string, warnings: Set<string>): DevelopmentPattern {
  const sorted = pattern.toSorted((a, b) => a.months - b.months);
  const repeated = sorted.find((point, at) => point.months === sorted[at - 1]?.months);
  if (repeated)
    throw new InputError({ path, message: `The age of ${repeated.months} months is given twice. Keep one.` });
  const stating = ({ months, developed }: DevelopmentPattern[number]) =>
    `At ${months} months \`developed\` is ${developed}`;
  const asShare = 'It is a share of ultimate: 0.8 for 80%, or for a factor of 1.25.';
  const over = sorted.find((point) => point.developed > MOST_DEVELOPED);
  if (over) throw new InputError({ path, message: `${stating(over)}. ${asShare}` });
  const early = (most: number) =>
    sorted.find(({ months, developed }) => months < 12 && developed > (most * months) / 12);
  const ofWholeYear =
    "yet only part of the year's accidents have happened by then. Give ages in months from the start of an accident year, and shares of that whole year's ultimate.";
  const [impossible, doubtful] = [early(MOST_DEVELOPED), early(1.01)];
  if (impossible) throw new InputError({ path, message: `${stating(impossible)}, ${ofWholeYear}` });
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const findings = [
    doubtful && `${stating(doubtful)}, ${ofWholeYear}`,
    first.developed > 1 &&
      `${stating(first)}, so recent claims are expected to fall as they develop. ${asShare}`,
    last.developed < LEAST_AT_THE_END &&
      `${stating(last)}, and the pattern ends there, so even the oldest claims are grossed up. Give cumulative shares that end at 1.`,
  ];
  for (const finding of findings) if (finding) warnings.add(`${path}: ${finding}`);
  return sorted;
}

/** The day of the figures; undefined where they are already at ultimate. */
export function valuationDay({ asAt }: Development): number | undefined {
  if (asAt !== undefined) return asAt === 'ultimate' ? undefined : dayNumber(asAt);
  const message = 'Give the date of the claims as `asAt`, or `asAt: ultimate` if they need no developing.';
  throw new InputError({ path: 'development', message });
}

/** The shares of a cover's ultimate claims, for its stated exposure, that are reported by `asAt`. */
export function reportedShares(
  { start, end }: Span,
  asAt: number,
  patterns: Patterns,
  development: Development,
) {
  const { exposure } = development;
  if (end > asAt && !exposure) {
    throw new InputError({
      path: 'development',
      message: `Cover from ${isoDate(start)} runs to ${isoDate(end)}, past \`asAt\`. Say whether its exposure is the whole of it (\`exposure: written\`) or the part that has run (\`exposure: earned\`).`,
    });
  }
  const run = Math.max(0, Math.min(end, asAt) + 1 - start) / (end + 1 - start);
  const earned = exposure === 'written' || run === 0 ? run : 1;
  return {
    counts: earned * reportedShare(patterns.counts, start, end, asAt),
    amounts: earned * reportedShare(patterns.amounts, start, end, asAt),
  };
}
