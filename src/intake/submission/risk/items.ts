// The schedules, or with none the cover sheet, as the risk's items.
import { InputError } from '../../../core/errors.js';
import { counted, formatCell } from '../../../core/format.js';
import { groupBy } from '../../../core/group-by.js';
import { listed, quoted } from '../../../core/label.js';
import { unlessEmpty } from '../../../core/records.js';
import { sumOf } from '../../../core/sum-of.js';
import { unitsOf } from '../../../pricing/policy/terms-in-force.js';
import { MAX_ITEMS, type Item } from '../../../pricing/schema/item.js';
import type { RiskInput } from '../../../pricing/schema/risk.js';
import type { Context } from '../context.js';
import { choice, KEEP, keepOrLeaveOut, LEAVE_OUT, YOUR_ANSWER } from '../enquiry.js';
import type { Table } from '../layout/columns.js';
import { cellPlace, placesOf, type Note } from '../places.js';
import { isUnstated } from '../values.js';
import type { CoverSheet } from './cover-sheet.js';
import { settleFigures } from './figures.js';
import { Draft } from './item-draft.js';
import { settleLevels } from './levels.js';
import { mayBeSeveral, multiplesOf } from './multiples.js';
import { namesOf, rowsOnCover, type CoveredRow, type Term } from './on-cover.js';
import { scheduleRows, type ScheduleRow } from './schedule-table.js';
import { asByPeril, monthsIn, perilsOfTerm, termAmount } from './terms.js';

export interface Schedule extends Pick<RiskInput, 'factors' | 'perils'> {
  items: Item[];
  sources: Record<string, string>[];
  rowCounts: Map<Table, number>;
  drafts: Draft[];
  /** Points to check, because they were decided on weak evidence. */
  doubts: Note[];
}

export function readItems(
  tables: Table[],
  disposals: Map<string, string>,
  cover: CoverSheet,
  term: Term | undefined,
  indemnityMonths: number | undefined,
  context: Context,
): Schedule {
  const { vocabulary, enquiry } = context;
  const listedRows = withoutRestatements(
    tables.map((table) => scheduleRows(table, context)),
    context,
  );
  if (listedRows.length > MAX_ITEMS)
    throw new InputError({
      file: tables[0].block.sheet.file,
      message: `A quote can have at most ${counted(MAX_ITEMS, 'item')}. Put similar items on one row, with a column for their number.`,
    });
  const rows = rowsOnCover(listedRows, disposals, term, context);
  if (tables.length > 0 && rows.length === 0 && enquiry.open.size === 0)
    enquiry.ask({
      id: `table:${tables[0].source}`,
      text: 'Nothing in the schedule is on cover in the term. Check the inception, and what its date columns mean.',
      source: tables[0].source,
      choices: [choice(LEAVE_OUT, 'Continue without the schedule')],
    });
  let drafts = tables.length > 0 ? rows.map((row) => new Draft(cover, row)) : [new Draft(cover)];
  const all = drafts;
  const uncovered: string[] = [];
  const doubts: Note[] = [];
  for (const factor of vocabulary.factors) {
    if (factor.definition.kind === 'categorical')
      doubts.push(...settleLevels(factor, drafts, cover, context));
    else uncovered.push(...settleFigures(factor, drafts, cover, context));
    drafts = drafts.filter(({ isLeftOut }) => !isLeftOut);
  }
  const leftOut = all.filter(({ isLeftOut }) => isLeftOut);
  if (leftOut.length > 0) enquiry.found('Left out', `${leftOut.length}: ${namesOf(leftOut)}`, YOUR_ANSWER);
  const multiples = multiplesOf(
    drafts.flatMap(({ row }) => row ?? []),
    context,
  );
  doubts.push(...mayBeSeveral(drafts.flatMap(({ row }) => (row && !multiples.has(row) ? row : []))));
  const items = drafts.map((draft): Item => ({
    ...(draft.row ? itemOf(draft.row, context) : { exposure: unitsWithNoSchedule(cover, context) }),
    ...(draft.row && multiples.has(draft.row) && { exposure: multiples.get(draft.row) }),
    factors: draft.factors,
  }));
  items.forEach((item, at) => toYearlyProfit(item, drafts[at], indemnityMonths, context));
  const units = unitsOf(items);
  if (tables.length > 0) {
    enquiry.found(`Number of ${vocabulary.units}`, formatCell(units, 'number'), placesOf(tables));
    checkStatedCount([units, listedRows.length, rows.length], cover, context);
  }
  noteFactors(drafts, context);
  return {
    items,
    drafts,
    doubts,
    factors: takeShared(items),
    perils:
      uncovered.length > 0 ? vocabulary.perils.filter((peril) => !uncovered.includes(peril)) : undefined,
    sources: drafts.map(({ source, how }) => ({ row: source, ...how })),
    rowCounts: new Map(
      [...groupBy(listedRows, ({ table }) => table)].map(([table, own]) => [table, own.length]),
    ),
  };
}

