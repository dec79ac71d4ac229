// A tariff's steps and charges, in the words of a rate manual.
import type { Static } from '@sinclair/typebox';
import type { Charge } from '../../book/schema/charges.js';
import type { finishingKeys, TariffStep } from '../../book/tariff/schema.js';
import { counted } from '../../core/format.js';
import { date, quantity, statedPercent } from '../text/format.js';

/** Words, and the book's own expressions among them. */
export type Phrase = (string | { formula: string })[];

const formula = (text: string | number) => ({ formula: String(text) });

const workedOn = (step: TariffStep, steps: TariffStep[]): TariffStep | undefined =>
  step.of === undefined ? steps[steps.indexOf(step) - 1] : steps.find(({ id }) => id === step.of);

export function runsFor(step: TariffStep, steps: TariffStep[]): string {
  const before = step.per === undefined && step.value === undefined && workedOn(step, steps);
  if (before) return runsFor(before, steps);
  const per = [step.per ?? 'policy'].flat().join(' and ');
  return per === 'policy' ? 'The policy' : `Each ${per}`;
}

export function stepRule(step: TariffStep, steps: TariffStep[]): Phrase {
  const { value, times, plus, when, otherwise } = step;
  const operand = (given: string | number) =>
    /^[\w.]+(\([^()]*\))?$/.test(String(given)) ? given : `(${given})`;
  const before = workedOn(step, steps)?.id;
  const rule = formula(
    value ?? `${before} ${times === undefined ? '+' : '×'} ${operand(times ?? plus ?? '')}`,
  );
  if (when === undefined) return [rule];
  const failing = otherwise ?? (value === undefined ? undefined : 0);
  return [
    'If ',
    formula(when),
    ', ',
    rule,
    '; otherwise ',
    failing === undefined ? 'no change' : formula(failing),
  ];
}

export function chargeRule({ rate, base, amount, when }: Charge): Phrase {
  const share = Array.isArray(rate)
    ? rate.map((each) => `${statedPercent(each.rate)} from ${date(each.from)}`).join(', then ')
    : typeof rate === 'number'
      ? statedPercent(rate)
      : formula(rate ?? '');
  const rule =
    amount === undefined
      ? [share, ' of ', base === undefined ? 'the quoted premium' : formula(base)]
      : [formula(amount)];
  return when === undefined ? rule : ['If ', formula(when), ', ', ...rule];
}

type Finishing = { [Key in keyof typeof finishingKeys]?: Static<(typeof finishingKeys)[Key]> };

/** In the order in which they are applied. */
export function finishing({ min, max, round, rounding }: Finishing): Phrase {
  const parts: Phrase[] = [];
  if (min !== undefined) parts.push(['at least ', formula(min)]);
  if (max !== undefined) parts.push(['at most ', formula(max)]);
  if (round !== undefined) {
    const to =
      round > 0
        ? counted(round, 'place')
        : round === 0
          ? 'a whole number'
          : `a multiple of ${quantity(10 ** -round)}`;
    const way = rounding === 'up' || rounding === 'down' ? ` ${rounding}` : '';
    parts.push([`rounded${way} to ${to}${rounding === 'half-even' ? ', with halves to even' : ''}`]);
  }
  return parts.flatMap((part, at) => (at > 0 ? [', ', ...part] : part));
}
