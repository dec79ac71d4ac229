// The terms that the broker asks for: excess, limit, commission and share.
import { hasClaimSizes } from '../../../book/schema/rate-book.js';
import { formatCell, percent } from '../../../core/format.js';
import { groupBy } from '../../../core/group-by.js';
import { listed, quoted } from '../../../core/label.js';
import type { Terms } from '../../../pricing/schema/terms.js';
import type { Context } from '../context.js';
import { choice, KEEP, keepOrLeaveOut, LEAVE_OUT, YOUR_ANSWER } from '../enquiry.js';
import { cellPlace, type PlacedCell } from '../places.js';
import { isFigure, isNil } from '../values.js';
import { namesLine, otherLineIn, phraseOf, wordKey } from '../words.js';
import type { Fact } from './cover-labels.js';
import type { CoverSheet, Entry } from './cover-sheet.js';

export type ByPeril = number | Record<string, number>;
type Key = 'excess' | 'limit';

const GENERAL =
  /\b(excess|excesse|deductible|xs|sub ?limit|limit|loi|of|indemnity|liability|public|pl|policy|standard|basic|compulsory|all claim|all other( claim| losse?| peril)?|aop|required|requested|proposed|renewal|each( and every)?( claim| loss)?|any one \w+|per \w+|eec|eel|amount|gbp|usd|eur|expiring|current|existing|present|previous|last year|applied|applicable|in force|the|for|on)\b/g;
/** These are on top of the main excess, for some claims only, and no book rates them. */
export const ADDITIONAL = /\b(windscreen|glass|young|inexperienced|novice|under \d\d|subsidence)\b/;
const BASIS =
  /\s+(each and every( claim| loss)?|each (claim|loss)|any one (claim|loss|occurrence|event|accident)|per (claim|occurrence|loss)|e\.?e\.?[cl]\.?|a\.?o\.?[oc]\.?)$/i;

/** The perils that an excess or a limit under some label is for. `isGeneral` where the label names none. */
export function perilsOfTerm(key: Key, label: string, source: string, { enquiry, vocabulary }: Context) {
  const { perils, compiled } = vocabulary;
  const head = phraseOf(label).replace(GENERAL, '').replace(/\s+/g, ' ').trim();
  const usual = (key === 'excess' && compiled.book.intake?.excessOn) || perils;
  if (otherLineIn(label, vocabulary.line) && !vocabulary.perilsFor(head)) {
    enquiry.warn(`${source}: ${quoted(label)} is taken to be for another line of business.`);
    return undefined;
  }
  if (head === '') return { perils: usual, isGeneral: true };
  const isAdditional =
    ADDITIONAL.test(head) && !vocabulary.perilsFor(head.replace(ADDITIONAL, '').replace(/\bdriver\b/, ''));
  const known = isAdditional ? undefined : vocabulary.perilsFor(head);
  if (known) return { perils: known, isGeneral: false };
  const answer = isAdditional
    ? LEAVE_OUT
    : enquiry.ask({
        id: `head:${key}:${wordKey(head)}`,
        text: `What does ${quoted(label)} apply to?`,
        source,
        choices: [
          choice(KEEP, `It is the main ${key}`),
          ...(perils.length > 1 ? perils.map((peril) => choice(peril, `Only ${peril}`)) : []),
          choice(LEAVE_OUT, 'Nothing that this book prices'),
        ],
      });
  if (answer === LEAVE_OUT)
    enquiry.warn(`${source}: ${quoted(label)} is not priced. Add it as a condition if it is to apply.`);
  if (answer === undefined || answer === LEAVE_OUT) return undefined;
  return answer === KEEP ? { perils: usual, isGeneral: true } : { perils: [answer], isGeneral: false };
}

/** One amount where it is the same for every peril. */
export function asByPeril(amounts: Map<string, number>, perils: string[]): ByPeril | undefined {
  const distinct = new Set(amounts.values());
  if (distinct.size === 0) return undefined;
  return distinct.size === 1 && amounts.size >= perils.length
    ? [...distinct][0]
    : Object.fromEntries(amounts);
}

export const byPerilText = (amounts: ByPeril): string =>
  typeof amounts === 'number'
    ? formatCell(amounts, 'number')
    : listed(
        Object.entries(amounts).map(([peril, amount]) => `${formatCell(amount, 'number')} for ${peril}`),
      );

