// The calendar years, claim reserves and future counts that triangles imply.
import { expectedOnDiagonal, onDiagonal } from '../../../actuarial/expenses/ratio-reserves.js';
import { develop, projectCounts, toDate, type YearlyTriangle } from '../../../actuarial/expenses/run-off.js';
import { quoted } from '../../../core/label.js';
import { sumOf } from '../../../core/sum-of.js';
import { errorAt } from '../../error-at.js';
import type { FutureCountRow, OriginRow } from './data-spec.js';
import type { Origin, PastYear, Triangles } from './data-types.js';

/** Ultimate claims are the chain ladder's: on incurred claims if they are given, and else on paid. */
export function originsFrom({ paid, incurred, defence }: Triangles, stated: OriginRow[]): Origin[] {
  const claims = incurred ?? paid;
  const [developed, defended] = [claims && develop(claims).origins, defence && develop(defence).origins];
  return stated.map((row, at) => {
    const [paidToDate, reported] = [paid && toDate(paid.rows[at]), incurred && toDate(incurred.rows[at])];
    const caseReserve = row.caseReserve ?? minus(reported, paidToDate);
    const ibnr = row.ibnr ?? minus(developed?.[at].ultimate, reported);
    const unpaid = plus(caseReserve, ibnr) ?? minus(developed?.[at].ultimate, paidToDate);
    const unpaidDefence = row.unpaidDefence ?? minus(defended?.[at].ultimate, defended?.[at].latest);
    const ultimate = plus(paidToDate, unpaid) ?? plus(reported, ibnr);
    return { ...row, caseReserve, ibnr, unpaid, unpaidDefence, ultimate };
  });
}

const plus = (a?: number, b?: number) => (a === undefined || b === undefined ? undefined : a + b);
const minus = (a?: number, b?: number) => plus(a, b === undefined ? undefined : -b);

const NEARLY_WHOLE = 0.9;

/** A row for each diagonal. It takes the number in its newest origin's label as its year. */
export function historyFrom(triangles: Triangles, origins: Origin[]): PastYear[] {
  const { expense, paid, incurred, defence, opened, closed } = triangles;
  const labels = Object.values(triangles)[0]?.origins ?? [];
  const ultimates = origins.map((origin) => origin.ultimate ?? 0);
  const slowest = paid ?? closed ?? expense;
  const toUltimate = slowest ? develop(slowest).toUltimate : [];
  return labels.map((label, at) => {
    const back = labels.length - 1 - at;
    const move = (triangle?: YearlyTriangle) => triangle && onDiagonal(triangle, back);
    const whole = (triangle?: YearlyTriangle) => plus(move(triangle)?.current, move(triangle)?.prior);
    const held = (triangle?: YearlyTriangle) =>
      triangle && sumOf(triangle.rows, (row) => row[row.length - 1 - back] ?? 0);
    const year = Number(/\d{4}|\d+/.exec(label)?.[0]);
    if (Number.isNaN(year))
      throw errorAt('triangles')(
        `The origin ${quoted(label)} is not a year. Label each origin with its year, such as 2024.`,
      );
    return {
      year,
      paidExpense: whole(expense),
      paidClaims: whole(paid),
      reportedClaims: whole(incurred),
      expectedPaid: paid && expectedOnDiagonal(paid, ultimates, back),
      currentReported: move(incurred)?.current,
      priorReported: move(incurred)?.prior,
      priorPaid: move(paid)?.prior,
      currentDefence: move(defence)?.current,
      priorDefence: move(defence)?.prior,
      opened: whole(opened),
      closed: whole(closed),
      open: minus(held(opened), held(closed)),
      isPartial: 1 / toUltimate[at] < NEARLY_WHOLE,
      fault: errorAt('triangles'),
    };
  });
}

export function countsFrom({ opened, closed }: Triangles, tailYears: number): FutureCountRow[] {
  if (!opened || !closed) return [];
  return projectCounts(opened, closed, tailYears).origins.flatMap((years, at) =>
    years.map(({ openAtStart, reported, finalised }, step) => ({
      year: step + 1,
      origin: opened.origins[at],
      opened: reported,
      closed: finalised,
      open: openAtStart + reported - finalised,
    })),
  );
}
