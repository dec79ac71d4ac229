// Converts a risk to a draft and back. Both follow the risk's schema, so editing cannot lose a key.
import type { RateBook } from '../../book/schema/rate-book.js';
import type { Fault } from '../../core/errors.js';
import { branchesOf, childOf, type Keywords } from '../../core/schema/json-schema.js';
import { pathText, type Path } from '../../core/schema/origin.js';
import { IsoDate } from '../../core/schema/types.js';
import { Experience } from '../../pricing/schema/experience.js';
import { CommercialAdjustment, Risk } from '../../pricing/schema/risk.js';
import { percentText } from '../text/typed.js';
import { byPerilText, isItemTerm, readByPeril } from './by-peril.js';
import { isBlank, isGroup, type Draft, type DraftGroup } from './draft.js';
import { isPercent, readValue } from './values.js';

/** Marks a term that is ticked although none of its fields is filled in. It is not sent. */
export const CHOSEN = { chosen: 'true' };

export function toDraft(value: unknown, path: Path = []): Draft {
  if (typeof value === 'number') return isPercent(path) ? percentText(value) : String(value);
  if (typeof value === 'string' || typeof value === 'boolean') return String(value);
  if (value === null || typeof value !== 'object') return '';
  if (!Array.isArray(value)) {
    const group = Object.fromEntries(
      Object.entries(value).map(([key, each]) => [key, toDraft(each, [...path, key])]),
    );
    if (isItemTerm(path)) return byPerilText(group, isPercent(path) ? '%' : '');
    return path.at(-1) === 'claimsMade' ? { ...group, ...CHOSEN } : group;
  }
  return value.map((each, index) => {
    const row = toDraft(each, [...path, index]);
    // An empty item means one unit, but a blank row would be dropped.
    return path.at(-1) === 'items' && isBlank(row) ? { exposure: '1' } : row;
  });
}

interface ReadDraft {
  /** Absent while there are faults. */
  risk?: Risk;
  /** Of a mid-term change. */
  effective?: string;
  faults: Fault[];
  /** Maps a fault from the service back to its row on screen, since blank rows are not sent. */
  locate: (fault: Fault) => Fault;
}

const FORM = { ...Risk, properties: { ...Risk.properties, effective: IsoDate() } } as Keywords;

/** An empty list of these says that there were none, whereas a missing list means unknown. */
const KEPT_WHEN_EMPTY = ['largeClaims', 'claims'];

/** Columns of which a row fills one, and what to say if it does not. */
const CHOICES = new Map<unknown, [string[], string]>([
  [
    Experience.properties.periods.items,
    [
      ['exposure', 'units', 'items'],
      'Enter the exposure in exactly one way: in years, as an average number, or as a schedule for the period.',
    ],
  ],
  [
    CommercialAdjustment,
    [
      ['change', 'amount', 'target'],
      'Enter exactly one of these: a percentage change, an amount or a target premium.',
    ],
  ],
]);

function formOf(schema: Keywords, draft: Draft[] | DraftGroup): Keywords | undefined {
  const forms = branchesOf(schema).filter(({ type }) => type === (isGroup(draft) ? 'object' : 'array'));
  return forms.find((form) => isGroup(draft) && form.properties?.plan?.const === draft.plan) ?? forms[0];
}

/** A reader for one book. It remembers rows that have not changed, so a keystroke costs one row. */
export function draftReader(factors: RateBook['factors']): (draft: DraftGroup) => ReadDraft {
  const validRows = new WeakMap<object, unknown>();

  return (whole) => {
    const faults: Fault[] = [];
    const typedRows = new Map<string, number[]>();
    const refuse = (path: Path, message: string) => void faults.push({ path: pathText(path), message });

    function read(schema: Keywords | undefined, draft: Draft, path: Path): unknown {
      if (
        typeof draft === 'string' &&
        draft.includes(':') &&
        schema?.anyOf &&
        isItemTerm(path) &&
        path.at(-1) !== 'id'
      ) {
        const amounts = readByPeril(draft);
        if (amounts) return read(schema, amounts, path);
        return refuse(path, 'Enter one amount, or one for each peril, as in "flood: 5,000; theft: 500".');
      }
      const form = schema && (typeof draft === 'string' ? schema : formOf(schema, draft));
      if (!form) return refuse(path, 'This is not a field that a quote can have. Clear it.');
      if (typeof draft !== 'string')
        return isGroup(draft) ? group(form, draft, path) : list(form, draft, path);
      const { value, fault } = readValue(form, draft, path, factors);
      return fault ? refuse(path, fault) : value;
    }

    function group(schema: Keywords, draft: DraftGroup, path: Path): unknown {
      const given = Object.entries(draft)
        .filter(([key, each]) => !isBlank(each) || (Array.isArray(each) && KEPT_WHEN_EMPTY.includes(key)))
        .filter(([key]) => !(key in CHOSEN && path.at(-1) === 'claimsMade'));
      const [choice, advice = ''] = CHOICES.get(schema) ?? [];
      if (choice && given.filter(([key]) => choice.includes(key)).length !== 1)
        refuse([...path, choice[0]], advice);
      for (const key of schema.required ?? []) {
        if (given.some(([name]) => name === key)) continue;
        const isList = childOf(schema, key)?.type === 'array';
        refuse([...path, key], isList ? 'Add at least one row.' : 'Fill this in.');
      }
      return Object.fromEntries(
        given.map(([key, each = '']) => [key, read(childOf(schema, key), each, [...path, key])]),
      );
    }

    function list(schema: Keywords, draft: Draft[], path: Path): unknown {
      const filled = [...draft.keys()].filter((index) => !isBlank(draft[index]));
      typedRows.set(pathText(path), filled);
      return filled.map((index) => {
        const row = draft[index];
        if (isGroup(row) && validRows.has(row)) return validRows.get(row);
        const before = faults.length + typedRows.size;
        const value = read(childOf(schema, index), row, [...path, index]);
        if (isGroup(row) && faults.length + typedRows.size === before) validRows.set(row, value);
        return value;
      });
    }

    function locate(fault: Fault): Fault {
      const path = fault.path
        ?.replace(/^risk\./, '')
        .split(/(\[\d+\])/)
        .reduce((typed, part, at) => {
          const row = at % 2 === 1 ? typedRows.get(typed)?.[Number(part.slice(1, -1))] : undefined;
          return typed + (row === undefined ? part : `[${row}]`);
        });
      return { ...fault, path };
    }

    const { effective, ...risk } = group(FORM, whole, []) as Risk & { effective?: string };
    return { risk: faults.length === 0 ? risk : undefined, effective, faults, locate };
  };
}
