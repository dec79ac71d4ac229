// What the claims of a row have cost. The columns check one another, and where they disagree it asks.
import { formatCell } from '../../../core/format.js';
import { quoted } from '../../../core/label.js';
import { sumOf } from '../../../core/sum-of.js';
import type { SheetRow } from '../../../tables/sheets.js';
import { mostlyNegative, tidyAmount } from '../../claim-amounts.js';
import type { Context } from '../context.js';
import { choice, KEEP, LEAVE_OUT } from '../enquiry.js';
import type { Column, Table } from '../layout/columns.js';
import { isNear } from '../layout/totals.js';
import { rowPlace } from '../places.js';
import { isUnstated } from '../values.js';
import { wordKey } from '../words.js';
import { headingsOf, isMeasure } from './claims-table.js';
import type { Measure } from './headings.js';

export interface Cost {
  paid: number;
  outstanding: number;
}

export interface RowAmounts extends Cost {
  /** Only where they add up to the row's. */
  byHead?: Map<string, Cost>;
}

/** Parts of any claim's cost, which belong to no one peril. */
const COST_PARTS =
  /^((indemnity|fee|expense|legal|defence|defense|alae|adjuster|claimant|own|damage|medical|other|third party) ?)+$/;
const NO_PERIL = 'any';

/** The perils of a heading or of a row's head: none if it has no one peril, and undefined if it is left out. */
export function perilsOfHead(
  head: string,
  written: string,
  table: Table,
  { enquiry, vocabulary }: Context,
): string[] | undefined {
  const known = vocabulary.perilsFor(head);
  if (known) return known;
  if (COST_PARTS.test(head)) return [];
  const answer = enquiry.ask({
    id: `head:claims:${wordKey(head)}`,
    text: `The book does not recognise the type of claim ${quoted(written)}. What are these claims?`,
    source: table.source,
    choices: [
      ...(vocabulary.perils.length > 1
        ? vocabulary.perils.map((peril) => choice(peril, `Claims for ${peril}`))
        : []),
      choice(NO_PERIL, 'Claims that this quote would cover'),
      choice(LEAVE_OUT, 'Claims that this quote would not cover: leave them out'),
    ],
  });
  return answer === LEAVE_OUT ? undefined : answer === undefined || answer === NO_PERIL ? [] : [answer];
}

const money = (amount: number) => formatCell(amount, 'money');
const tidy = (amount: number) => tidyAmount(amount || 0) + 0;