/** Undefined where a question is open, or there is no limit. */
export function termAmount(
  key: Key,
  cell: PlacedCell,
  label: string,
  { values }: Context,
): number | undefined {
  if (key === 'limit' && (/^unlimited$/i.test(cell.text) || isNil(cell))) return undefined;
  const amount = values.numberOrAsk(
    { ...cell, text: cell.text.replace(BASIS, '') },
    `the amount of ${quoted(label)}`,
    [label],
  );
  return amount > 0 || (amount === 0 && key === 'excess') ? amount : undefined;
}

function readByPeril(key: Key, entries: Entry[], context: Context, name: string): ByPeril | undefined {
  const { enquiry, vocabulary } = context;
  const stated = entries.flatMap(({ label, cell, others }) => {
    const scope = perilsOfTerm(key, label, cellPlace(cell), context);
    if (!scope) return [];
    return [cell, ...others.filter(isFigure)].flatMap((each) => {
      const amount = termAmount(key, each, label, context);
      // A book with only a tariff has no perils.
      const perils = vocabulary.perils.length > 0 ? scope.perils : [''];
      return amount === undefined
        ? []
        : perils.map((peril) => ({ peril, amount, label, isGeneral: scope.isGeneral, cell: each }));
    });
  });
  const amounts = new Map<string, number>();
  for (const [peril, all] of groupBy(stated, (each) => each.peril)) {
    const own = all.some(({ isGeneral }) => !isGeneral) ? all.filter(({ isGeneral }) => !isGeneral) : all;
    // "Theft excess" may be for only a part of the book's peril, with the general one for the rest.
    const candidates = vocabulary.compiled.book.intake?.excessOn && key === 'excess' ? all : own;
    const amount =
      new Set(candidates.map((each) => each.amount)).size === 1
        ? own[0].amount
        : enquiry.askNumber({
            id: `${name}:${candidates.map((each) => each.amount).join(',')}`,
            text: `The files give ${listed(candidates.map((each) => `${formatCell(each.amount, 'number')} as ${quoted(each.label)}`))}, but the book can price only one ${key} for that cover. Which should be priced?`,
            source: cellPlace(own[0].cell),
            suggestion: String(candidates[0].amount),
          });
    if (amount !== undefined) amounts.set(peril, amount);
  }
  const found = asByPeril(amounts, vocabulary.perils);
  if (found !== undefined)
    enquiry.found(
      name,
      byPerilText(found),
      listed([...new Set(stated.map(({ cell }) => cellPlace(cell)))], 3, '; '),
    );
  return found;
}

function readShare(entries: Entry[], name: string, { enquiry, values }: Context): number | undefined {
  if (entries.length === 0) return undefined;
  const [{ cell, label }] = entries;
  const written = [
    ...new Set(
      entries.flatMap((entry) => [entry.cell, ...entry.others.filter(isFigure)]).map(({ text }) => text),
    ),
  ];
  const source = cellPlace(cell);
  const figure = isNil(cell) || /^net\b/i.test(cell.text) ? 0 : values.number(cell);
  // Without its sign, 12.5 can only be a percentage, and 0.125 a fraction. 1 could be either.
  const share =
    figure === undefined || cell.text.includes('%') || figure < 1
      ? figure
      : figure > 1
        ? figure / 100
        : undefined;
  const isRead = written.length === 1 && share !== undefined && !(share > 1 || share < 0);
  const value = isRead
    ? share
    : enquiry.askNumber({
        id: `cell:${source}`,
        text: `${quoted(label)} is given as ${listed(written.map(quoted), 4, ' and ')}. What percentage is it?`,
        source,
        input: 'percent',
      });
  if (value === undefined || Number.isNaN(value)) return undefined;
  enquiry.found(name, percent(value), isRead ? source : YOUR_ANSWER);
  return Number(value.toPrecision(12));
}

export function monthsIn(cell: PlacedCell, { values }: Context): number {
  const [, figure = cell.text, unit = ''] = /^(\d+) ?(m|mths?|months?|y|yrs?|years?)$/i.exec(cell.text) ?? [];
  return (
    values.numberOrAsk({ ...cell, text: figure }, 'the indemnity period, in months') *
    (/^y/i.test(unit) ? 12 : 1)
  );
}

/** Where one set of files is for several lines, a term that names none could be any of theirs. */
function isForThisLine(
  { label, cell, isOurs }: Entry,
  cover: CoverSheet,
  { enquiry, vocabulary }: Context,
): boolean {
  const isShared =
    cover.ofOtherLines.length > 0 ||
    cover.entries.some(
      (entry) =>
        (entry.fact === 'excess' || entry.fact === 'limit') && otherLineIn(entry.label, vocabulary.line),
    );
  if (!isShared || isOurs || namesLine(label) || phraseOf(label).replace(GENERAL, '').trim() !== '')
    return true;
  const source = cellPlace(cell);
  const text = `The files are about several lines of business. Is ${quoted(`${label} ${cell.text}`)} for ${vocabulary.compiled.book.name}?`;
  return (
    enquiry.ask({
      id: `term:${source}`,
      text,
      source,
      choices: keepOrLeaveOut('Yes', 'No'),
    }) === KEEP
  );
}

