import { Document, isMap, isScalar, visit } from 'yaml';
import type { FitResult } from '../fit/fit-result.js';
import type { Model } from '../model.js';
import { recordedModel } from '../recorded-model.js';
import { PENALTY_KEYS } from '../shaping/shape.js';
import { withoutGaps, withTerms } from './rewrite.js';

/** A model as YAML that a person would write: a list of values, a factor or a shape stands on one line. */
export function modelText(model: object, comment: string): string {
  const document = new Document(model, { aliasDuplicateObjects: false });
  document.commentBefore = comment.replace(/^/gm, ' ');
  visit(document, {
    Seq: (_, node) => void (node.flow = node.items.every(isScalar)),
    Pair(_, { key, value }) {
      if (!isScalar(key) || !['factors', 'shape'].includes(String(key.value)) || !isMap(value)) return;
      for (const item of value.items) if (isMap(item.value)) item.value.flow = true;
    },
  });
  return document.toString({ lineWidth: 0 });
}

/** The model that was fitted, with every `auto` replaced by what was chosen. `rename` moves the files that it names. */
export function pinnedModelText(
  { book, perils, found }: FitResult,
  rename: (file: string) => string,
): string {
  const model = withTerms(
    found?.model ?? recordedModel(book)!,
    Object.keys(perils),
    (peril, { kind, terms }) =>
      terms.map(({ factors, shape }, at) => {
        const chosen = PENALTY_KEYS.map((key) => [key, perils[peril][kind]!.terms[at][key]] as const);
        return { factors, shape: withoutGaps({ ...shape, ...Object.fromEntries(chosen) }) };
      }),
  );
  const comment = `Bands, terms and strengths as they were chosen for version ${book.version}.\nFitted to the same data, this file gives that book again.`;
  return modelText(withFilesAt(model, rename), comment);
}

function withFilesAt(model: Model, rename: (file: string) => string): Model {
  const moved = (value: unknown, key: string): unknown => {
    if (typeof value === 'string')
      return ['file', 'moreFiles', 'study', 'book'].includes(key) ? rename(value) : value;
    if (Array.isArray(value)) return value.map((each) => moved(each, key));
    // Under these the keys are the user's own words.
    if (typeof value !== 'object' || value === null || USERS_KEYS.includes(key)) return value;
    return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, moved(inner, name)]));
  };
  return moved(model, '') as Model;
}

const USERS_KEYS = ['derive', 'types', 'join', 'headings', 'groups', 'appliesTo'];