export function readAmounts(table: Table, rows: SheetRow[], context: Context): RowAmounts[] {
  const { enquiry, values } = context;
  const place = (at: number) => rowPlace(table.block.sheet, rows[at]);
  const read = new Map<Column, number[]>();
  function figures(column: Column): number[] {
    if (!read.has(column)) {
      const about = table.about(column);
      read.set(
        column,
        rows.map((row) => {
          const cell = table.cell(row, column);
          const isNothing =
            cell.isMerged ||
            (isUnstated(cell) && !/^(tb|to |un|not known|\?)/i.test(cell.text)) ||
            /^(closed|settled)$/i.test(cell.text);
          return isNothing ? 0 : values.numberOrAsk(cell, `the amount of ${quoted(column.heading)}`, about);
        }),
      );
    }
    return read.get(column)!;
  }
  const added = (columns: Column[]) => rows.map((_, at) => sumOf(columns, (column) => figures(column)[at]));
  const firstGap = (a: number[], b: number[]) =>
    a.findIndex((amount, at) => !Number.isNaN(amount + b[at]) && !isNear(amount, b[at], 4));
  const plus = (a: number[], b: number[], sign = 1) => a.map((amount, at) => amount + sign * b[at]);

  const agrees = () => {
    const parts = (measure: Measure) =>
      added(
        table.all(measure).filter(({ head }) => head).length > 0
          ? table.all(measure).filter(({ head }) => head)
          : table.all(measure),
      );
    return (
      ['paid', 'outstanding', 'incurred'].every((measure) => table.one(measure)) &&
      firstGap(plus(parts('paid'), parts('outstanding')), parts('incurred')) < 0
    );
  };
  const lacksFigure =
    table.kind === 'experience' && (!table.one('count') || !(table.one('exposure') ?? table.one('units')));
  const unknown = table.all(undefined).filter((column) => table.isOfFigures(column));
  if (unknown.length > 0 && (lacksFigure || !agrees()))
    for (const column of unknown) table.askAbout(column, column.head && 'incurred');

  function total(measure: Measure): number[] | undefined {
    const all = table.all(measure);
    if (all.length === 0) return undefined;
    const [wholes, parts] = [all.filter(({ head }) => !head), all.filter(({ head }) => head)];
    if (wholes.length === 0 || parts.length === 0) return added(all);
    const [whole, sum] = [added(wholes), added(parts)];
    const gap = firstGap(whole, sum);
    // A last column headed only "Total" falls under the heading that spans those before it.
    if (
      gap < 0 ||
      (measure === 'outstanding' &&
        firstGap(whole, plus(sum, added(table.all('paid').filter(({ head }) => head)))) < 0)
    )
      return sum;
    const answer = enquiry.ask({
      id: `parts:${measure}:${table.source}`,
      text: `${quoted(wholes[0].heading)} is ${money(whole[gap])}, and ${parts.map(({ heading }) => quoted(heading)).join(' + ')} is ${money(sum[gap])}. Which should be used?`,
      source: place(gap),
      choices: [
        choice('whole', wholes[0].heading),
        choice('parts', 'The other columns'),
        choice('all', 'All of them, added up'),
      ],
    });
    return answer === 'parts' ? sum : answer === 'all' ? plus(whole, sum) : whole;
  }
  const none = rows.map(() => 0);
  const [statedPaid, statedOutstanding, incurred] = [total('paid'), total('outstanding'), total('incurred')];
  const recovered = total('recovery')?.map(Math.abs) ?? none;
  let paid =
    statedPaid ?? plus(incurred ?? none, statedOutstanding && incurred ? statedOutstanding : none, -1);
  let outstanding = statedOutstanding ?? (incurred ? plus(incurred, paid, -1) : none);
  const isChecked = statedPaid && statedOutstanding && incurred;

  if (recovered.some((amount) => amount > 0)) {
    const isNet = isChecked && firstGap(plus(plus(paid, outstanding), recovered, -1), incurred) < 0;
    const answer =
      isNet ||
      (isChecked && /\bnet/i.test(headingsOf(table, 'paid') + headingsOf(table, 'incurred'))
        ? KEEP
        : enquiry.ask({
            id: `recoveries:${table.source}`,
            text: `Are the recoveries of ${money(sumOf(recovered, (amount) => amount || 0))} still to be taken off the amounts?`,
            source: table.source,
            choices: [
              choice(LEAVE_OUT, 'Yes: take them off'),
              choice(KEEP, 'No: use the amounts as they are'),
            ],
          }));
    if (answer === true || answer === LEAVE_OUT) paid = plus(paid, recovered, -1);
  }
  const gap = isChecked ? firstGap(plus(statedPaid, outstanding), incurred) : -1;
  if (isChecked && gap >= 0 && firstGap(plus(paid, outstanding), incurred) >= 0) {
    const answer = enquiry.ask({
      id: `incurred:${table.source}`,
      text: `${headingsOf(table, 'incurred')} is ${money(incurred[gap])}, and paid plus outstanding is ${money(statedPaid[gap] + outstanding[gap])}. Which should be used where they differ?`,
      source: place(gap),
      choices: [choice('parts', 'Paid plus outstanding'), choice('incurred', 'Incurred')],
    });
    if (answer === 'incurred') {
      paid = paid.map((amount, at) => Math.min(amount, incurred[at]));
      outstanding = plus(incurred, paid, -1);
    }
  }
  if (!incurred && Boolean(statedPaid) !== Boolean(statedOutstanding)) {
    enquiry.ask({
      id: `lacking:${table.source}`,
      text: `The ${table.kind} has no column of ${statedPaid ? 'outstanding' : 'paid'} or incurred amounts, so its claims may be understated. If they are, get the full figures.`,
      source: table.source,
      choices: [choice(KEEP, statedPaid ? 'Nothing is outstanding' : 'Nothing has been paid')],
    });
  }
  if (
    !incurred &&
    !statedPaid &&
    !statedOutstanding &&
    (table.one('count') ?? table.one('lossDate')) &&
    !table.all(undefined).some((column) => enquiry.open.has(column.id))
  ) {
    const text = `The ${table.kind} has no amounts. If one of its columns holds the cost, change what that column means. Otherwise get the full figures.`;
    enquiry.ask({
      id: `table:${table.source}`,
      text,
      source: table.source,
      choices: [choice(LEAVE_OUT, 'Continue without it')],
    });
  }
  const sign =
    mostlyNegative(plus(paid, outstanding)) || mostlyNegative(paid)
      ? enquiry.ask({
          id: `signs:${table.source}`,
          text: 'Most of the amounts are negative. What are they?',
          source: table.source,
          choices: [
            choice('costs', 'Costs, written with a minus sign as in a ledger'),
            choice(KEEP, 'Recoveries'),
          ],
        })
      : KEEP;
  const signed = (amounts: number[]) =>
    sign === 'costs' && mostlyNegative(amounts) ? amounts.map((amount) => -amount) : amounts;
  [paid, outstanding] = [signed(paid), signed(outstanding)];

  const headed = table.columns.filter(
    ({ meaning, head }) => head && isMeasure(meaning) && meaning !== 'recovery',
  );
  const heads = [...new Set(headed.map(({ head }) => head!))].map((head) => {
    const own = (measure: Measure) =>
      headed.filter((column) => column.head === head && column.meaning === measure);
    const [itsPaid, itsOutstanding, itsIncurred] = (['paid', 'outstanding', 'incurred'] as const).map(
      (measure) => (own(measure).length > 0 ? signed(added(own(measure))) : undefined),
    );
    const paid = itsPaid ?? (itsIncurred ? plus(itsIncurred, itsOutstanding ?? none, -1) : none);
    const isKept =
      perilsOfHead(head, headed.find((column) => column.head === head)!.heading, table, context) !==
      undefined;
    return {
      head,
      isKept,
      paid,
      outstanding: itsOutstanding ?? (itsIncurred ? plus(itsIncurred, paid, -1) : none),
    };
  });
  return rows.map((_, at) => {
    const of = (key: keyof Cost, isKept: boolean) =>
      sumOf(heads, (each) => (each.isKept === isKept ? each[key][at] : 0));
    const cost = {
      paid: tidy(paid[at] - of('paid', false)),
      outstanding: tidy(outstanding[at] - of('outstanding', false)),
    };
    const isSplit =
      heads.length > 0 &&
      (['paid', 'outstanding'] as const).every((key) => Math.abs(of(key, true) - cost[key]) < 0.005);
    const parts = heads
      .filter(({ isKept }) => isKept)
      .map(
        (each) =>
          [each.head, { paid: tidy(each.paid[at]), outstanding: tidy(each.outstanding[at]) }] as const,
      );
    return { ...cost, ...(isSplit && { byHead: new Map(parts) }) };
  });
}
