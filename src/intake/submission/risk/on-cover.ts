// Which rows of a schedule are on cover in the term, and for which days.
import { isoDate } from '../../../core/calendar.js';
import { counted } from '../../../core/format.js';
import { groupBy } from '../../../core/group-by.js';
import { listed, quoted } from '../../../core/label.js';
import { isPlaceholder } from '../../identifiers.js';
import { idKey, isItemNumberHeading } from '../../repeated-items.js';
import type { Context } from '../context.js';
import { KEEP, keepOrLeaveOut, LEAVE_OUT } from '../enquiry.js';
import { OFF_COVER } from '../layout/choose.js';
import { placesOf, rowText } from '../places.js';
import { isUnstated } from '../values.js';
import { phraseOf, wordsOf } from '../words.js';
import type { ScheduleRow } from './schedule-table.js';

export interface Term {
  start: number;
  end: number;
}

export type CoveredRow = ScheduleRow & { from?: string; to?: string };

export const namesOf = (rows: Pick<ScheduleRow, 'name'>[]): string =>
  listed(
    rows.map(({ name }) => name),
    4,
  );

const NO_DATE = /^(current|live|active|ongoing|on cover|present|existing|inception|renewal|expiry|no|n)$/i;

function dayOf({ table, row, name }: ScheduleRow, key: 'from' | 'to', term: Term, { values }: Context) {
  const column = table.one(key);
  const cell = column && table.cell(row, column);
  if (
    !cell ||
    NO_DATE.test(cell.text) ||
    cell.number === 0 ||
    (isUnstated(cell) && !/^tb|^to /i.test(cell.text))
  )
    return undefined;
  // The order of day and month is of no account where both readings are before the term.
  const days = values.possibleDays(cell)?.filter((day) => !Number.isNaN(day));
  if (days?.every((day) => day < term.start)) return days[0];
  if (key === 'from' && /^(19|20)\d\d$/.test(cell.text) && cell.text < isoDate(term.start).slice(0, 4))
    return undefined;
  return values.dayOrAsk(cell, `the ${key === 'from' ? 'first' : 'last'} day on cover of ${name}`);
}

const IN_USE =
  /^(live|active|current|on (cover|risk|road|fleet)|insured|in (use|service|force)|new|added|existing|renew\w*|owned|leased|hired|occupied|ok)$/i;

const REPLACES =
  /^(?:replaces|replacing|replacement for) ((?=[a-z ]{0,4}\d)[a-z\d]{1,4} ?[a-z\d]{1,4})(?:, | - | \()(?:now )?(?:sold|scrapped|written off)\)?\.?$/i;

const patternOf = (id: string) => idKey(id).replace(/[a-z]/gi, 'a').replace(/\d/g, '0');

/** The registration in a remark such as "Replaces AB12 CDE, sold", which says that another vehicle has gone. */
function replacedVehicle({ table, id }: ScheduleRow, remark: string): string | undefined {
  const other = REPLACES.exec(remark)?.[1];
  if (other === undefined || id === undefined || isPlaceholder(id) || idKey(other) === idKey(id))
    return undefined;
  // A fleet number or part of a registration could be of a listed vehicle without matching its id.
  if (patternOf(other) !== patternOf(id)) return undefined;
  return table.all('id').some(({ heading }) => isItemNumberHeading(heading)) ? other : undefined;
}

