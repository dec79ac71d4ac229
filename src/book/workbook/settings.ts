// A manifest as a sheet: a row for each value, named by its path.
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { LIMITS } from '../../core/limits.js';
import type { Path } from '../../core/schema/origin.js';

export type SettingValue = string | number | boolean | null | object;

export interface Setting {
  path: Path;
  value: SettingValue;
}

const BARE_KEY = /^[\p{L}\p{N}_-]+( [\p{L}\p{N}_-]+)*$/u;

/** As in `perils.fire.frequency.base`. A key with a dot or a bracket in it is written `["a.b"]`. */
export const settingName = (path: Path): string =>
  path
    .map((step, at) => {
      if (typeof step === 'number' || !BARE_KEY.test(step)) return `[${JSON.stringify(step)}]`;
      return at > 0 ? `.${step}` : step;
    })
    .join('');

const STEP =
  /\[(\d{1,7}|"(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-f]{4}|[\x7f-\x9f])*")\]|(?:^|\.)([^.[\]]+)/guy;

export function settingPath(name: string): Path | undefined {
  const steps = [...name.matchAll(STEP)];
  if (steps.length === 0 || steps.length > LIMITS.nesting || steps.map(([text]) => text).join('') !== name)
    return undefined;
  return steps.map(([, bracketed, bare]) =>
    bracketed ? (JSON.parse(bracketed) as string | number) : bare.trim(),
  );
}

/** The values that hold no others. An empty list or group is one. */
export function settingsOf(value: SettingValue, path: Path = []): Setting[] {
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  if (entries.length === 0) return [{ path, value }];
  return entries.flatMap(([key, inner]) =>
    settingsOf(inner as SettingValue, [...path, Array.isArray(value) ? Number(key) : key]),
  );
}

export const settingCell = (value: SettingValue): string | number =>
  typeof value === 'string' || typeof value === 'number' ? value : JSON.stringify(value);

/** What a cell stands for. One that was not edited gives back exactly what was exported. */
export function settingValue(cell: string | number, exported: SettingValue | undefined): SettingValue {
  if (exported !== undefined && cell === settingCell(exported)) return exported;
  if (typeof cell === 'number') {
    // A spreadsheet keeps 15 digits.
    return typeof exported === 'number' && Math.abs(cell - exported) <= 1e-14 * Math.abs(exported)
      ? exported
      : cell;
  }
  const word = cell.trim().toLowerCase();
  const isLiteral = typeof exported !== 'string' && ['true', 'false', '{}', '[]'].includes(word);
  return isLiteral ? (JSON.parse(word) as SettingValue) : cell;
}

type Branch = Map<string | number, Node>;
type Node = { place: string } & ({ value: SettingValue } | { branch: Branch });

/** Puts settings together again. `places` has the first row of each part of the result, outer parts first. */
export function assemble(settings: (Setting & { place: string })[]) {
  const root: Branch = new Map();
  for (const { path, value, place } of settings) {
    let branch = root;
    path.forEach((step, at) => {
      const isLast = at === path.length - 1;
      const node = branch.get(step);
      const [sibling] = branch;
      const rival = node ?? (sibling && typeof sibling[0] !== typeof step ? sibling[1] : undefined);
      if (rival && (isLast || !node || !('branch' in node))) {
        const message = `${quoted(settingName(path))} clashes with the setting at ${rival.place}. Keep one.`;
        throw new InputError({ place, message });
      }
      const next: Node = node ?? (isLast ? { place, value } : { place, branch: new Map() as Branch });
      branch.set(step, next);
      if ('branch' in next) branch = next.branch;
    });
  }
  const places = new Map<Path, string>();
  const build = (branch: Branch, path: Path): object => {
    const isList = typeof branch.keys().next().value === 'number';
    // A list closes up over rows that were deleted.
    const entries = (isList ? [...branch].sort(([a], [b]) => Number(a) - Number(b)) : [...branch]).map(
      ([step, node], at) => {
        const inner = [...path, isList ? at : step];
        places.set(inner, node.place);
        return [step, 'branch' in node ? build(node.branch, inner) : node.value] as const;
      },
    );
    return isList ? entries.map(([, value]) => value) : Object.fromEntries(entries);
  };
  return { manifest: build(root, []), places };
}
