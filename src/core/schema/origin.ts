/** Where a value stood in its document. */
export interface Origin {
  line: number;
  /** For a number or a truth value, the characters typed: 007, 1.10, TRUE. */
  spelling?: string;
}

// Kept beside the values, so that any part of a document can be checked later and still cite its lines.
const origins = new WeakMap<object, Map<string, Origin>>();

export const recordOrigins = (container: object, byKey: Map<string, Origin>): void =>
  void origins.set(container, byKey);

export const originsIn = (container: unknown): Map<string, Origin> | undefined =>
  typeof container === 'object' && container !== null ? origins.get(container) : undefined;

export type Path = (string | number)[];

export const pathText = (path: Path): string =>
  path.map((step, at) => (typeof step === 'number' ? `[${step}]` : at > 0 ? `.${step}` : step)).join('');

/** The reverse, as far as names with no dots or brackets in them allow. */
export const pathFrom = (text = ''): Path =>
  (text.match(/[^.[\]]+/g) ?? []).map((step) => (/^\d+$/.test(step) ? Number(step) : step));

/** "line 7" for a path into a parsed document: the line of the deepest key that is there. */
export function placeOf(document: unknown, path: Path): string | undefined {
  let line: number | undefined;
  let value = document;
  for (const step of path) {
    const origin = originsIn(value)?.get(String(step));
    if (!origin) break;
    line = origin.line;
    value = (value as Record<string, unknown>)[step];
  }
  return line === undefined ? undefined : `line ${line}`;
}
