// What each column is for, as the model file says it.
import { columnKey } from '../../core/label.js';
import type { ColumnOutline } from '../../modelling/explore/columns.js';
import type { ModelText } from './model-text.js';
import { modelsIn, possibleModels, removeFactor, setFactor, setModels } from './terms.js';

export type Side = 'policies' | 'claims';
export type Column = Pick<ColumnOutline, 'name' | 'spelling' | 'blanks'>;

const FACTOR_ROLES = { levels: 'Factor: categories', bands: 'Factor: bands', curve: 'Factor: curve' };

const IN_A_YEAR = { days: 365, weeks: 52, months: 12 };

/** Each is a key of `policies` or `claims`. */
const KEYS: Record<Side, Record<string, string>> = {
  policies: {
    exposure: 'Exposure, in years',
    account: 'Account',
    period: 'Year or period',
    premium: 'Premium charged',
    claimCount: 'Number of claims',
    claimAmount: 'Cost of claims',
    excess: 'Excess',
    limit: 'Limit',
    start: 'First day of cover',
    end: 'Last day of cover',
  },
  claims: {
    amount: 'Claim amount, or part of it',
    claim: 'Claim number',
    date: 'Date of loss',
    peril: 'Peril',
    open: 'Still open',
    catastrophe: 'Catastrophe',
  },
};

/** Several columns may share one of these. */
const LISTS = ['amount', 'claim'];

const isSame = (one: string, other: string) => columnKey(one) === columnKey(other);

export function rolesFor(model: ModelText, side: Side): [role: string, words: string][] {
  if (side === 'claims') return Object.entries(KEYS.claims);
  const unsuited = model.at('claims') === undefined ? ['excess', 'limit'] : ['claimCount', 'claimAmount'];
  const [exposure, ...others] = Object.entries(KEYS.policies).filter(([key]) => !unsuited.includes(key));
  const units = Object.keys(IN_A_YEAR).map((unit): [string, string] => [unit, `Exposure, in ${unit}`]);
  return [...Object.entries(FACTOR_ROLES), exposure, ...units, ...others];
}

/** The column that exposure is derived from, and its unit, where that is all that the derivation does. */
export function exposureInUnits(model: ModelText) {
  const derived = model.textAt('policies', 'exposure');
  const [, spelling, divisor] =
    /^(`[^`]+`|\w+) \/ (\d+)$/.exec(model.textAt('policies', 'derive', derived)) ?? [];
  const [unit] = Object.entries(IN_A_YEAR).find(([, count]) => count === Number(divisor)) ?? [];
  return unit === undefined ? undefined : { derived, unit, source: spelling.replaceAll('`', '') };
}

const factorNamed = (model: ModelText, name: string) =>
  model.keysAt('factors').find((factor) => isSame(factor, name));

export function roleOf(model: ModelText, side: Side, name: string): string {
  const inUnits = side === 'policies' ? exposureInUnits(model) : undefined;
  if (inUnits && isSame(inUnits.source, name)) return inUnits.unit;
  const factor = side === 'policies' ? factorNamed(model, name) : undefined;
  // A column that is a factor and has another role too is shown as a factor, since it affects the rates.
  if (factor !== undefined) {
    const keys = model.keysAt('factors', factor);
    return keys.includes('kind')
      ? 'Factor: not rated directly'
      : (['bands', 'curve'].find((key) => keys.includes(key)) ?? 'levels');
  }
  return (
    Object.keys(KEYS[side]).find((key) => model.listAt(side, key).some((column) => isSame(column, name))) ??
    ''
  );
}

function clearExposure(model: ModelText): void {
  const inUnits = exposureInUnits(model);
  if (inUnits) model.clear(['policies', 'derive', inUnits.derived]);
  model.set(['policies', 'exposure'], undefined);
}

const setColumns = (model: ModelText, path: string[], names: string[]) =>
  model.set(path, names.length > 1 ? names : names.at(0));

function factorFor(role: string, { blanks }: Column): object {
  if (role === 'levels') return blanks > 0 ? { blank: 'Not given' } : {};
  return {
    ...(role === 'bands' ? { bands: 'auto' } : { curve: 'log' }),
    ...(blanks > 0 && { ownLevel: ['blank'] }),
  };
}

/** A role that only one column can have is taken from the column that had it. `headings` are all of the file's. */
export function setRole(
  model: ModelText,
  side: Side,
  column: Column,
  role: string,
  headings: string[],
): void {
  const { name, spelling } = column;
  const before = possibleModels(model).join();
  if (role === 'exposure' || role in IN_A_YEAR || roleOf(model, side, name) in IN_A_YEAR)
    clearExposure(model);
  for (const key of Object.keys(KEYS[side])) {
    const named = model.listAt(side, key);
    if (named.some((each) => isSame(each, name)))
      setColumns(
        model,
        [side, key],
        named.filter((each) => !isSame(each, name)),
      );
  }
  const factor = side === 'policies' ? factorNamed(model, name) : undefined;
  if (role in FACTOR_ROLES) {
    const label = model.at('factors', factor ?? name, 'label');
    setFactor(model, factor ?? name, { label, ...factorFor(role, column) });
  } else if (factor !== undefined) removeFactor(model, factor);

  if (role in IN_A_YEAR) {
    let years = 'Years';
    for (let count = 2; headings.some((heading) => isSame(heading, years)); count++) years = `Years${count}`;
    model.set(['policies', 'derive', years], `${spelling} / ${IN_A_YEAR[role as keyof typeof IN_A_YEAR]}`);
    model.set(['policies', 'exposure'], years);
  } else if (role in KEYS[side])
    setColumns(model, [side, role], [...(LISTS.includes(role) ? model.listAt(side, role) : []), name]);

  const hasNone = modelsIn(model).length === 0 && model.at('perils') === undefined;
  if (hasNone || possibleModels(model).join() !== before) setModels(model, possibleModels(model));
}

export type JoinPair = [policies: string, claims: string];

export function joinOf(model: ModelText): JoinPair[] {
  const mapped = model
    .keysAt('claims', 'join')
    .map((name): JoinPair => [name, model.textAt('claims', 'join', name)]);
  return [...mapped, ...model.listAt('claims', 'join').map((name): JoinPair => [name, name])];
}

export function setJoin(model: ModelText, pairs: JoinPair[]): void {
  const isShared = pairs.every(([policies, claims]) => policies === claims);
  const join = isShared ? pairs.map(([name]) => name) : Object.fromEntries(pairs);
  model.set(['claims', 'join'], pairs.length > 0 ? join : undefined);
}
