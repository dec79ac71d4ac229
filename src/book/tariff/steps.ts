// Compiles a tariff's steps, and a book's charges, which are worked out in the same way.
import { Exact } from '../../actuarial/exact.js';
import { InputError } from '../../core/errors.js';
import { within, type Report } from '../check/report.js';
import { inExpression } from '../expression/compiler.js';
import { comparisonsIn, namesIn, type Comparison, type Parsed } from '../expression/syntax.js';
import { asExact, asTruth, type Evaluator } from '../expression/values.js';
import { forEach, isWithin, POLICY, type Level, type Levels } from './levels.js';
import type { Names, Slot } from './names.js';
import type { TariffStep } from './schema.js';
import type { Scope } from './scope.js';

const FORMULAS = ['when', 'value', 'times', 'plus', 'otherwise', 'min', 'max'] as const;
type FormulaKey = (typeof FORMULAS)[number];

export interface CompiledStep
  extends
    Slot,
    Partial<Record<FormulaKey, Evaluator<Scope>>>,
    Pick<TariffStep, 'round' | 'rounding' | 'charge'> {
  definition: TariffStep;
  label: string;
  /** What `times` or `plus` works on. */
  base: CompiledStep | undefined;
  /** The earlier steps that its `value`, `times` or `plus` names. */
  reads: CompiledStep[];
  comparisons: Comparison[];
}

/** How a step came to its result, for the worksheet. */
export interface Working {
  applies: boolean;
  /** What `times` or `plus` came to. */
  operand?: Exact;
  /** The result before any limit and rounding, and after the limits. */
  raw?: Exact;
  held?: Exact;
}

/** One result, before it is rounded. */
export function unrounded(step: CompiledStep, scope: Scope, working?: Working): Exact {
  const { when, base, min, max } = step;
  const before = base && (scope.outer[base.level.index].values[base.slot] as Exact);
  if (when && !asTruth(when(scope))) {
    if (working) working.applies = false;
    return step.otherwise ? asExact(step.otherwise(scope)) : (before ?? Exact.ZERO);
  }
  const operand = asExact((step.value ?? step.times ?? step.plus!)(scope));
  const raw = !before ? operand : step.times ? before.times(operand) : before.plus(operand);
  const least = min && asExact(min(scope));
  const most = max && asExact(max(scope));
  if (least && most && least.compare(most) > 0) {
    throw new InputError(`Its minimum of ${least.toString()} is above its maximum of ${most.toString()}.`);
  }
  const held = least && raw.compare(least) < 0 ? least : most && raw.compare(most) > 0 ? most : raw;
  if (working) Object.assign(working, { operand, raw, held });
  return held;
}

export const rounded = ({ round, rounding }: CompiledStep, value: Exact): Exact =>
  round === undefined ? value : value.round(round, rounding);

export interface StepTools {
  names: Names;
  levels: Levels;
  parse: (text: string) => Parsed;
  isTaken(id: string): boolean;
}

/** Runs `work`, and reports its fault against one key. */
export function reportErrors<Result>(report: Report, key: string, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return void report([key], error.message);
  }
}

export function compileSteps(definitions: TariffStep[], tools: StepTools, report: Report): CompiledStep[] {
  const steps: CompiledStep[] = [];
  definitions.forEach((definition, at) => {
    tools.names.explain = (name) => explainForwardReference(name, definitions, at, tools);
    steps.push(compileStep(definition, steps, tools, within(report, at)));
  });
  return steps;
}

