import { listed } from '../../../core/label.js';
import type { Placed, ReadContext } from '../expense-tables.js';
import { money } from '../wording.js';
import type { HistoryRow } from './data-spec.js';
import type { ReserveData } from './data.js';

/** The years that have a method's figures, and any weight. `base` is the measure of claims that the expense is divided by. */
export function usableYears<Figures extends { expense: number; base: number }>(
  { history, latest = 0 }: ReserveData,
  figuresOf: (year: Placed<HistoryRow>) => Figures | undefined,
  title: string,
  { warnings }: ReadContext,
): (Figures & { year: number; weight: number })[] {
  const wanted = history.slice(-latest).filter((row) => row.weight !== 0 && row.paidExpense !== undefined);
  const years = wanted.flatMap((row) => {
    const figures = figuresOf(row);
    if (figures && figures.base <= 0) {
      throw row.fault(
        `${title}: the expense of ${row.year}, ${money(figures.expense)}, gives no ratio, because the year's measure of claims is ${money(figures.base)}. Correct that figure, or leave the year out with \`weight: 0\` in \`history\`.`,
      );
    }
    return figures ? { ...figures, year: row.year, weight: row.weight ?? 1 } : [];
  });
  const lacking = wanted.filter((row) => !years.some(({ year }) => year === row.year));
  if (years.length > 0 && lacking.length > 0) {
    warnings.push(
      `${title} leaves out the years that lack its figures: ${listed(lacking.map(({ year }) => String(year)))}.`,
    );
  }
  const partial = wanted.filter((row) => row.isPartial && !lacking.includes(row));
  if (partial.length > 0) {
    const last = partial[partial.length - 1].year;
    warnings.push(
      `The triangles have no old origins in the calendar years to ${last}, which distorts those years' ratios. Give \`latest: ${history.filter(({ year }) => year > last).length}\` to leave them out.`,
    );
  }
  return years;
}
