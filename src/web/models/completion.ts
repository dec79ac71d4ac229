// What may be typed at a place in a model file, from its JSON Schema and the columns of its data.
import { isPair, isSeq, parseDocument, stringify, visit } from 'yaml';
import { branchesOf, childOf, type Keywords } from '../../core/schema/json-schema.js';
import { ModelText } from './model-text.js';
import type { Side } from './roles.js';

export interface Suggestion {
  label: string;
  apply: string;
  info?: string;
}

type Path = (string | number)[];

const MARK = 'ratebookCursor';

/** The keys that lead to the word between `from` and `to`, and the rest of the file as far as it can be read. */
function placeOf(text: string, from: number, to: number) {
  const [before, after] = [text.slice(0, from), text.slice(to)];
  const isInBrackets = (before.match(/[[{]/g)?.length ?? 0) > (before.match(/[\]}]/g)?.length ?? 0);
  // A word alone on its line is a key that has no colon yet.
  const lacksColon = !isInBrackets && /(^|\n) *$/.test(before) && !/^ *:/.test(after);
  const marked = `${before}${MARK}${lacksColon ? ': ' : ''}${after}`;
  let place: { path: Path; isKey: boolean } | undefined;
  visit(parseDocument(marked), {
    Scalar(key, { value }, ancestors) {
      if (value !== MARK) return;
      const path = ancestors.flatMap((node): Path =>
        isPair(node) ? [String(node.key)] : isSeq(node) ? [0] : [],
      );
      place = key === 'key' ? { path: path.slice(0, -1), isKey: true } : { path, isKey: false };
    },
  });
  return place && { ...place, model: new ModelText(marked), hasColon: /^ *:/.test(after) };
}

const formsAt = (schema: Keywords, path: Path): Keywords[] =>
  path.reduce<Keywords[]>(
    (forms, step) =>
      forms
        .filter((form) => (typeof step === 'number') === (form.items !== undefined))
        .flatMap((form) => childOf(form, step) ?? [])
        .flatMap(branchesOf),
    branchesOf(schema),
  );

const COLUMN_KEYS =
  /^(exposure|account|period|premium|excess|limit|start|end|claimCount|claimAmount|join|amount|claim|peril|date|open|catastrophe)$/;

/** The user's own words, which no schema lists. */
function namesAt(path: Path, isKey: boolean, model: ModelText, columns: Record<Side, string[]>): string[] {
  const keys = path.filter((step) => typeof step === 'string');
  const [first, last = ''] = [keys[0], keys.at(-1)];
  const columnsOf = (side: Side) => [...columns[side], ...model.keysAt(side, 'derive')];
  if (isKey && keys.join() === 'factors') return columnsOf('policies');
  if (isKey ? ['shape', 'appliesTo'].includes(last) : last === 'terms' && path.at(-1) === 0)
    return model.keysAt('factors');
  const isColumn = !isKey && (first === 'policies' || first === 'claims') && COLUMN_KEYS.test(keys[1] ?? '');
  return isColumn ? columnsOf(first) : [];
}

export function suggestionsAt(
  text: string,
  from: number,
  to: number,
  schema: Keywords,
  columns: Record<Side, string[]>,
): Suggestion[] {
  const place = placeOf(text, from, to);
  if (!place) return [];
  const { path, isKey, model, hasColon } = place;
  const forms = formsAt(schema, path);
  const known: { label: string; info?: string }[] = isKey
    ? forms.flatMap(({ properties = {} }) =>
        Object.entries(properties).map(([label, { description }]) => ({ label, info: description })),
      )
    : forms.flatMap((form) =>
        form.type === 'boolean'
          ? [{ label: 'true' }, { label: 'false' }]
          : typeof form.const === 'string'
            ? { label: form.const, info: form.description }
            : [],
      );
  // In flow style, so that a name with a comma is quoted.
  const written = (name: string) =>
    stringify([name], { collectionStyle: 'flow', flowCollectionPadding: false, lineWidth: 0 })
      .trim()
      .slice(1, -1);
  const given = isKey ? model.keysAt(...path.map(String)) : [];
  const all = [
    ...known.map((each) => ({ ...each, apply: each.label })),
    ...namesAt(path, isKey, model, columns).map((label) => ({ label, apply: written(label) })),
  ];
  return [...new Map(all.map((each) => [each.label, each])).values()]
    .filter(({ label }) => !given.includes(label))
    .map((each) => (isKey && !hasColon ? { ...each, apply: `${each.apply}: ` } : each));
}
