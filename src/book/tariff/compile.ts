// The parts of a book that are worked out by steps: its tariff, and its taxes and fees.
import { within, type Report } from '../check/report.js';
import { withInputs, type CompiledFactor, type CompiledFactors } from '../compile/factors.js';
import { loadParser } from '../expression/load.js';
import { namesIn } from '../expression/syntax.js';
import type { Charge } from '../schema/charges.js';
import type { RateBook } from '../schema/rate-book.js';
import { CLAIM, Levels, PERIOD, POLICY, type Level } from './levels.js';
import { Names, Reads, type Slot } from './names.js';
import type { TariffStep } from './schema.js';
import { compileSteps, reportErrors, type CompiledStep } from './steps.js';
import type { TariffTables } from './tables/tables.js';

export interface CompiledCharge {
  definition: Charge;
  /** Its base and its rate, where it has them, are steps of their own. */
  parts: CompiledStep[];
  step: CompiledStep;
  /** Its base or amount is from the tariff's steps, which a short or long term does not scale. */
  isOnSteps: boolean;
}

export interface CompiledSteps {
  levels: Level[];
  /** None where the book has only charges. */
  tariff: CompiledStep[];
  charges: CompiledCharge[];
  /** Where charges find the quoted premium. */
  quoted: Slot;
  /** What the tariff reads, and what it and the charges do. */
  tariffReads: Reads;
  factors: CompiledFactor[];
  /** The factors that must have one value in each group of a level. */
  shared: { factor: CompiledFactor; level: Level }[];
  stepsRead: Set<string>;
}

export async function compileBookSteps(
  { tariff, pricing }: RateBook,
  factors: CompiledFactors,
  tables: TariffTables,
  report: Report,
): Promise<CompiledSteps | undefined> {
  const [definitions = [], charges = []] = [tariff?.steps, pricing?.charges];
  if (definitions.length + charges.length === 0) return undefined;
  const levels = new Levels(factors);
  if (!checkFactorLevels(factors, levels, within(report, 'factors'))) return undefined;
  const names = new Names(factors, levels, tables);
  const parse = await loadParser();
  const tools = { names, levels, parse, isTaken: (id: string) => id === 'quoted' || factors.byName.has(id) };
  const steps = compileSteps(definitions, tools, within(report, 'tariff', 'steps'));
  if (steps.length > 0 && !definitions.some(({ charge }) => charge)) {
    report(
      ['tariff', 'steps'],
      'No step is marked as the premium. Add `charge: premium` to the last step, or to the last step of each cover.',
    );
  }
  const tariffReads = names.reads;
  names.reads = new Reads();
  const quoted = names.newSlot(POLICY);
  names.steps.set('quoted', quoted);
  const compiledCharges = charges.map((definition, at) => {
    const own = stepsOfCharge(definition);
    // A fault in a charge's base or rate is reported under that key.
    const here: Report = ([step, key], message) =>
      report(['pricing', 'charges', at, key === 'value' ? own[step as number].key : (key ?? 'id')], message);
    const parts = compileSteps(
      own.map(({ step }) => step),
      tools,
      here,
    );
    const source = String(definition.base ?? definition.amount ?? 0);
    const read =
      reportErrors(
        () => {},
        'base',
        () => namesIn(parse(source).syntax),
      ) ?? [];
    return {
      definition,
      step: parts.pop()!,
      parts,
      isOnSteps: definitions.some(({ id }) => read.includes(id)),
    };
  });
  const read = [
    ...new Set([...tariffReads.factors, ...names.reads.factors, ...levels.all.flatMap(({ by }) => by)]),
  ];
  return {
    levels: levels.all,
    tariff: steps,
    charges: compiledCharges,
    quoted,
    tariffReads,
    factors: read,
    shared: read.flatMap(withInputs).flatMap((factor) => {
      const level = levels.named(factor.definition.per ?? 'item');
      return level.kind === 'item' ? [] : { factor, level };
    }),
    stepsRead: new Set([...tariffReads.steps, ...names.reads.steps]),
  };
}

function checkFactorLevels({ all }: CompiledFactors, levels: Levels, report: Report): boolean {
  const areSound = all.map(({ name, definition: { per } }) => {
    const level =
      per === undefined ? POLICY : reportErrors(within(report, name), 'per', () => levels.named(per));
    if (level !== PERIOD && level !== CLAIM) return level !== undefined;
    report(
      [name, 'per'],
      'A factor cannot vary by past period or claim. Give `policy`, `item`, or the factors that group the items.',
    );
    return false;
  });
  return !areSound.includes(false);
}

function stepsOfCharge({
  id,
  label = id,
  when,
  base = 'quoted',
  rate,
  amount,
  min,
  max,
  round,
  rounding,
}: Charge) {
  const part = (key: string, step: TariffStep) => ({ key, step });
  const finished = { id, label, when, min, max, round, rounding };
  if (rate === undefined) return [part('amount', { ...finished, value: amount ?? 0 })];
  const dated = Array.isArray(rate)
    ? rate.reduce((before, { from, rate: its }) => `if(inception >= "${from}", ${its}, ${before})`, '0')
    : rate;
  return [
    part('base', { id: `${id}_base`, label: `${label}, charged on`, when, value: base }),
    part('rate', { id: `${id}_rate`, label: `${label}, rate`, when, value: dated }),
    part('rate', { ...finished, value: `${id}_base * ${id}_rate` }),
  ];
}