/** A cover sheet that is titled for another line, or came with its tables, probably has that line's terms. */
export function setAsideOthersTerms(
  cover: CoverSheet,
  line: string | undefined,
  { enquiry, vocabulary }: Context,
): void {
  const facts: Fact[] = [
    'excess',
    'limit',
    'aggregateLimit',
    'commission',
    'brokerFee',
    'share',
    'expiringPremium',
    'targetPremium',
  ];
  const terms = facts
    .flatMap((fact) => cover.stated(fact))
    .filter(({ isOurs, label }) => !isOurs && !namesLine(label));
  if (line === undefined || terms.length === 0) return;
  const answer = enquiry.ask({
    id: `terms:${vocabulary.compiled.book.name}`,
    text: `The files are about ${line} insurance. Are these terms for ${vocabulary.compiled.book.name}: ${listed(terms.map(({ label, cell }) => quoted(`${label} ${cell.text}`)))}?`,
    source: cellPlace(terms[0].cell),
    choices: keepOrLeaveOut('Yes', 'No'),
  });
  for (const entry of terms) {
    if (answer === KEEP) entry.isOurs = true;
    else cover.ofOtherLines.push(...cover.entries.splice(cover.entries.indexOf(entry), 1));
  }
}

/** `pastExcess` is the expiring policy's, where the files state it. */
export function readTerms(cover: CoverSheet, context: Context): { terms: Terms; pastExcess?: ByPeril } {
  const { enquiry, values, vocabulary } = context;
  const { compiled } = vocabulary;
  const amount = (
    fact: Fact,
    name: string,
    read = (entry: Entry) => values.numberOrAsk(entry.cell, quoted(entry.label), [entry.label]),
  ) => {
    const entry = cover.stated(fact).at(0);
    const value = entry && read(entry);
    if (!value) return undefined;
    enquiry.found(name, formatCell(value, 'number'), cellPlace(entry.cell));
    return value;
  };
  const ours = (key: Key) => cover.about(key).filter((entry) => isForThisLine(entry, cover, context));
  const [asked, past] = [false, true].map(
    (isPast) => (key: Key) => ours(key).filter((entry) => entry.isPast === isPast),
  );
  const pastExcess = readByPeril('excess', past('excess'), context, 'Expiring excess');
  const open = enquiry.open.size;
  const wanted = readByPeril('excess', asked('excess'), context, 'Excess');
  const excess = wanted ?? (enquiry.open.size === open ? pastExcess : undefined);
  if (excess !== wanted)
    enquiry.warn('The files ask for no particular excess, so the expiring one is quoted.');
  const limit = readByPeril(
    'limit',
    asked('limit').length > 0 ? asked('limit') : past('limit'),
    context,
    'Limit',
  );
  const commission = readShare(cover.about('commission'), 'Commission', context);
  const terms: Terms = {
    excess,
    limit,
    commission,
    brokerFee: commission ? undefined : amount('brokerFee', "Broker's fee"),
    share: readShare(cover.about('share'), 'Our share', context) || undefined,
    aggregateLimit: amount('aggregateLimit', 'Aggregate limit'),
    indemnityMonths: compiled.perils.some(({ isInterruption }) => isInterruption)
      ? amount('indemnityMonths', 'Indemnity period, in months', ({ cell }) => monthsIn(cell, context))
      : undefined,
  };
  const isUnsaid = (fact: Fact) =>
    cover.about(fact).length === 0 && !enquiry.open.has(`terms:${compiled.book.name}`);
  const others = cover.ofOtherLines.filter(({ fact }) => fact).map(({ label }) => quoted(label));
  if (others.length > 0)
    enquiry.warn(`These are for another line of business, and are not used: ${listed(others, 8)}.`);

  if (
    excess === undefined &&
    compiled.perils.some(({ definition }) => hasClaimSizes(definition)) &&
    isUnsaid('excess')
  )
    enquiry.warn("The cover sheet states no excess, so the book's standard one is quoted.");
  if ((commission ?? terms.brokerFee) === undefined && isUnsaid('commission'))
    enquiry.warn(
      `The files state no commission, so the book's ${percent(compiled.pricing.commission ?? 0)} is used.`,
    );
  return { terms, pastExcess };
}