/** Schedules of different items are added up. Where nothing shows that they are different, a person must say. */
function withoutRestatements(schedules: ScheduleRow[][], { enquiry }: Context): ScheduleRow[] {
  const filled = schedules.filter((rows) => rows.length > 0);
  const layoutOf = ([{ table }]: ScheduleRow[]) =>
    table.columns
      .map(({ meaning }) => meaning)
      .filter((meaning) => meaning?.includes(':'))
      .sort()
      .join();
  const idsOf = (rows: ScheduleRow[]) => new Set(rows.map(({ id }) => id));
  const areApart = (a: ScheduleRow[], b: ScheduleRow[]) => {
    const ids = idsOf(b);
    if (ids.has(undefined) || idsOf(a).has(undefined))
      return layoutOf(a) === layoutOf(b) && a[0].table.block.sheet === b[0].table.block.sheet;
    return a.filter(({ id }) => ids.has(id)).length < Math.min(a.length, b.length) / 2;
  };
  return filled.flatMap((rows) => {
    if (filled.every((other) => other === rows || areApart(rows, other))) return rows;
    const { source, block } = rows[0].table;
    const text = `The schedule ${quoted(block.titles.at(-1)!)}, of ${counted(rows.length, 'row')}, may list the same things as another. Should it be priced?`;
    return enquiry.ask({
      id: `table:${source}`,
      text,
      source,
      choices: keepOrLeaveOut('Price it', 'Leave it out'),
    }) === KEEP
      ? rows
      : [];
  });
}

function itemOf({ table, row, id, name, from, to }: CoveredRow, context: Context): Item {
  const { values, vocabulary } = context;
  const stated = (meaning: string) =>
    table
      .all(meaning)
      .map((column) => ({ ...column, cell: table.cell(row, column) }))
      .filter(({ cell }) => !isUnstated(cell));
  const [excess, limit] = (['excess', 'limit'] as const).map((key) => {
    const own = stated(key).flatMap(({ heading, cell, isConfirmed: isTold }) => {
      const scope = perilsOfTerm(key, isTold ? key : heading, table.source, context);
      const amount = scope && termAmount(key, cell, heading, context);
      return amount === undefined ? [] : { ...scope!, amount };
    });
    const inOrder = own.sort((a, b) => Number(b.isGeneral) - Number(a.isGeneral));
    const amounts = inOrder.flatMap(({ perils, amount }) =>
      (vocabulary.perils.length > 0 ? perils : ['']).map((peril) => [peril, amount] as const),
    );
    return asByPeril(new Map(amounts), vocabulary.perils);
  });
  const units = table.one('units');
  const exposure =
    units && values.numberOrAsk(table.cell(row, units), `the number of ${vocabulary.units} for ${name}`);
  const months = vocabulary.compiled.perils.some(({ isInterruption }) => isInterruption)
    ? stated('indemnityMonths').at(0)
    : undefined;
  const details = table.columns
    .filter(
      ({ meaning = '' }) => !/^(factor:|units$|from$|to$|excess$|limit$|indemnityMonths$)/.test(meaning),
    )
    .map(({ heading, index }) => [heading, row.cells[index]?.text ?? ''])
    .filter(([, text]) => text && text !== id);
  return {
    id,
    exposure: Number.isNaN(exposure) ? undefined : exposure,
    from,
    to,
    excess,
    limit,
    indemnityMonths: (months && monthsIn(months.cell, context)) || undefined,
    details: unlessEmpty(Object.fromEntries(details) as Record<string, string>),
  };
}

