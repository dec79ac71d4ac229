// Who the risk is, and when it runs.
import { addMonths, dayNumber, isoDate, yearEnd } from '../../../core/calendar.js';
import { formatCell } from '../../../core/format.js';
import { listed } from '../../../core/label.js';
import type { RiskInput } from '../../../pricing/schema/risk.js';
import type { Context } from '../context.js';
import { YOUR_ANSWER } from '../enquiry.js';
import { datesIn, writtenPeriod } from '../periods.js';
import { cellPlace, type PlacedCell } from '../places.js';
import type { Particulars } from '../schema.js';
import type { Fact } from './cover-labels.js';
import type { CoverSheet, Entry } from './cover-sheet.js';

const BROKERS_NAME = /\b(brokers?|broking|insurance services|risk (services|solutions|partners))\b/i;

export function readNames(cover: CoverSheet, { enquiry, values }: Context) {
  function text(fact: Fact, label: string): string | undefined {
    const cell = cover.stated(fact).at(0)?.cell;
    if (cell) enquiry.found(label, cell.text, cellPlace(cell));
    return cell?.text.slice(0, 500);
  }
  function amount(fact: Fact, label: string): number | undefined {
    const entry = cover.stated(fact).at(0);
    const value = entry && values.money(entry.cell, [entry.label]);
    if (entry)
      enquiry.found(label, value ? formatCell(value, 'money') : entry.cell.text, cellPlace(entry.cell));
    return value || undefined;
  }
  function brokerInTitle(): string | undefined {
    for (const { label, cell } of cover.entries) {
      const name = label ? undefined : cell.text.split(/ [-–—|] |: /).find((part) => BROKERS_NAME.test(part));
      if (!name || !/^\S+ /.test(name) || name.length > 60 || /^brok|presentation|submission/i.test(name))
        continue;
      enquiry.found('Broker', name, cellPlace(cell));
      return name;
    }
    return undefined;
  }
  const account = text('account', 'Client');
  const broker = text('broker', 'Broker') ?? brokerInTitle();
  const due = cover.stated('deadline').at(0)?.cell;
  const deadline = due && values.day(due, datesIn(due.text)[0]);
  if (due) enquiry.found('Deadline', deadline ? isoDate(deadline) : due.text, cellPlace(due));
  const particulars: Particulars = {
    address: text('address', 'Address'),
    business: text('business', 'Business'),
    holdingInsurer: text('holdingInsurer', 'Holding insurer'),
    deadline: deadline ? isoDate(deadline) : undefined,
    expiringPremium: amount('expiringPremium', 'Expiring premium'),
    targetPremium: amount('targetPremium', 'Target premium'),
  };
  for (const { label, fact, meaning, cell } of cover.entries.slice(0, 100))
    if (label && !fact && !meaning)
      enquiry.found(`${label.slice(0, 40)} (not rated)`, cell.text.slice(0, 200), cellPlace(cell));
  return { account, broker, particulars };
}

interface Stated {
  start: number;
  end?: number;
  cell: PlacedCell;
}

function statedTerms(entries: Entry[], { values }: Context): Stated[] {
  return entries.flatMap(({ cell, others }): Stated[] => {
    const months = writtenPeriod(cell.text);
    if (months && 'firstDay' in months) return [{ start: months.firstDay, end: months.lastDay, cell }];
    const days = [cell, ...others].flatMap((each) => {
      const whole = values.day(each);
      return whole === undefined ? datesIn(each.text).map((text) => values.day(each, text)!) : whole;
    });
    return days.length === 0 ? [] : [{ start: days[0], end: days[1], cell }];
  });
}

/** With no inception, a question is open. */
export function readTerm(cover: CoverSheet, context: Context): Pick<RiskInput, 'inception' | 'expiry'> {
  const { enquiry, values } = context;
  const given = [...cover.stated('inception'), ...cover.stated('period')];
  const all = statedTerms(
    given.filter(({ isPast }) => !isPast),
    context,
  );
  if (all.some(({ start, end }) => Number.isNaN(start + (end ?? 0)))) return {};
  // A period that ends as another starts is the expiring one, or the one that the claims are for.
  const stated = all.filter(({ end }) => end === undefined || !all.some(({ start }) => start >= end));
  const starts = [...new Set(stated.map(({ start }) => isoDate(start)))];
  const ending = cover.stated('expiry').find(({ isPast }) => !isPast)?.cell;
  const lastDay = ending && values.day(ending);
  const past = starts.length === 0 ? statedTerms(given, context).at(-1) : undefined;
  const likely = lastDay ? lastDay + 1 : past?.end ? past.end + 1 : past?.start;
  const inception =
    starts.length === 1
      ? starts[0]
      : enquiry.ask({
          id: 'inception',
          text: `The files give ${starts.length > 0 ? `several dates for the start of cover: ${listed(starts)}` : 'no renewal or inception date'}. When does cover start?`,
          input: 'date',
          suggestion: starts.sort().at(-1) ?? (likely ? isoDate(likely) : undefined),
        });
  if (inception === undefined) return {};
  const start = dayNumber(inception);
  const own = stated.filter((each) => each.start === start);
  enquiry.found('Inception', inception, starts.length === 1 ? cellPlace(own[0].cell) : YOUR_ANSWER);
  const ranged = own.find(({ end }) => end !== undefined);
  const length = cover.stated('period').find(({ cell }) => /^\d\d? months?\b/i.test(cell.text))?.cell;
  const [end, source] = ranged
    ? [ranged.end, ranged.cell]
    : length
      ? [addMonths(start, parseInt(length.text)) - 1, length]
      : [lastDay, ending];
  // "1 January to 1 January" is a year.
  if (!end || end <= start || end === yearEnd(start) || end === yearEnd(start) + 1) return { inception };
  enquiry.found('Expiry', isoDate(end), cellPlace(source!));
  return { inception, expiry: isoDate(end) };
}
