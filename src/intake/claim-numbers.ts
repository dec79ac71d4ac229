// One claim often takes several rows: indemnity and fees, a row for each claimant, or each payment.
// Counted apart they are too many claims, each too small for the excess, the cap and the limit.
import { InputError } from '../core/errors.js';
import { counted } from '../core/format.js';
import { quoted } from '../core/label.js';
import type { ColumnRequest, LabelColumn, Table } from '../tables/table.js';
import { firstRows, headingKey, isPlaceholder, laterRows } from './identifiers.js';
import { rowsWarning, type PlacedRows } from './row-warning.js';

export interface ClaimListing extends PlacedRows, Pick<Table, 'glanced' | 'partOf'> {
  labels(name: string): LabelColumn & { levelCount?: number };
}

const NUMBER = '(number|num|no|nbr|nr|nummer|numero|n|id|identifier|key|ref(erence)?(no|number)?)';
const CLAIM_NUMBER = new RegExp(
  `(claim|clm|schadens?|schade|sinistre)${NUMBER}$|^${NUMBER}(de|du|di)?(sinistre|siniestro|sinistro|dossier)$`,
);
/** These may as well head an amount, a count, a policy's number, or an event with several claims. */
const PERHAPS_CLAIM_NUMBER = new RegExp(
  `^(claim(code)?|case|schaden|sinistre|(claims|loss|case|file|incident|accident|occurrence|our|your|insurers?|broker)?${NUMBER})$`,
);
const VALUATION_DATE = /^(e?valuation|valued|asat|asof)(at|on|asat|asof)?(date)?$/;
/** More rows than this to a number, on average, and it is a claim's only if its rows agree. */
const MOST_ROWS_PER_CLAIM = 10;

/** The columns, besides those asked for, that `groupClaims` looks at. */
export const claimGlances = (claim: string | string[] | undefined) => (heading: string) =>
  (claim === undefined ? [CLAIM_NUMBER, PERHAPS_CLAIM_NUMBER] : [VALUATION_DATE]).some((form) =>
    form.test(headingKey(heading)),
  );

export const claimNumberRequests = (claim: string | string[] = []): ColumnRequest[] =>
  [claim].flat().map((name) => ({ name, type: 'label', allowBlank: true }));

export interface ClaimGroups {
  /** For each row, the first row of its claim. */
  firsts: Int32Array;
  warnings: string[];
}

/**
 * Finds the rows that share the number in the columns `claim`. With none named, each row is a claim, and a
 * column that looks like a repeating number gets a warning. `facts` are columns, such as the date of loss,
 * in which the rows of one claim should agree; `key` is where the user names the column.
 */
export function groupClaims(
  table: ClaimListing,
  claim: string | string[] | undefined,
  facts: ArrayLike<number>[],
  key = 'claim',
): ClaimGroups {
  if (claim === undefined) {
    const firsts = new Int32Array(table.rowCount).map((_, row) => row);
    return { firsts, warnings: unnamedNumberWarnings(table, facts, key) };
  }
  const names = [claim].flat();
  const columns = names.map((name) => table.labels(name));
  const codes = columns.map(knownCodes);
  const identity = codes[0].map((code, row) => (codes.some((each) => each[row] < 0) ? -1 : code));
  const firsts = firstRows(identity, ...codes.slice(1));
  const numberOf = (row: number) => quoted(columns.map(({ codes, levels }) => levels[codes[row]]).join(' '));
  const { later, agreeing, isCrowded } = repeatsIn(firsts, identity, facts);
  if (isCrowded && agreeing < later.length / 2 && facts.length > 0) {
    const row = later.find((each) => !agrees(facts, each, firsts[each]))!;
    throw new InputError({
      file: table.file,
      place: `${table.place(row)}, column ${names.join(' and ')}`,
      message:
        `${numberOf(row)} is also on ${table.place(firsts[row])}, which differs in its date or policy. So do most of the ` +
        `${counted(later.length, 'row')} that repeat a number, so this alone is not the claim number. In \`${key}\`, name another column, list several, or leave it out.`,
    });
  }
  const valuations = table.glanced.map((name) => table.labels(name).codes);
  const warnings = [
    ...rowsWarning(
      table,
      (row) => identity[row] < 0,
      'there is no claim number. Each counts as a claim of its own.',
    ),
    ...rowsWarning(
      table,
      (row) => table.partOf?.(row) !== table.partOf?.(firsts[row]),
      'the claim is also on an earlier sheet or file. The amounts were added: if one only restates the other, remove it.',
    ),
    ...rowsWarning(
      table,
      (row) => !agrees(valuations, row, firsts[row]),
      'the claim is listed again at another valuation date. The amounts were added: unless they are movements, keep only the latest.',
    ),
  ];
  return { firsts, warnings };
}

/** For each row, the earliest day among the rows of its claim. */
export function earliestDays(table: PlacedRows, firsts: Int32Array, days: ArrayLike<number>, key = 'claim') {
  const earliest = Float64Array.from(days);
  firsts.forEach((first, row) => (earliest[first] = Math.min(earliest[first], days[row])));
  return {
    days: earliest.map((_, row) => earliest[firsts[row]]),
    warnings: rowsWarning(
      table,
      (row) => days[row] > earliest[firsts[row]],
      `the date is later than on another row of the same claim, and the earliest is used. If claim numbers are reused, for example each year, add the column that tells the claims apart to \`${key}\`.`,
    ),
  };
}

const agrees = (facts: ArrayLike<number>[], row: number, other: number): boolean =>
  facts.every((fact) => fact[row] === fact[other]);

function knownCodes({ codes, levels }: LabelColumn): Int32Array {
  const isUnknown = levels.map(isPlaceholder);
  return codes.map((code) => (isUnknown[code] ? -1 : code));
}

function repeatsIn(firsts: Int32Array, identity: Int32Array, facts: ArrayLike<number>[]) {
  const later = laterRows(firsts);
  const numbers = identity.filter((code) => code >= 0).length - later.length;
  const agreeing = facts.length === 0 ? 0 : later.filter((row) => agrees(facts, row, firsts[row])).length;
  return { later, agreeing, isCrowded: later.length > MOST_ROWS_PER_CLAIM * numbers };
}

function unnamedNumberWarnings(table: ClaimListing, facts: ArrayLike<number>[], key: string): string[] {
  const certain = table.glanced.filter((name) => CLAIM_NUMBER.test(headingKey(name)));
  for (const name of certain.length > 0 ? certain : table.glanced) {
    const column = table.labels(name);
    if (column.levelCount === table.rowCount) continue;
    const identity = knownCodes(column);
    const firsts = firstRows(identity);
    const { later, agreeing, isCrowded } = repeatsIn(firsts, identity, facts);
    if (later.length === 0 || (isCrowded && agreeing < later.length / 2)) continue;
    const row = later.find((each) => agrees(facts, each, firsts[each])) ?? later[0];
    const number = column.levels[column.codes[row]];
    const isLikeNumber = column.levels.every((level) => !/^-?[\d,]*\.\d+$/.test(level)) && /\d/.test(number);
    const isLikely = isLikeNumber && (agreeing >= later.length / 2 || /\p{L}/u.test(number));
    if (certain.length === 0 && !isLikely) continue;
    return [
      `${table.file}: ${quoted(name)} looks like a claim number, and repeats on ${counted(later.length, 'row')}: ` +
        `${quoted(number)} is on ${table.place(firsts[row])} and on ${table.place(row)}. Each row was counted as a claim. ` +
        `To add up the rows of each claim, name the column as the claim number (\`${key}: ${name}\`).`,
    ];
  }
  return [];
}