/** The book rates a year's gross profit, and a sum insured is usually for the whole indemnity period. */
function toYearlyProfit(
  item: Item,
  draft: Draft,
  policyMonths: number | undefined,
  { enquiry, vocabulary }: Context,
): void {
  const factor = vocabulary.compiled.perils.find(({ isInterruption }) => isInterruption)?.maximumLoss;
  const [value, how = ''] = factor ? [draft.factors[factor.name], draft.how[factor.name]] : [];
  const months = Number(/(\d\d) ?m/i.exec(how)?.[1] ?? item.indemnityMonths ?? policyMonths ?? 12);
  if (
    typeof value !== 'number' ||
    months <= 12 ||
    how === YOUR_ANSWER ||
    /annual|year|12 ?m|p\.?a\b/i.test(how)
  )
    return;
  const answer = enquiry.ask({
    id: `yearly:${factor!.name}`,
    text: `Is ${quoted(how)} for one year, or for the whole indemnity period of ${months} months?`,
    source: draft.source,
    choices: [choice('year', 'For one year'), choice('period', 'For the whole indemnity period')],
  });
  if (answer === 'period')
    draft.set(factor!.name, Math.round((value * 12) / months), `${how} × 12 ÷ ${months}`);
}

function unitsWithNoSchedule(cover: CoverSheet, context: Context): number | undefined {
  const { enquiry, values, vocabulary } = context;
  const { units, factors } = vocabulary;
  const isSized = factors.some(
    ({ definition, name }) =>
      !['categorical', 'text'].includes(definition.kind) &&
      cover.meaning(`factor:${name}`).length + cover.meaning(`part:${name}`).length > 0,
  );
  const stated = cover.stated('units').at(0)?.cell;
  if (isSized || /^(business|polic|compan|risk)/i.test(units)) {
    checkStatedCount([1], cover, context);
    return undefined;
  }
  if (!stated && enquiry.awaits()) return undefined;
  const count = stated
    ? values.numberOrAsk(stated, `the number of ${units}`)
    : enquiry.askNumber({
        id: 'units',
        text: `No schedule was found. If there is one, add its file. Otherwise, how many ${units} are there?`,
      });
  if (count) enquiry.found(`Number of ${units}`, String(count), stated ? cellPlace(stated) : YOUR_ANSWER);
  return count || undefined;
}

function checkStatedCount(
  counts: number[],
  cover: CoverSheet,
  { enquiry, values, vocabulary }: Context,
): void {
  const cell = cover.stated('units').at(0)?.cell;
  const stated = cell && values.number(cell);
  if (!stated || counts.includes(stated) || enquiry.open.size > 0) return;
  enquiry.ask({
    id: `units:${stated}`,
    text: `The cover sheet says that there are ${stated} ${vocabulary.units}, and the files list ${counts[0]} on cover. If some are missing, add their file.`,
    source: cellPlace(cell),
    choices: [choice(KEEP, 'Price those that are listed')],
  });
}

function noteFactors(drafts: Draft[], { enquiry, vocabulary }: Context): void {
  for (const { name, label, definition } of vocabulary.factors) {
    const given = drafts.filter(({ factors }) => factors[name] !== undefined);
    if (given.length === 0) continue;
    const hows = [...new Set(given.map(({ how }) => how[name]))];
    const value =
      definition.kind === 'categorical' || definition.kind === 'text' || given.length === 1
        ? listed(
            [...groupBy(given, ({ factors }) => factors[name])].map(
              ([level, own]) =>
                `${formatCell(level as string | number, 'number')}${drafts.length > 1 ? ` (${own.length})` : ''}`,
            ),
            8,
          )
        : `${formatCell(
            sumOf(given, ({ factors }) => Number(factors[name])),
            'number',
          )} in all`;
    enquiry.found(label, value, listed(hows, 3, ' · '));
  }
}

/** A value that every item has is said once, where it can be changed once. */
function takeShared(items: Item[]): RiskInput['factors'] {
  const shared = Object.entries(items.length > 1 ? items[0].factors! : {}).filter(
    ([name, value]) => typeof value === 'string' && items.every(({ factors }) => factors![name] === value),
  );
  for (const item of items)
    item.factors = Object.fromEntries(
      Object.entries(item.factors!).filter(([name]) => !shared.some(([each]) => each === name)),
    );
  return unlessEmpty(Object.fromEntries(shared));
}
