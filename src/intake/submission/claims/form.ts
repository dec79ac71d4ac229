// An experience form: a row for each year, or for each year and head of claim.
import { isoDate } from '../../../core/calendar.js';
import { groupBy } from '../../../core/group-by.js';
import { quoted } from '../../../core/label.js';
import { mapValues, unlessEmpty } from '../../../core/records.js';
import { sumOf } from '../../../core/sum-of.js';
import { PERIL_JOINER, type ExperiencePeriod } from '../../../pricing/schema/experience.js';
import type { SheetRow } from '../../../tables/sheets.js';
import { tidyAmount } from '../../claim-amounts.js';
import type { Context } from '../context.js';
import { choice, KEEP } from '../enquiry.js';
import type { Column, Table } from '../layout/columns.js';
import { checkTotals, withoutTotals } from '../layout/totals.js';
import { cellPlace, filledCells } from '../places.js';
import { asByPeril, perilsOfTerm, termAmount } from '../risk/terms.js';
import { isFigure, isNil, isUnstated } from '../values.js';
import { phraseOf } from '../words.js';
import { perilsOfHead, readAmounts, type Cost } from './amounts.js';
import { isMeasure, rowsOfThisLine, statedAsAt } from './claims-table.js';
import { periodCell, spanOf, type Span } from './form-dates.js';

export interface FormYear extends Span {
  table: Table;
  source: string;
  /** The date of its figures, where its row or its table gives just one. */
  asAt?: number;
  /** With no claims, where the form gives only exposure. */
  figures: Omit<ExperiencePeriod, 'start' | 'end'>;
}

export const hasClaims = ({ figures }: FormYear): boolean => 'claimCount' in figures || 'byPeril' in figures;

interface Part extends Cost {
  /** None where it has no one peril. */
  perils: string[];
  claimCount?: number;
}

export function readForm(table: Table, inception: string | undefined, context: Context): FormYear[] {
  const claimColumns = () => table.columns.filter(({ meaning }) => isMeasure(meaning) || meaning === 'count');
  const body = withoutTotals(table, (row) => periodCell(table, row) !== undefined);
  checkTotals(table, body, claimColumns(), context);
  const [heads, dates] = [table.one('peril'), table.one('asAt')];
  const valued = statedAsAt(table, context);
  let above: SheetRow | undefined;
  const dated = body.rows.flatMap((row) => {
    const isDated =
      periodCell(table, row) !== undefined &&
      (filledCells(row).length > 1 || /^\S*\d/.test(periodCell(table, row)!.text));
    if (isDated) above = row;
    // A year with rows under it may be written once, and a note has no figures.
    const hasFigures = table.columns.some(
      ({ meaning, index }) =>
        !/^(period|start|end)$/.test(meaning ?? '') &&
        row.cells[index] &&
        (isFigure(row.cells[index]) || isNil(row.cells[index])),
    );
    if (
      !hasFigures &&
      (heads ||
        !isDated ||
        !/\d{2}/.test(periodCell(table, row)!.text) ||
        periodCell(table, row)!.text.length > 40)
    )
      return [];
    const span = spanOf(table, heads && above ? above : row, inception, context);
    return span ? { row, span } : [];
  });
  const kept = new Set(
    rowsOfThisLine(
      table,
      dated.map(({ row }) => row),
      context,
    ),
  );
  const rows = dated.filter(({ row }) => kept.has(row));
  const amounts = readAmounts(
    table,
    rows.map(({ row }) => row),
    context,
  );

  const years = groupBy(
    rows.map((each, at) => ({ ...each, cost: amounts[at] })),
    ({ span }) => `${span.start} ${span.end}`,
  );
  return [...years.values()].flatMap((own) => {
    const [{ span, row }] = own;
    if (Number.isNaN(span.start + span.end)) return [];
    const source = cellPlace(periodCell(table, row) ?? table.cell(row, table.columns[0]));
    const name = `the year from ${isoDate(span.start)}`;
    if (own.length > 1 && !heads) {
      context.enquiry.ask({
        id: `repeats:${table.source}`,
        text: `There are several rows for ${name}. If one only restates another, remove it from the file.`,
        source,
        choices: [choice(KEEP, 'They are different claims: add them up')],
      });
    }
    const parts = own.flatMap(({ row, cost }) => partsOf(table, row, cost, name, context));
    const figures = {
      ...exposureOf(
        table,
        own.map(({ row }) => row),
        name,
        context,
      ),
      ...(claimColumns().length > 0 &&
        claimsOf(
          table,
          own.map(({ row }) => row),
          parts,
          name,
          source,
          context,
        )),
    };
    const asAt =
      (dates && context.values.day(table.cell(row, dates))) || (valued.length === 1 ? valued[0] : undefined);
    return { ...span, table, source, asAt, figures };
  });
}

