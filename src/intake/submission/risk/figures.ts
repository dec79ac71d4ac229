// Gives each item its value of a factor that is a number or free text.
import { stopsQuote } from '../../../book/compile/factor-reader.js';
import type { CompiledFactor } from '../../../book/compile/factors.js';
import { isoDate } from '../../../core/calendar.js';
import { formatCell } from '../../../core/format.js';
import { listed, quoted } from '../../../core/label.js';
import { sumOf } from '../../../core/sum-of.js';
import type { Context } from '../context.js';
import { choice, KEEP, LEAVE_OUT, YOUR_ANSWER } from '../enquiry.js';
import { isNear } from '../layout/totals.js';
import { cellPlace } from '../places.js';
import { isDate } from '../values.js';
import { phraseOf } from '../words.js';
import type { CoverSheet } from './cover-sheet.js';
import type { Stated } from './evidence.js';
import { fromCover, type Draft } from './item-draft.js';
import { namesOf } from './on-cover.js';

/** A note that amounts are in thousands, or in euros, does not hold for these. */
const NOT_MONEY =
  /\b(number|no|count|employee|staff|age|year|month|day|storey|floor|area|seat|score|grade|class)$|^(number|no|year) /;
const UNCOVERED = 'not covered';
const amount = (value: number) => formatCell(value, 'number');

/** Returns the perils to go without, where the files have none of what they are rated on. */
export function settleFigures(
  factor: CompiledFactor,
  drafts: Draft[],
  cover: CoverSheet,
  context: Context,
): string[] {
  const { enquiry, vocabulary } = context;
  const { name, label, definition } = factor;
  const isText = definition.kind === 'text';
  const general = cover.meaning(`factor:${name}`).at(0);
  // A turnover or a sum insured on the cover sheet is of the whole risk, and cannot be given to each item.
  const isShared = isText || definition.per === 'policy' || drafts.length === 1;
  const lacking: Draft[] = [];
  for (const draft of drafts) {
    const isSilent = !draft.hasColumn(`factor:${name}`) && !draft.hasColumn(`part:${name}`);
    const stated =
      draft.row && isSilent && isShared && general ? [fromCover(general)] : draft.cellsOf(`factor:${name}`);
    const found = isText ? textOf(stated.at(0), context) : figureOf(factor, draft, stated, context);
    if (Number.isNaN(found?.value)) continue;
    if (found && !stopsQuote(factor.read(found.value).remark)) draft.set(name, found.value, found.how);
    else if (
      found ||
      (definition.blank === undefined && !(definition.kind === 'number' && definition.optional))
    )
      lacking.push(draft);
  }
  if (lacking.length === 0) return [];
  const perils = vocabulary.compiled.perils
    .filter((peril) => peril.maximumLoss === factor || peril.exposureBase?.factor === factor)
    .map((peril) => peril.name);
  const isAbsent = lacking.length === drafts.length;
  if (isAbsent && enquiry.awaits(`factor:${name}`)) return [];
  const isOfSomePerils = perils.length > 0 && perils.length < vocabulary.perils.length;
  const mayGo = isAbsent && isOfSomePerils;
  const id = `factor:${name}`;
  const question = {
    id,
    text: `The files give no ${label.toLowerCase()} that the book can rate${drafts.length > 1 ? ` for ${isAbsent ? `each of the ${vocabulary.units}` : namesOf(lacking)}` : ''}.${general && !isShared ? ` The cover sheet has ${quoted(general.cell.text)} for the whole risk.` : ''} What is it${lacking.length > 1 ? ' for each' : ''}?`,
    source: isAbsent ? undefined : lacking[0].source,
    input: isText ? ('text' as const) : ('number' as const),
    choices: [
      ...(mayGo ? [choice(UNCOVERED, `Quote without ${listed(perils)}`)] : []),
      // A book rates a peril at every item or at none.
      ...(!isAbsent && isOfSomePerils ? [choice('1', 'There is none: use a nominal value of 1')] : []),
      ...(isAbsent ? [] : [choice(LEAVE_OUT, 'Leave out of the quote')]),
    ],
    ...(lacking.length > 1 && {
      parts: lacking.slice(0, 200).map((draft) => ({ id: `${id}:${draft.source}`, label: draft.name })),
    }),
  };
  for (const draft of lacking) {
    const answer = enquiry.ask(question, `${id}:${draft.source}`);
    if (answer === UNCOVERED) return perils;
    if (answer === LEAVE_OUT) draft.isLeftOut = true;
    else if (answer !== undefined) draft.set(name, isText ? answer : Number(answer), YOUR_ANSWER);
  }
  return [];
}

