// The overall change that a tariff needs, by the loss ratio method.
import { squareRootZ } from '../../actuarial/credibility/square-root.js';
import { developedAt } from '../../actuarial/development/pattern.js';
import { onLevelFactor } from '../../actuarial/on-level.js';
import { civilDay, dayNumber, monthsBetween } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { sumOf } from '../../core/sum-of.js';
import type { Folder } from '../../tables/folder.js';
import { Citations } from '../citations.js';
import { resolvePatterns, valuationDay } from '../development/patterns.js';
import { nonNegative, readStudyTable, type StudyTable } from '../study-table.js';
import type { Study } from '../study.js';
import { indicationExhibits, type Indication, type IndicationYear } from './exhibits.js';
import { reratedPremiums } from './rerate.js';
import { IndicationSpec } from './spec.js';

/** In years, with each month a twelfth, as the textbooks count. */
function timeOf(date: string): number {
  const year = Number(date.slice(0, 4));
  return year + monthsBetween(civilDay(year, 1, 1), dayNumber(date)) / 12;
}

function yearsIn(table: StudyTable, column: string, effective: string): number[] {
  const years = table.numbers(column);
  years.forEach((year, row) => {
    if (!Number.isInteger(year) || year < 1900 || year > timeOf(effective))
      throw table.fault(
        row,
        `${quoted(column)} is ${year}. Give a year such as 2024, before the new rates start.`,
      );
    if (years.indexOf(year) < row)
      throw table.fault(row, `${year} is given twice. Give one row for each year.`);
  });
  return years;
}

async function factorsToUltimate(
  { development }: IndicationSpec,
  table: StudyTable,
  years: number[],
  folder: Folder,
  warnings: string[],
): Promise<number[]> {
  if (typeof development === 'string') return nonNegative(table, development);
  if (!development)
    warnings.push(
      'There is no `development`, so losses are taken as ultimate. If recent years are still growing, the indication is too low.',
    );
  const asAt = development && valuationDay(development);
  if (asAt === undefined) return years.map(() => 1);
  const citations = new Citations(folder);
  const { amounts } = await resolvePatterns(development!, citations);
  warnings.push(...citations.warnings);
  return years.map((year, row) => {
    const age = monthsBetween(civilDay(year, 1, 1), asAt + 1);
    if (age < 12)
      throw table.fault(
        row,
        `${year} had not ended by \`asAt\`. Leave it out, or give a column of factors as \`development\`.`,
      );
    return 1 / developedAt(amounts!, age);
  });
}

async function projectYears(
  spec: IndicationSpec,
  folder: Folder,
  warnings: string[],
): Promise<IndicationYear[]> {
  const { year = 'year', losses = 'losses', rateChanges, rerate, development, effective, trend = {} } = spec;
  if (!rateChanges === !rerate)
    throw new InputError(
      "Bring premium to today's rates with either `rateChanges` or `rerate`. For no changes, give `rateChanges: []`.",
    );
  const premium = spec.premium ?? (rerate ? undefined : 'premium');
  const columns = [year, losses, premium, typeof development === 'string' ? development : undefined];
  const table = await readStudyTable(
    spec,
    columns.flatMap((name) =>
      name === undefined ? [] : { name, type: 'number' as const, ungrouped: name === development },
    ),
    folder,
  );
  warnings.push(...table.warnings);
  const years = yearsIn(table, year, effective);
  const [earned, reported] = [
    premium === undefined ? undefined : nonNegative(table, premium),
    nonNegative(table, losses),
  ];
  const factors = await factorsToUltimate(spec, table, years, folder, warnings);
  const rerated = rerate && (await reratedPremiums(rerate, effective, folder, warnings));
  const [term, isPolicyYear] = [(spec.termMonths ?? 12) / 12, spec.years === 'policy'];
  const changes = (rateChanges ?? []).map(({ date, change }) => ({ time: timeOf(date), change }));
  const futureAccidents = timeOf(effective) + (spec.inForceMonths ?? 12) / 24 + term / 2;
  return years.map((each, row) => {
    const onLevel = rerated
      ? (rerated.get(String(each)) ?? 0)
      : earned![row] * onLevelFactor(changes, each, term, isPolicyYear);
    if (!(onLevel > 0))
      throw table.fault(
        row,
        `${each} has no premium${rerate ? `: no policy of ${rerate.file} is in it` : ''}. Give its premium, or leave the year out.`,
      );
    const trendYears = futureAccidents - (each + 0.5 + (isPolicyYear ? term / 2 : 0));
    const projectedPremium = onLevel * (1 + (trend.premium ?? 0)) ** trendYears;
    const projectedLosses =
      reported[row] *
      factors[row] *
      (1 + (trend.losses ?? 0)) ** trendYears *
      (1 + (spec.claimsHandling ?? 0));
    return {
      year: each,
      premium: earned?.[row] ?? null,
      onLevelFactor: earned?.[row] ? onLevel / earned[row] : null,
      onLevelPremium: onLevel,
      projectedPremium,
      losses: reported[row],
      developmentFactor: factors[row],
      trendYears,
      projectedLosses,
      lossRatio: projectedLosses / projectedPremium,
    };
  });
}

export const indicationStudy: Study<typeof IndicationSpec, Indication> = {
  method: 'indication',
  summary:
    "The overall change that a tariff needs: developed and trended losses, against premium at today's rates.",
  schema: IndicationSpec,
  async run(spec, folder) {
    const { catastrophe = 0, fixedExpenses = 0, variableExpenses = 0, profit = 0, credibility } = spec;
    const permissible = 1 - variableExpenses - profit;
    if (permissible <= 0)
      throw new InputError({
        path: 'variableExpenses',
        message:
          'Together with `profit`, this leaves nothing for claims. Write both as fractions: 0.17 for 17%.',
      });
    const warnings: string[] = [];
    const years = await projectYears(spec, folder, warnings);
    const lossRatio =
      sumOf(years, (year) => year.projectedLosses) / sumOf(years, (year) => year.projectedPremium) +
      catastrophe;
    const indicated = (lossRatio + fixedExpenses) / permissible - 1;
    const z = credibility ? squareRootZ(credibility.claimCount, credibility.fullCredibility) : 1;
    const result = {
      years,
      lossRatio,
      indicated,
      z,
      change: z * indicated + (1 - z) * (credibility?.complement ?? 0),
    };
    return { result, exhibits: indicationExhibits(spec, result), warnings };
  },
};