function countIn(
  table: Table,
  row: SheetRow,
  column: Column,
  name: string,
  { values }: Context,
  isBlankNil: boolean,
): number {
  const cell = table.cell(row, column);
  return cell.isMerged || (isBlankNil && cell.text === '')
    ? 0
    : values.numberOrAsk(cell, `the number of claims in ${name}`);
}

function partsOf(
  table: Table,
  row: SheetRow,
  cost: Cost & { byHead?: Map<string, Cost> },
  name: string,
  context: Context,
): Part[] {
  const { paid, outstanding, byHead } = cost;
  const written = table.one('peril') && table.cell(row, table.one('peril')!).text;
  const counts = table.all('count');
  const count = (head: string | undefined, isNil: boolean) => {
    const column = counts.find((each) => each.head === head);
    return column && countIn(table, row, column, name, context, isNil);
  };
  if (written) {
    const perils = perilsOfHead(phraseOf(written), written, table, context);
    const isShared = counts.some((column) => table.cell(row, column).isMerged);
    return perils
      ? [
          {
            perils,
            paid,
            outstanding,
            claimCount: isShared ? undefined : count(undefined, paid + outstanding === 0),
          },
        ]
      : [];
  }
  if (!byHead) return [{ perils: [], paid, outstanding }];
  return [...byHead].map(([head, own]) => ({
    perils: perilsOfHead(head, head, table, context)!,
    ...own,
    claimCount: count(head, own.paid + own.outstanding === 0),
  }));
}

/** So many claims for so little are more likely an amount that has been taken for their number. */
const [MOST_UNQUESTIONED, LEAST_MEAN_CLAIM] = [100, 20];

