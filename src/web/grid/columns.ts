import { labelKey } from '../../core/label.js';
import type { Path } from '../../core/schema/origin.js';
import { date, quantity, statedPercent } from '../text/format.js';
import { readDate, readNumber, readPercent } from '../text/typed.js';

export interface Column {
  /** From the row to the cell. */
  path: Path;
  label: string;
  kind: 'text' | 'number' | 'percent' | 'date' | 'flag';
  choices?: string[];
  /** What a blank cell stands for. */
  blank?: string;
  /** Its share of the width. Default: 1. */
  span?: number;
}

export const isFigure = ({ kind }: Pick<Column, 'kind'>): boolean => kind === 'number' || kind === 'percent';

/** A value as it was understood, so that a misreading can be seen. What is not understood stays as typed. */
export function shownText(text: string, kind: Column['kind']): string {
  if (text === '' || kind === 'text') return text;
  if (kind === 'flag') return text.replace(/^true$/, 'yes').replace(/^false$/, 'no');
  if (kind === 'date') return readDate(text).value ? date(readDate(text).value) : text;
  const { value } = kind === 'percent' ? readPercent(text) : readNumber(text);
  if (value === undefined) return text;
  if (kind === 'percent') return statedPercent(value);
  // A year, or a code, reads wrongly with a comma.
  return /^(19|20)\d\d$/.test(text) && value !== 2000 ? text : quantity(value, 10);
}

/** Completes the text to the only choice that starts with it. Numbers are never completed: 25 is not 250. */
export function completed(text: string, choices: string[] = []): string {
  const key = labelKey(text);
  const same = choices.find((choice) => labelKey(choice) === key);
  if (same !== undefined || !/^\D+$/.test(key)) return same ?? text;
  const begun = choices.filter((choice) => labelKey(choice).startsWith(key));
  return begun.length === 1 ? begun[0] : text;
}
