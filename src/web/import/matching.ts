import { labelKey } from '../../core/label.js';
import { nearest } from '../../core/nearest.js';

export interface ExpectedColumn {
  key: string;
  label: string;
  /** Other headings that it goes by. */
  aliases?: string[];
  /** Whether a heading refers to this column, however it is worded. */
  means?: (heading: string) => boolean;
  /** The values that the book knows, where there is a list. */
  choices?: string[];
  /** A match changes how rows are counted, so only a person makes it. */
  isNeverGuessed?: boolean;
}

export type Matches = Map<string, string>;

const letters = (text: string): string => labelKey(text).replace(/[^\p{L}\p{N}]/gu, '');

/** A first guess at each wanted column: by its heading, then by its values, then by a heading that is near. */
export function matchColumns(wanted: ExpectedColumn[], headers: string[], values: string[][]): Matches {
  const matches: Matches = new Map();
  const valuesUnder = (header: string) => values[headers.indexOf(header)] ?? [];
  const ways: ((column: ExpectedColumn, free: string[]) => string | undefined)[] = [
    ({ label }, free) => free.find((header) => letters(header) === letters(label)),
    ({ aliases = [] }, free) =>
      aliases.map((alias) => free.find((header) => letters(header) === letters(alias))).find(Boolean),
    ({ means }, free) => {
      const fitting = free.filter((header) => means?.(header));
      return fitting.length === 1 ? fitting[0] : undefined;
    },
    ({ choices }, free) => {
      // Small numbers, and yes and no, would fit too many columns.
      const telling = choices?.filter((choice) => !/^([\d.]+|yes|no|y|n|true|false)$/i.test(choice));
      const fitting = free.filter(
        (header) =>
          telling && unknownValues(valuesUnder(header), telling).length < valuesUnder(header).length / 2,
      );
      return fitting.length === 1 ? fitting[0] : undefined;
    },
    // A wrong column of numbers would price quietly; a wrong column of levels gives errors.
    ({ label, choices, means }, free) => (choices && !means ? nearest(label, free) : undefined),
  ];
  for (const way of ways) {
    for (const column of wanted) {
      if (matches.has(column.key) || column.isNeverGuessed) continue;
      const header = way(
        column,
        headers.filter((each) => ![...matches.values()].includes(each)),
      );
      if (header !== undefined) matches.set(column.key, header);
    }
  }
  return matches;
}

export function unknownValues(values: string[], choices: string[]): string[] {
  const known = new Set(choices.map(labelKey));
  return values.filter((value) => value.trim() !== '' && !known.has(labelKey(value)));
}
