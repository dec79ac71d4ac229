import type { Change, Figure, FigureGroup } from '../../../book/adjust/schema.js';
import { quantity, statedPercent } from '../../text/format.js';
import { readNumber, readPercent } from '../../text/typed.js';

/** What has been typed, by the id of its figure. */
export type Typed = Record<string, string | undefined>;

export interface Entry {
  group: FigureGroup;
  figure: Figure;
  text: string;
  value?: Change['value'];
  fault?: string;
}

export function readEntry(group: FigureGroup, figure: Figure, text = ''): Entry | undefined {
  if (text.trim() === '') return undefined;
  const entry = { group, figure, text };
  if (figure.format === 'text') return { ...entry, value: text.trim() };
  const read = figure.format === 'percent' ? readPercent(text) : readNumber(text);
  const isMultiplier = group.kind === 'relativity' || group.kind === 'base';
  if (isMultiplier && read.value !== undefined && read.value <= 0)
    return { ...entry, fault: 'Enter a number above 0.' };
  // "1,250" is 1.25 in much of Europe, so it must not be read as a thousands separator.
  if (group.kind === 'relativity' && text.includes(','))
    return { ...entry, fault: 'Use a decimal point, as in 1.25.' };
  return { ...entry, ...read };
}

/** The entries that differ from the book or cannot be read. */
export const entriesOf = (groups: FigureGroup[], typed: Typed): Entry[] =>
  groups
    .flatMap((group) => group.figures.flatMap((figure) => readEntry(group, figure, typed[figure.id]) ?? []))
    .filter(({ figure, value }) => value !== figure.value);

/** A fitted value has twelve digits and is rounded for display. A value that someone chose is shown in full. */
export function figureText(value: Figure['value'] | undefined, format: Figure['format'] = 'number'): string {
  if (typeof value !== 'number') return value ?? 'None';
  const isChosen = Number(value.toPrecision(9)) === value;
  const shown = isChosen ? value : Number(value.toPrecision(Math.abs(value) < 10 ? 4 : 6));
  return format === 'percent' ? statedPercent(shown) : quantity(shown, 20);
}
