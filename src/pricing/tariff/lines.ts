// The worksheet's lines for a tariff: each step, for each thing that it ran for, with the rows that it matched.
import { Exact } from '../../actuarial/exact.js';
import { POLICY } from '../../book/tariff/levels.js';
import { counted } from '../../core/format.js';
import { listed } from '../../core/label.js';
import type { Worksheet } from '../worksheet.js';
import type { Worked } from './run.js';
import type { PolicyPart } from './scopes.js';

/** Beyond about this many, the lines of further items are left out. */
const MOST_LINES = 6000;
const MOST_ROWS = 6;

const figure = (value: Exact) => String(Number(value.toNumber().toPrecision(12)));

export function noteOn({ step, applies, operand, raw, held, result, inputs, rows }: Worked): string {
  const { when, value, times, plus, otherwise, rounding } = step.definition;
  const source = String(value ?? times ?? plus);
  const isPlain = !Number.isNaN(Number(source));
  const sum =
    step.base && applies
      ? `${step.base.label} ${times === undefined ? '+' : '×'} ${figure(operand!)}${isPlain ? '' : `, from ${source}`}`
      : isPlain
        ? ''
        : source;
  return [
    applies
      ? sum
      : `Does not apply: it needs ${when}${typeof otherwise === 'string' ? `. The result is ${otherwise} instead` : ''}`,
    [...inputs].join(', '),
    listed([...rows], MOST_ROWS, '; '),
    applies &&
      raw !== held &&
      `${raw!.compare(held!) < 0 ? 'Raised to the minimum' : 'Reduced to the maximum'}, from ${figure(raw!)}`,
    applies &&
      held!.compare(result) !== 0 &&
      `Rounded ${rounding === 'up' || rounding === 'down' ? `${rounding} ` : ''}from ${figure(held!)}`,
  ]
    .filter(Boolean)
    .map((sentence) => `${sentence as string}.`)
    .join(' ');
}

/** An item's run of steps stays together, as a manual works through one item at a time. */
function inReadingOrder(worked: Worked[]): Worked[][] {
  const runs: Map<PolicyPart, Worked[]>[] = [];
  worked.forEach((entry, at) => {
    if (entry.step.level !== worked[at - 1]?.step.level) runs.push(new Map());
    const run = runs.at(-1)!;
    if (!run.get(entry.part)?.push(entry)) run.set(entry.part, [entry]);
  });
  return runs.map((run) => [...run.values()].flat());
}

export function writeSteps(worked: Worked[], digits: number, sheet: Worksheet): void {
  const mostEach = Math.max(1, Math.floor(MOST_LINES / new Set(worked.map(({ step }) => step)).size));
  const written = new Map<object, number>();
  for (const run of inReadingOrder(worked)) {
    const unlisted = new Set<PolicyPart>();
    for (const entry of run) {
      const { step, part, result } = entry;
      const number = (written.get(step) ?? 0) + 1;
      written.set(step, number);
      if (number > mostEach) {
        unlisted.add(part);
        continue;
      }
      const { id, round, charge } = step.definition;
      const isOnce = step.level === POLICY;
      const units = part.weight === Exact.ONE ? '' : `, each of ${figure(part.weight)}`;
      const isMoney =
        (charge !== undefined || round === digits) && result.round(digits).compare(result) === 0;
      const label = isOnce ? step.label : `${step.label}: ${part.name}${units}`;
      sheet.line(
        isMoney ? 'money' : 'number',
        `step_${id}${isOnce ? '' : `.${number}`}`,
        label,
        result.toNumber(),
        noteOn(entry) || undefined,
      );
    }
    if (unlisted.size > 0)
      sheet.number(
        'unlisted',
        'Not listed',
        unlisted.size,
        undefined,
        `The same steps ran for ${counted(unlisted.size, 'more', 'more')}, which are in every total.`,
      );
  }
}