/** Why a row may not be wanted, though it has no date off cover. */
function reasonToQuery(
  item: ScheduleRow,
  gone: Map<string, string>,
  replaced: Map<string, string | undefined>,
  unusual: string[],
): string | undefined {
  const { table, row, section, id } = item;
  if (row.isHidden) return 'hidden or filtered out';
  if (section !== undefined && OFF_COVER.test(phraseOf(section))) return `under ${quoted(section)}`;
  const list = id === undefined ? undefined : gone.get(idKey(id));
  if (list !== undefined && !table.block.titles.includes(list)) return `also listed under ${quoted(list)}`;
  if (id !== undefined && replaced.has(idKey(id))) {
    const date = replaced.get(idKey(id));
    return date === undefined
      ? 'said in another row to have been replaced'
      : `said in another row to be replaced on ${date} (to charge only until then, add a date off cover to the schedule)`;
  }
  for (const column of table.columns) {
    const text = row.cells[column.index]?.text ?? '';
    const heading = phraseOf(column.heading);
    if (
      OFF_COVER.test(phraseOf(text)) &&
      !/^(factor|part):/.test(column.meaning ?? '') &&
      !replacedVehicle(item, text)
    )
      return `marked ${quoted(text)}`;
    const isFlagged = OFF_COVER.test(heading)
      ? column.meaning !== 'to' && !isUnstated({ text }) && !/^(n|no|false|0)$/i.test(text)
      : /^((vehicle|cover|policy) )?status$/.test(heading)
        ? text !== '' && !IN_USE.test(text)
        : /^(on cover|on risk|insured|active|live|current|required|included?)$/.test(heading) &&
          /^(n|no|false)$/i.test(text);
    if (isFlagged) return `marked ${quoted(`${column.heading}: ${text}`)}`;
  }
  // A factor's own column is asked about anyway, if the book does not know its word.
  const described = table.columns
    .filter(({ meaning, heading }) => !meaning?.startsWith('factor:') && !isItemNumberHeading(heading))
    .map(({ index }) => row.cells[index]?.text ?? '');
  const words = ` ${[section ?? '', ...table.block.titles.slice(0, 1).filter((title) => wordsOf(title).length <= 4), ...described].map(phraseOf).join(' | ')} `;
  // A model's letters may run on into its number, as in CBR600.
  const found = unusual.find((phrase) => new RegExp(` ${phrase}( |\\d)`).test(words));
  return found && `described as ${quoted(found)}, which the book may not be for`;
}

