import { pathText, type Path } from '../../core/schema/origin.js';

/** A risk as it is being typed: the same shape, with every value as text, finished or not. */
export type Draft = string | Draft[] | DraftGroup;
export interface DraftGroup {
  [key: string]: Draft | undefined;
}

export const isGroup = (draft: Draft | undefined): draft is DraftGroup =>
  typeof draft === 'object' && !Array.isArray(draft);

export function valueAt(draft: Draft | undefined, path: Path): Draft | undefined {
  for (const key of path) {
    if (typeof draft !== 'object' || !Object.hasOwn(draft, key)) return undefined;
    draft = (draft as DraftGroup)[key];
  }
  return draft;
}

export function textAt(draft: Draft | undefined, path: Path): string {
  const value = valueAt(draft, path);
  return typeof value === 'string' ? value : '';
}

const NO_ROWS: Draft[] = [];

export function listAt(draft: Draft | undefined, path: Path): Draft[] {
  const value = valueAt(draft, path);
  return Array.isArray(value) ? value : NO_ROWS;
}

export function groupAt(draft: Draft | undefined, path: Path): DraftGroup {
  const value = valueAt(draft, path);
  return isGroup(value) ? value : {};
}

/** The keys there that hold anything. */
export function keysAt(draft: Draft | undefined, path: Path): string[] {
  const group = groupAt(draft, path);
  return Object.keys(group).filter((key) => !isBlank(group[key]));
}

/** A copy with one value replaced. All that is untouched is shared. */
export function withValue<D extends Draft | undefined>(draft: D, path: Path, value: Draft | undefined): D {
  if (path.length === 0) return value as D;
  const [key, ...rest] = path;
  const child = withValue(valueAt(draft, [key]), rest, value);
  if (typeof key === 'string') return { ...groupAt(draft, []), [key]: child } as D;
  const list = [...listAt(draft, [])];
  while (list.length < key) list.push('');
  list[key] = child ?? '';
  return list as D;
}

export function isBlank(draft: Draft | undefined): boolean {
  if (typeof draft !== 'object') return !draft?.trim();
  return Object.values(draft).every(isBlank);
}

export const isWithin = (path: string, outer: Path): boolean => {
  const start = pathText(outer);
  return path.startsWith(start) && /^($|[.[])/.test(path.slice(start.length));
};
