// Rows that stand for several items, with the number written among their words.
import { listed, quoted } from '../../../core/label.js';
import { isItemNumberHeading } from '../../repeated-items.js';
import type { Context } from '../context.js';
import { choice } from '../enquiry.js';
import type { Note } from '../places.js';
import type { ScheduleRow } from './schedule-table.js';

// "4x4", "6x2" and "BMW X5" are no numbers of vehicles.
const WRITTEN = [
  /^(\d{1,4}) ?(?:[x×]|no\.?|off) ?(?=\p{L}{2})/iu,
  /\( ?[x×] ?(\d{1,4}) ?\)/i,
  /\((\d{1,4}) ?(?:[x×]|no\.?|off|units|vehicles)\)/i,
  /[a-z]s \((\d{1,3})\)$/i,
  /^[x×] ?(\d{1,4})$/,
  /(?<!\d|bmw|hire) (?:[x×] ?|X )(\d{1,4})$/,
  /^(\d{1,3}) (?![Ss]eries|SERIES)(?:[\p{L}-]+ ){0,3}\p{L}{2,}[^\P{Ll}su]s$/u,
];

function numberIn({ table, row }: ScheduleRow): { count: number; said: string } | undefined {
  for (const { heading, meaning = '', index } of table.columns) {
    const said = row.cells[index]?.text ?? '';
    if (isItemNumberHeading(heading)) {
      const ids = said
        .split(/[,;/&+\n]| and /)
        .filter((id) => /^(?=.*\d)(?=.*[a-z])[a-z\d -]{4,}$/i.test(id.trim()));
      if (ids.length > 1) return { count: ids.length, said };
    }
    if (
      said.length > 100 ||
      !/^(column:|factor:|id$|other$|$)/.test(meaning) ||
      /^\d+ (month|year|week|day|seat|door|axle|storey|floor)/i.test(said) ||
      /address|postcode|location|site|premises/i.test(`${heading} ${meaning}`)
    )
      continue;
    if (/^x\d$/.test(said) && meaning.includes(':')) continue;
    const text = said.replace(/\bbmw\b/i, 'bmw');
    const count = Number(WRITTEN.map((form) => form.exec(text)?.[1]).find(Boolean));
    if (count > 1) return { count, said };
  }
  return undefined;
}

/** The number of each row that a person has confirmed to be for several. A column of numbers comes first. */
export function multiplesOf(rows: ScheduleRow[], { enquiry, vocabulary }: Context): Map<ScheduleRow, number> {
  const found = rows.flatMap((row) => {
    const number = row.table.one('units') ? undefined : numberIn(row);
    return number ? { row, ...number, id: `multiples:${row.source}` } : [];
  });
  const parts = found.map(({ id, said, count }) => ({ id, label: `${count} in ${quoted(said)}` }));
  const question = {
    id: 'multiples',
    text: `Some rows seem to be for several ${vocabulary.units}: ${listed(
      parts.map(({ label }) => label),
      4,
    )}. How many should be priced?`,
    source: found.at(0)?.row.source,
    choices: [choice('written', 'The number written in each row'), choice('one', 'One for each row')],
    ...(parts.length > 1 && { parts: parts.slice(0, 100) }),
  };
  return new Map(
    found.filter(({ id }) => enquiry.ask(question, id) === 'written').map(({ row, count }) => [row, count]),
  );
}

const SEVERAL = /^(various|multiple|several|all)\b|\d.* \w+ ?(-|–| to ) ?\w+( \w+)?$/i;

/** Rows with a range of registrations, or a word such as "Various", which say nothing of how many there are. */
export const mayBeSeveral = (rows: ScheduleRow[]): Note[] =>
  rows
    .filter(
      ({ id = '', table }) =>
        SEVERAL.test(id) &&
        !table.one('units') &&
        table.all('id').some(({ heading }) => isItemNumberHeading(heading)),
    )
    .map(({ name, source }) => ({
      text: `${quoted(name)} may be several items, but is priced as one`,
      source,
    }));