export function rowsOnCover(
  all: ScheduleRow[],
  disposals: Map<string, string>,
  term: Term | undefined,
  context: Context,
): CoveredRow[] {
  const { enquiry, vocabulary } = context;
  const off: ScheduleRow[] = [];
  const days = all.map((each) =>
    (['from', 'to'] as const).map((key) => (term && dayOf(each, key, term, context)) ?? NaN),
  );
  // A schedule of the expiring policy may give every item that policy's last day.
  const endsAtRenewal = ([, to]: number[]) =>
    term !== undefined && (to === term.start || to === term.start - 1);
  const ending = all.filter((_, at) => endsAtRenewal(days[at]));
  const isInDoubt = ending.length > all.length / 4 || days.some(([, to]) => to === term?.start);
  const renews =
    isInDoubt &&
    enquiry.ask({
      id: 'rows:expiring',
      text: `The date off cover of ${counted(ending.length, 'row')} is the renewal date: ${namesOf(ending)}. Is that just the expiry of the current policy?`,
      source: ending[0].source,
      choices: keepOrLeaveOut('Yes: price them', 'No: they come off cover'),
    }) !== LEAVE_OUT;
  const dated = all.flatMap((each, at): CoveredRow[] => {
    if (!term) return [each];
    const [from, stated] = days[at];
    const to = !endsAtRenewal(days[at]) ? stated : renews ? NaN : term.start - 1;
    if (to < from) {
      const text = `${each.name} comes off cover on ${isoDate(to)}, before it goes on, on ${isoDate(from)}. Is it on cover?`;
      const answer = enquiry.ask({
        id: `row:${each.source}`,
        text,
        source: each.source,
        choices: keepOrLeaveOut('Price it', 'Leave it out'),
      });
      if (answer === LEAVE_OUT || from > term.end) return [];
    } else if (to < term.start || from > term.end) {
      off.push(each);
      return [];
    }
    return [
      {
        ...each,
        ...(from > term.start && { from: isoDate(from) }),
        ...(to < term.end && !(to < from) && { to: isoDate(to) }),
      },
    ];
  });
  if (off.length > 0)
    enquiry.found(
      'Not on cover in the term',
      `${off.length} left out: ${listed(
        off.map(({ name }) => name),
        12,
      )}`,
      off[0].table.source,
    );

  const partial = dated.filter(({ from, to }) => from ?? to);
  if (partial.length > 0)
    enquiry.found(
      'On cover for part of the term',
      `${partial.length}: ${namesOf(partial)}`,
      partial[0].table.source,
    );

  const unusual = (vocabulary.compiled.book.intake?.askAbout ?? []).map(phraseOf);
  const gone = new Map([
    ...disposals,
    ...all.flatMap(({ id, section }) =>
      id !== undefined && section !== undefined && OFF_COVER.test(phraseOf(section))
        ? [[idKey(id), section] as const]
        : [],
    ),
  ]);
  const replacements = all.flatMap((item) =>
    item.row.cells.flatMap(({ text }) => {
      const other = replacedVehicle(item, text);
      return other === undefined ? [] : { other, name: item.name, source: item.source };
    }),
  );
  if (replacements.length > 0)
    enquiry.found(
      'Replacements',
      listed(
        replacements.map(({ name, other }) => `${name} replaces ${other}`),
        12,
      ),
      placesOf(replacements),
    );
  const starts = new Map(dated.map(({ source, from }) => [source, from]));
  const replaced = new Map(replacements.map(({ other, source }) => [idKey(other), starts.get(source)]));
  const dropped = new Set<ScheduleRow>();
  function askAbout(id: string, rows: CoveredRow[], text: string, keep: string, leave: string): void {
    const parts = rows.map(({ source, name }) => ({ id: `${id}:${source}`, label: name }));
    const question = {
      id,
      text,
      source: rows[0].source,
      choices: keepOrLeaveOut(keep, leave),
      ...(parts.length > 1 && { parts: parts.slice(0, 100) }),
    };
    rows.forEach((row, at) => {
      if (enquiry.ask(question, parts[at].id) !== KEEP) dropped.add(row);
    });
  }
  for (const [doubt, rows] of groupBy(dated, (row) =>
    row.to === undefined ? reasonToQuery(row, gone, replaced, unusual) : undefined,
  )) {
    if (doubt !== undefined)
      askAbout(
        `rows:${doubt}`,
        rows,
        `${namesOf(rows)} ${rows.length === 1 ? 'is' : 'are'} ${doubt}. Should ${rows.length === 1 ? 'it' : 'they'} be priced?`,
        'Price',
        'Leave out',
      );
  }
  const repeats = repeatedRows(dated.filter((row) => !dropped.has(row)));
  if (repeats.length > 0)
    askAbout(
      'rows:repeated',
      repeats,
      `${counted(repeats.length, 'row repeats', 'rows repeat')} an earlier one: ${namesOf(repeats)}. Are they separate ${vocabulary.units}?`,
      'Price every row',
      'Price each once, as first listed',
    );
  return dated.filter((row) => !dropped.has(row));
}

/** A registration that is on cover twice at once, or a named row that is the same in every cell. */
function repeatedRows(rows: CoveredRow[]): CoveredRow[] {
  const keyOf = ({ table, row, id }: CoveredRow) =>
    id === undefined || isPlaceholder(id)
      ? undefined
      : table.all('id').some(({ heading }) => isItemNumberHeading(heading))
        ? idKey(id)
        : rowText(row);
  const overlap = (a: CoveredRow, b: CoveredRow) =>
    (a.from ?? '') <= (b.to ?? '9') && (b.from ?? '') <= (a.to ?? '9');
  return [...groupBy(rows, keyOf)].flatMap(([key, same]) =>
    key === undefined
      ? []
      : same.filter((row, at) => same.slice(0, Math.min(at, 20)).some((other) => overlap(row, other))),
  );
}