interface Found {
  value: string | number;
  how: string;
}

function textOf(stated: Stated | undefined, { values }: Context): Found | undefined {
  if (!stated) return undefined;
  const day = isDate(stated.cell) ? values.day(stated.cell)! : undefined;
  return {
    value: day === undefined ? stated.cell.text : Number.isNaN(day) ? day : isoDate(day),
    how: stated.heading,
  };
}

function figureOf(
  factor: CompiledFactor,
  draft: Draft,
  wholes: Stated[],
  context: Context,
): Found | undefined {
  const { enquiry, values, vocabulary } = context;
  const read = ({ cell, heading, about }: Stated) => {
    if (cell.text.endsWith('%') && values.number(cell) !== undefined) return values.number(cell)!;
    if (!cell.isMerged || vocabulary.about(factor).parts === undefined)
      return values.numberOrAsk(
        cell,
        `${quoted(heading)} for ${draft.name}`,
        NOT_MONEY.test(phraseOf(factor.name)) ? undefined : about,
      );
    const text = `${quoted(heading)} is one merged cell for ${draft.name} and the row above, which has been given all of it. How much more is for ${draft.name}?`;
    return enquiry.askNumber({ id: `cell:${cellPlace(cell)}`, text, source: cellPlace(cell) }) ?? NaN;
  };
  const parts = draft.cellsOf(`part:${factor.name}`);
  const stated = [...wholes, ...(draft.row ? [] : cellsBeside(wholes, draft))];
  if (stated.length + parts.length === 0) return undefined;
  const distinct = [...new Set(stated.map(read))];
  const [sum, whole] = [sumOf(parts, read), distinct[0]];
  if ([sum, ...distinct].some(Number.isNaN)) return { value: NaN, how: '' };
  const source = draft.row?.table.source ?? cellPlace([...stated, ...parts][0].cell);
  if (distinct.length > 1) {
    const text = `The files give ${listed(distinct.map(amount))} for the ${factor.label.toLowerCase()}. Which is for the coming term?`;
    return {
      value: enquiry.askNumber({ id: `factor:${factor.name}`, text, source }) ?? NaN,
      how: YOUR_ANSWER,
    };
  }
  const ofParts = { value: sum, how: parts.map(({ heading }) => heading).join(' + ') };
  if (stated.length === 0) return ofParts;
  const { heading } = stated[0];
  const ofWhole = {
    value: whole,
    how: draft.row?.table.one(`factor:${factor.name}`)
      ? heading
      : `${heading} (${cellPlace(stated[0].cell)})`,
  };
  if (vocabulary.about(factor).parts === undefined) return ofWhole;
  // A total insured value often has the gross profit in it, which is rated apart.
  const others = vocabulary.factors
    .filter(
      (other) =>
        other !== factor && vocabulary.compiled.perils.some(({ maximumLoss }) => maximumLoss === other),
    )
    .flatMap((other) => draft.cellsOf(`factor:${other.name}`));
  const rest = sumOf(others, ({ cell, about }) => values.money(cell, about) || 0);
  if (
    parts.length > 0
      ? isNear(whole, sum, parts.length) || isNear(whole, sum + rest, parts.length)
      : rest === 0 || !/total|tiv|tsi/i.test(heading)
  )
    return parts.length > 0 ? ofParts : ofWhole;
  const othersNamed = listed(others.map((other) => quoted(other.heading)));
  const answer = enquiry.ask({
    id: `whole:${factor.name}:${parts.length > 0 ? draft.source : source}`,
    text:
      parts.length > 0
        ? `For ${draft.name}, ${quoted(heading)} is ${amount(whole)}, and ${ofParts.how} come to ${amount(sum)}. What is the ${factor.label.toLowerCase()}?`
        : `Does ${quoted(heading)} include ${othersNamed}, which is rated separately?`,
    source: parts.length > 0 ? draft.source : source,
    ...(parts.length > 0
      ? { input: 'number', suggestion: String(sum) }
      : { choices: [choice(LEAVE_OUT, 'Yes: take it off'), choice(KEEP, 'No')] }),
  });
  if (answer === KEEP) return ofWhole;
  return answer === LEAVE_OUT
    ? { value: whole - rest, how: `${heading} less ${othersNamed}` }
    : { value: Number(answer), how: YOUR_ANSWER };
}

/** A cover sheet may have last year's figure and next year's side by side. */
const cellsBeside = (stated: Stated[], draft: Draft): Stated[] =>
  stated.flatMap((each) => draft.figuresBeside(each.cell).map((cell) => ({ ...each, cell })));
