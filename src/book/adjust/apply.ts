import { Type } from '@sinclair/typebox';
import { InputError, type Fault } from '../../core/errors.js';
import { percent } from '../../core/format.js';
import { quoted } from '../../core/label.js';
import { LIMITS } from '../../core/limits.js';
import { fits } from '../../core/schema/json-schema.js';
import { pathFrom } from '../../core/schema/origin.js';
import type { RateBook } from '../schema/rate-book.js';
import { GLM_KINDS } from '../schema/relativities.js';
import { sealBook } from '../seal.js';
import { EXAMPLES_TITLE, figuresOf, isAsFitted } from './figures.js';
import { pointerTo, setAt } from './pointer.js';
import { Adjustment, type Change, type Figure, type FigureGroup } from './schema.js';

interface Edit {
  group: FigureGroup;
  figure: Figure;
  value: Change['value'];
}

/** Oldest first. A record that was edited by hand into another shape is ignored. */
export function adjustmentsOf({ provenance }: RateBook): Adjustment[] {
  const recorded = provenance?.adjustments;
  return fits(Type.Array(Adjustment), recorded) ? (recorded as Adjustment[]) : [];
}

const nameOf = ({ group, figure }: Edit) => `${group.title}, ${figure.label}`;

function editsOf(book: RateBook, changes: Change[]): Edit[] {
  const known = new Map(
    figuresOf(book).flatMap((group) =>
      group.figures.map((figure) => [figure.id, { group, figure }] as const),
    ),
  );
  const edits = new Map<string, Edit>();
  const faults: Fault[] = [];
  changes.forEach(({ figure: id, value }, at) => {
    const refuse = (message: string) => void faults.push({ path: `changes[${at}]`, message });
    const found = known.get(id);
    if (!found)
      return refuse(
        `${quoted(id)} is not a figure of version ${book.version}. Give the \`id\` of a figure that can be adjusted.`,
      );
    const edit = { ...found, value };
    if (edits.has(id)) return refuse(`${nameOf(edit)} is given twice. Keep one.`);
    if (found.figure.format === 'text' ? String(value).trim() === '' : typeof value !== 'number')
      return refuse(`${nameOf(edit)} needs ${found.figure.format === 'text' ? 'a value' : 'a number'}.`);
    if (['relativity', 'base'].includes(found.group.kind) && Number(value) <= 0)
      return refuse(`${nameOf(edit)} is ${value}. Give a number above 0.`);
    edits.set(id, edit);
  });
  if (faults.length > 0) throw new InputError(faults.slice(0, LIMITS.faults));
  return [...edits.values()].filter(({ figure, value }) => value !== figure.value);
}

/** Once a book has been edited, nothing else would say which of its values were the fitted ones. */
function recordFittedValues({ perils }: RateBook): void {
  for (const peril of Object.values(perils))
    for (const kind of GLM_KINDS)
      for (const { rows } of peril[kind]?.tables ?? []) for (const row of rows) row.fitted ??= row.value;
}

/** Changes this large usually come from a misplaced decimal point, or a percentage typed in place of a fraction. */
export const likelyMistakes = (changes: Adjustment['changes']): string[] =>
  changes.flatMap(({ part, item, old, new: now }) => {
    if (part === EXAMPLES_TITLE || typeof old !== 'number' || typeof now !== 'number' || old === 0) return [];
    const ratio = now / old;
    if (ratio >= 0.5 && ratio <= 2) return [];
    const move = ratio < 0 ? 'changes its sign' : ratio > 2 ? 'more than doubles' : 'falls by more than half';
    return `${part}, ${item} ${move}. Check that this is intended.`;
  });

/** A new version with some figures changed. Nothing else moves: the base rates are not rebalanced. */
export function adjustBook(
  book: RateBook,
  changes: Change[],
  record?: Pick<Adjustment, 'by' | 'on' | 'reason'>,
): { book: RateBook; warnings: string[] } {
  const edits = editsOf(book, changes);
  const content = structuredClone(book);
  if (isAsFitted(book)) recordFittedValues(content);
  for (const { figure, value } of edits) setAt(content, figure.id, value);
  const made = edits.map(({ group, figure, value }) => ({
    part: group.title,
    item: figure.label,
    old: figure.value,
    new: value,
  }));
  if (record) {
    const adjustments = [...adjustmentsOf(book), { from: book.version, ...record, changes: made }];
    content.provenance = { ...content.provenance, adjustments };
  }
  try {
    return {
      book: sealBook(content, { statedVersion: book.version }),
      warnings: likelyMistakes(made),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.faults.map((fault) => withFigureLabel(edits, fault)));
  }
}

/** A check of the book names a key, where the user chose a figure by its label. */
function withFigureLabel(edits: Edit[], fault: Fault): Fault {
  const edit = edits.find(({ figure }) => figure.id === pointerTo(pathFrom(fault.path)));
  if (!edit) return fault;
  // The schema's own words would ask for a fraction, where the screen takes a percentage.
  if (edit.figure.format !== 'percent' || !fault.message.startsWith('Expected'))
    return { message: `${nameOf(edit)}: ${fault.message}` };
  return {
    message: `${nameOf(edit)} cannot be ${percent(Number(edit.value))}. Give a percentage within the range that it allows.`,
  };
}
