// What is allowed in a book, and is probably a mistake.
import { describeFault } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { pricedFactors, type CompiledBook, type CompiledPeril } from '../compile/book.js';
import { withInputs, type CompiledFactors } from '../compile/factors.js';
import type { Expression } from '../expression/load.js';
import type { Credibility } from '../schema/assumptions.js';
import { intakeLookUps } from '../schema/intake.js';
import { levelKey } from '../schema/levels.js';
import { tableSetsOf } from '../schema/peril-tables.js';
import type { Factor, RateBook } from '../schema/rate-book.js';
import { WRITTEN_AS_LOAD } from '../schema/rate-columns.js';
import { GLM_KINDS } from '../schema/relativities.js';
import { isStated } from '../schema/stated-curves.js';
import type { TariffTable } from '../tariff/schema.js';
import type { CompiledStep } from '../tariff/steps.js';
import { noSuchLevel } from './report.js';
import { inconsistentLayers } from './stated-curves.js';

/** What was odd about the files that a book was read from, such as hidden rows. It is no part of the book. */
export const FILE_WARNINGS = new WeakMap<RateBook, string[]>();

/** Warnings for whoever edited the book. None of them stops it from loading. */
export function bookWarnings(compiled: CompiledBook): string[] {
  const { book, factors, perils, rules } = compiled;
  const at = (path: string, messages: string[]) =>
    messages.map((message) => describeFault({ path, message }));
  const inUse = [...pricedFactors(compiled), ...rules.flatMap((rule) => rule.factors)];
  const used = new Set(inUse.flatMap(withInputs));
  return [
    ...(FILE_WARNINGS.get(book) ?? []),
    ...factors.all.flatMap((factor) =>
      at(`factors.${factor.name}`, [
        ...(used.has(factor) ? [] : ['No table, rate or rule uses this factor, so it changes no premium.']),
        ...(factor.expression ? impossibleComparisons(factor.expression, factors) : []),
      ]),
    ),
    ...perils.flatMap((peril) => [
      ...at(`perils.${peril.name}`, [
        ...unusedSettings(peril),
        ...extremeRelativities(peril),
        ...(isStated(peril.definition.curve) ? inconsistentLayers(peril.definition.curve) : []),
        ...writtenAsLoads(peril, book.factors),
      ]),
      ...at(`perils.${peril.name}.credibility`, unusedConstants(peril.definition.credibility)),
    ]),
    ...at('credibility', unusedConstants(book.credibility)),
    ...compiled.tables.unused
      .filter((name) => !intakeLookUps(book.intake).includes(name))
      .flatMap((name) => at(`tariff.tables.${name}`, ['Nothing uses this table, so it changes no premium.'])),
    ...Object.entries(book.tariff?.tables ?? {}).flatMap(([name, table]) =>
      at(`tariff.tables.${name}`, textAmongNumbers(table)),
    ),
    ...(compiled.steps?.tariff ?? []).flatMap((step, index) =>
      at(`tariff.steps[${index}]`, [
        ...(isUnusedStep(step, compiled)
          ? [`Nothing uses ${step.definition.id}, so it changes no premium.`]
          : []),
        ...impossibleComparisons(step, factors),
      ]),
    ),
    ...(compiled.steps?.charges ?? []).flatMap(({ step }, index) =>
      at(`pricing.charges[${index}]`, impossibleComparisons(step, factors)),
    ),
    ...rules.flatMap((rule, index) =>
      at(`referrals[${index}]`, impossibleComparisons(rule.expression, factors)),
    ),
  ];
}

const isUnusedStep = (step: CompiledStep, { steps, rules }: CompiledBook): boolean =>
  !step.definition.charge &&
  !steps!.stepsRead.has(step.definition.id) &&
  !rules.some((rule) => rule.steps.includes(step));

/** Among figures, a little text is usually a mistyped one. */
function textAmongNumbers({ rows }: TariffTable): string[] {
  const texts = rows.filter((row) => typeof row.at(-1) === 'string');
  if (
    texts.length === 0 ||
    (!rows.some((row) => typeof row.at(-1) === 'number' && !Number.isInteger(row.at(-1))) &&
      2 * texts.length > rows.length)
  )
    return [];
  return [
    `The value for ${texts[0].slice(0, -1).join(', ')} is the text ${quoted(String(texts[0].at(-1)))}, although other values are numbers. A risk that needs it as a number will get an error.`,
  ];
}