function claimsOf(
  table: Table,
  rows: SheetRow[],
  parts: Part[],
  name: string,
  source: string,
  context: Context,
): FormYear['figures'] {
  const sum = (own: Part[], key: keyof Cost | 'claimCount') =>
    tidyAmount(sumOf(own, (part) => part[key] ?? 0));
  const cost = { paid: sum(parts, 'paid'), outstanding: sum(parts, 'outstanding') };
  const { perils } = context.vocabulary;
  // Heads that share a peril, such as AD and F&T, are one.
  const groups = parts.reduce<Part[][]>((found, part) => {
    const joined = found.filter((group) =>
      group.some((other) => other.perils.some((peril) => part.perils.includes(peril))),
    );
    return [...found.filter((group) => !joined.includes(group)), [...joined.flat(), part]];
  }, []);
  const isSplit = groups.length > 1 && parts.every((part) => part.perils.length > 0);
  const isCounted = parts.length > 0 && parts.every(({ claimCount }) => claimCount !== undefined);
  const named = Object.fromEntries(
    groups.map((group) => [
      perils.filter((peril) => group.some((part) => part.perils.includes(peril))).join(PERIL_JOINER),
      group,
    ]),
  );
  const costs = mapValues(named, (group) => ({
    paid: sum(group, 'paid'),
    outstanding: sum(group, 'outstanding'),
  }));
  const isSound = (group: Part[]) =>
    sum(group, 'claimCount') > 0 || sum(group, 'paid') + sum(group, 'outstanding') === 0;
  if (isSplit && isCounted && groups.every(isSound))
    return {
      byPeril: mapValues(costs, (own, key) => ({ claimCount: sum(named[key], 'claimCount'), ...own })),
    };

  const counts = table
    .all('count')
    .filter(({ head, heading }) => !head || perilsOfHead(head, heading, table, context));
  const whole = counts.filter(({ head }) => !head);
  const isClean =
    cost.paid + cost.outstanding === 0 &&
    rows.some((row) =>
      table.columns.some((column) => isMeasure(column.meaning) && table.cell(row, column).text),
    );
  const stated =
    isCounted && (table.one('peril') || whole.length === 0)
      ? sum(parts, 'claimCount')
      : sumOf(rows, (row) =>
          sumOf(whole.length > 0 ? whole : counts, (column) =>
            countIn(table, row, column, name, context, isClean || whole.length === 0),
          ),
        );
  const isMissing = stated === 0 && cost.paid + cost.outstanding > 0;
  const claimCount = isMissing ? undefined : stated;
  const isTooMany = stated > MOST_UNQUESTIONED && cost.paid + cost.outstanding < stated * LEAST_MEAN_CLAIM;
  if (isTooMany || (!Number.isInteger(stated) && !Number.isNaN(stated)))
    context.enquiry.ask({
      id: `count:${source}`,
      text: `The number of claims in ${name} is ${stated}, which looks like an amount. If it is, change what its column means.`,
      source,
      choices: [choice(KEEP, 'It is the number of claims')],
    });
  return { claimCount: Number.isNaN(claimCount) ? 0 : claimCount, ...(isSplit ? { byPeril: costs } : cost) };
}

/** What a year's rows say of its size and terms. Each is taken from the first that states it. */
function exposureOf(table: Table, rows: SheetRow[], name: string, context: Context): FormYear['figures'] {
  const { values, vocabulary, enquiry } = context;
  const cellOf = (column: Column) =>
    rows.map((row) => table.cell(row, column)).find((cell) => !isUnstated(cell));
  const figure = (meaning: string, isMoney = false) => {
    const column = table.one(meaning);
    const cell = column && cellOf(column);
    if (!cell) return undefined;
    const distinct = new Set(rows.map((row) => table.cell(row, column).text).filter(Boolean));
    const text = `The rows of ${name} differ in ${quoted(column.heading)}. What is it for the whole year?`;
    const value =
      distinct.size > 1
        ? enquiry.askNumber({ id: `cell:${cellPlace(cell)}`, text, source: cellPlace(cell) })
        : cell.text.endsWith('%')
          ? values.number(cell)
          : values.numberOrAsk(
              cell,
              `${quoted(column.heading)} in ${name}`,
              isMoney ? table.about(column) : undefined,
            );
    return value || undefined;
  };
  const exposure = figure('exposure');
  const adequacy = figure('adequacy');
  const excesses = table.all('excess').flatMap((column) => {
    const cell = cellOf(column);
    const scope =
      cell && perilsOfTerm('excess', column.isConfirmed ? 'excess' : column.heading, table.source, context);
    const amount = scope && termAmount('excess', cell, column.heading, context);
    return amount === undefined ? [] : scope!.perils.map((peril) => [peril, amount] as const);
  });
  const overrides = vocabulary.factors.flatMap(({ name: factor }) => {
    const value = figure(`factor:${factor}`, true);
    return value === undefined ? [] : [[factor, value] as const];
  });
  return {
    exposure,
    units: exposure === undefined ? figure('units') : undefined,
    excess: asByPeril(new Map(excesses), vocabulary.perils),
    // No estimate is out by ten times, so such a figure is a percentage.
    caseAdequacy: adequacy && (adequacy >= 10 ? adequacy / 100 : adequacy),
    overrides: unlessEmpty(Object.fromEntries(overrides)),
  };
}