function compileStep(
  definition: TariffStep,
  earlier: CompiledStep[],
  tools: StepTools,
  report: Report,
): CompiledStep {
  const { names, levels, parse } = tools;
  const { id, label = id, per, of, min, max } = definition;
  if (names.steps.has(id) || tools.isTaken(id))
    report(
      ['id'],
      `${id} is the name of ${names.steps.has(id) ? 'another step' : 'a factor or a figure of the quote'}. Rename this one.`,
    );
  checkKeys(definition, report);
  const isChained = (definition.times ?? definition.plus) !== undefined;
  const base = !isChained
    ? undefined
    : of === undefined
      ? earlier.at(-1)
      : earlier.find((step) => step.definition.id === of);
  if (isChained && !base)
    report(
      [of === undefined ? 'id' : 'of'],
      of === undefined
        ? 'There is no step before this one to work on. Give it a `value`.'
        : (names.explain(of) ?? `There is no earlier step ${of}.`),
    );
  if (base) names.reads.steps.add(base.definition.id);
  const level: Level =
    (per === undefined ? base?.level : reportErrors(report, 'per', () => levels.named(per))) ?? POLICY;
  if (base && !isWithin(level, base.level)) {
    report(
      ['per'],
      `This step works on ${base.definition.id}, which has a value for ${forEach(base.level)}, but it runs for ${forEach(level)}. Add a step with \`value: sum(${base.definition.id})\` first.`,
    );
  }
  if (typeof min === 'number' && typeof max === 'number' && min > max)
    report(['min'], `This is above the \`max\` of ${max}. Swap them.`);
  // Every step gets every key, since objects of one shape are read faster.
  const { round, rounding, charge } = definition;
  const step: CompiledStep = {
    definition,
    label,
    base,
    round,
    rounding,
    charge,
    reads: [],
    comparisons: [],
    ...names.newSlot(level),
  };
  for (const key of FORMULAS) {
    step[key] = undefined;
    if (definition[key] === undefined) continue;
    const text = String(definition[key]);
    step[key] = reportErrors(report, key, () => {
      const { syntax } = parse(text);
      if (key === 'value' || key === 'times' || key === 'plus') {
        const named = namesIn(syntax);
        step.reads = earlier.filter((each) => named.includes(each.definition.id));
      }
      step.comparisons.push(...comparisonsIn(syntax));
      return inExpression(text, () => names.compile(syntax, level));
    });
  }
  names.steps.set(id, step);
  return step;
}

function checkKeys(
  { value, times, plus, of, when, otherwise, round, rounding }: TariffStep,
  report: Report,
): void {
  if ([value, times, plus].filter((given) => given !== undefined).length !== 1)
    report([], 'Give one of `value`, `times` and `plus`.');
  else if (of !== undefined && value !== undefined)
    report(['of'], '`of` applies only to a step with `times` or `plus`. Remove it.');
  if (otherwise !== undefined && when === undefined)
    report(
      ['otherwise'],
      '`otherwise` is the result when the `when` condition is false. Give `when`, or remove it.',
    );
  if (rounding !== undefined && round === undefined)
    report(['rounding'], 'Give the decimal places as `round`.');
}

/** A step can read only those above it. One that it reads too soon may also be waiting for it. */
function explainForwardReference(
  name: string,
  steps: TariffStep[],
  at: number,
  { parse }: StepTools,
): string | undefined {
  const positionOf = (id: string) => steps.findIndex((step) => step.id === id);
  if (positionOf(name) < at) return undefined;
  const readsOf = (position: number): number[] => {
    const step = steps[position];
    const ids = FORMULAS.flatMap((key) =>
      typeof step[key] === 'string'
        ? (reportErrors(
            () => {},
            key,
            () => namesIn(parse(step[key] as string).syntax),
          ) ?? [])
        : [],
    );
    const base = step.value !== undefined ? [] : [step.of === undefined ? position - 1 : positionOf(step.of)];
    return [...ids.map(positionOf), ...base].filter((each) => each >= at);
  };
  const routes = new Map([[positionOf(name), [at, positionOf(name)]]]);
  for (const [position, route] of routes) {
    if (position === at)
      return `these steps depend on each other in a circle: ${route.map((each) => steps[each].id).join(' → ')}.`;
    for (const next of readsOf(position)) if (!routes.has(next)) routes.set(next, [...route, next]);
  }
  return `${name} comes later. Move it above ${steps[at].id}.`;
}