const impossibleComparisons = (
  { comparisons }: Pick<Expression, 'comparisons'>,
  { byName }: CompiledFactors,
): string[] =>
  comparisons.flatMap(({ name, text }) => {
    const factor = byName.get(name)?.definition;
    return (factor && whyNoMatch(name, factor, text)) ?? [];
  });

function whyNoMatch(name: string, factor: Factor, text: string): string | undefined {
  if (factor.kind === 'text') return undefined;
  if (factor.kind !== 'categorical') {
    if (!Number.isNaN(Number(text))) return undefined;
    return `An expression sees ${name} as a number, so it never equals ${quoted(text)}. Compare it with numbers.`;
  }
  const matches = (value: string) => levelKey(value) === levelKey(text);
  const groups = Object.entries(factor.groups ?? {});
  if (groups.some(([level, members]) => matches(level) && members.length > 0 && !members.some(matches))) {
    return `An expression sees ${name} before it is grouped, so it never equals the group name ${quoted(text)}. List the group's members in oneOf instead.`;
  }
  const values = [...factor.levels, ...groups.flatMap(([, members]) => members)];
  return values.some(matches) ? undefined : noSuchLevel(name, text, values);
}

function unusedSettings({ definition, sizes }: CompiledPeril): string[] {
  const { appliesTo = {}, cap, cover, large } = definition;
  const { basis = 'empirical', load, loadTable } = large ?? {};
  const tabled = GLM_KINDS.flatMap((kind) => definition[kind]?.tables ?? []).flatMap(
    (table) => table.factors,
  );
  return [
    Object.values(appliesTo).some((levels) => levels.length === 0) &&
      '`appliesTo` has an empty list, so the peril covers nothing.',
    cap !== undefined &&
      !sizes &&
      basis === 'empirical' &&
      load === undefined &&
      `Nothing is charged for the cost above the cap of ${cap}. Give \`large.load\` or \`large.basis\`.`,
    load !== undefined && basis !== 'empirical' && `\`large.load\` is not used, since the basis is ${basis}.`,
    loadTable && basis !== 'table' && '`large.loadTable` is not used without `basis: table`.',
    cover?.excessFactor !== undefined &&
      !tabled.includes(cover.excessFactor) &&
      `${cover.excessFactor} is meant to price the excess, but none of the peril's tables uses it. Add a table for it.`,
  ].filter((warning) => typeof warning === 'string');
}

/** Beyond this, and its reciprocal, a relativity is more often a percentage or a lost decimal mark. */
const EXTREME = 50;

const extremeRelativities = (peril: CompiledPeril): string[] =>
  GLM_KINDS.flatMap((kind) =>
    (peril[kind]?.tables ?? []).flatMap(({ curves, values, labels, referrals }) => {
      const row = values.findIndex((value, at) => !referrals[at] && Math.max(value, 1 / value) >= EXTREME);
      if (curves.length > 0 || row < 0) return [];
      return `${labels[row]} multiplies the ${kind} by ${values[row]}. A load of 15% is a relativity of 1.15.`;
    }),
  );

const writtenAsLoads = ({ definition }: CompiledPeril, factors: Record<string, Factor>): string[] =>
  tableSetsOf(definition, factors).flatMap(({ path, tables }) =>
    tables.flatMap((table) =>
      table.rows.flatMap(({ levels, value, refer }) => {
        if (!refer?.endsWith(WRITTEN_AS_LOAD)) return [];
        const row = `${table.factors.join(' × ')} ${levels.map(quoted).join(' × ')}`;
        const meant = Number((1 + value).toPrecision(12));
        return `In ${path.join('.')}, the relativity of ${row} is written as the load ${refer.slice(0, -WRITTEN_AS_LOAD.length)}. It multiplies the rate by ${value}, and its quotes refer. For a load, write ${meant}.`;
      }),
    ),
  );

const METHOD_OF = {
  frequency: 'frequency-severity',
  severity: 'frequency-severity',
  elasticity: 'frequency-severity',
  severityBalance: 'frequency-severity',
  k: 'buhlmann-straub',
  fullCredibility: 'square-root',
  change: 'limited-fluctuation',
  probability: 'limited-fluctuation',
  recursive: 'limited-fluctuation',
} satisfies Partial<Record<keyof Credibility, Credibility['method']>>;

const unusedConstants = ({ method = 'frequency-severity', ...given }: Credibility = {}): string[] =>
  Object.entries(METHOD_OF)
    .filter(([key, owner]) => key in given && owner !== method)
    .map(
      ([key, owner]) => `\`${key}\` is not used by the method ${method}. It belongs to \`method: ${owner}\`.`,
    );
