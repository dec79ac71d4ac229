// Takes an underwriter's judgements out of a risk, or moves them from one risk to another.
import type { RateBook } from '../../book/schema/rate-book.js';
import { labelKey } from '../../core/label.js';
import { unlessEmpty, withoutNames } from '../../core/records.js';
import { withShared } from '../experience/settled.js';
import type { Item } from '../schema/item.js';
import { RISK_NATURES, type Judgement } from '../schema/risk-keys.js';
import type { Risk } from '../schema/risk.js';

export type PlacedJudgement = Judgement & { path: string[] };
type Group = Record<string, unknown>;

const placed = (natures: object, path: string[]): PlacedJudgement[] =>
  Object.entries(natures).flatMap(([key, nature]: [string, 'fact' | object]) => {
    if (nature === 'fact') return [];
    return 'judgement' in nature
      ? [{ ...(nature as Judgement), path: [...path, key] }]
      : placed(nature, [...path, key]);
  });

/** An option is measured as the risk that it gives, so its own keys are not among these. */
export const JUDGEMENTS = placed(RISK_NATURES, []).filter(({ path }) => path[0] !== 'options');

/** `target` with the value that `source` has at `path`. It is the same object if that changes nothing. */
function withValueAt(target: unknown, source: unknown, [key, ...rest]: string[]): unknown {
  if (key === undefined) return JSON.stringify(target) === JSON.stringify(source) ? target : source;
  if (target === undefined) return target;
  if (Array.isArray(target)) {
    const entries = target.map((entry) => withValueAt(entry, undefined, [key, ...rest]));
    return entries.some((entry, at) => entry !== target[at]) ? entries : target;
  }
  const { [key]: held, ...others } = target as Group;
  const value = withValueAt(held, (source as Group | undefined)?.[key], rest);
  if (value === held) return target;
  return value === undefined ? others : { ...others, [key]: value };
}

/** The same object if the risk does not make that judgement. */
export const withoutJudgement = (risk: Risk, { path }: PlacedJudgement): Risk =>
  withValueAt(risk, undefined, path) as Risk;

const isOfOneEntry = ({ path }: PlacedJudgement) =>
  ['claims', 'largeClaims', 'periods'].some((list) => path.includes(list));

/** One risk's facts under another's judgements. The marks on single claims and periods stay with them. */
export const withJudgementsOf = (source: Risk, risk: Risk): Risk =>
  JUDGEMENTS.filter((each) => !isOfOneEntry(each)).reduce(
    (changed, { path }) => withValueAt(changed, source, path) as Risk,
    risk,
  );

/** The factors that a book leaves to the underwriter, such as schedule credits. */
const judgedFactors = ({ factors }: RateBook) =>
  Object.fromEntries(Object.entries(factors).filter(([, { judgement }]) => judgement));

/** The risk with those factors at their neutral values; undefined if the book has none. */
export function withNeutralFactors(book: RateBook, risk: Risk): Risk | undefined {
  const judged = unlessEmpty(judgedFactors(book));
  if (!judged) return undefined;
  const items = risk.items.map((item) => ({ ...item, factors: withoutNames(item.factors, judged) }));
  return {
    ...risk,
    items,
    factors: withoutNames(risk.factors, judged),
    overrides: withoutNames(risk.overrides, judged),
  };
}

/** The risk with those factors as `source` has them: on the same item, or else on any if all its items agree. */
export function withJudgedFactorsOf(book: RateBook, source: Risk, risk: Risk): Risk {
  const neutral = withNeutralFactors(book, risk);
  if (!neutral || judgedValues(book, source) === judgedValues(book, risk)) return risk;
  const names = new Set(Object.keys(judgedFactors(book)).map(labelKey));
  const judgedOn = ({ factors, overrides }: Risk, item: Item) =>
    Object.fromEntries(
      Object.entries({ ...withShared(item, factors ?? {}).factors, ...overrides }).filter(([name]) =>
        names.has(labelKey(name)),
      ),
    );
  const byId = new Map(
    source.items.flatMap((item) => (item.id === undefined ? [] : [[String(item.id), item] as const])),
  );
  const usual = judgedValues(book, source).includes('\n') ? undefined : source.items[0];
  const items = neutral.items.map((item, at) => {
    const like = byId.get(String(item.id)) ?? usual;
    return {
      ...item,
      factors: { ...item.factors, ...(like ? judgedOn(source, like) : judgedOn(risk, risk.items[at])) },
    };
  });
  return { ...neutral, items };
}

/** Equal for risks whose items have the same sets of values of those factors, however many there are of each. */
export function judgedValues(book: RateBook, { items, factors, overrides }: Risk): string {
  const names = Object.keys(judgedFactors(book)).map(labelKey);
  if (names.length === 0) return '';
  const ofItem = (item: Item) => {
    const given = Object.entries({ ...withShared(item, factors ?? {}).factors, ...overrides });
    return names.map((name) => given.findLast(([its]) => labelKey(its) === name)?.[1] ?? '').join();
  };
  return [...new Set(items.map(ofItem))].sort().join('\n');
}
