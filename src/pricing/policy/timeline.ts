// A policy's movements are kept in the order in which they were bound, and none is ever altered. Its
// timeline is what they come to: the changes and the cancellation that are in effect, in order of date.
import type { CompiledBook } from '../../book/compile/book.js';
import type { Movement } from '../schema/movement.js';
import type { AgreedTerms, PolicyInForce } from './terms-in-force.js';

export interface BoundMovement extends AgreedTerms {
  quote: string;
  reference: string;
  kind: 'change' | 'cancellation' | 'reinstatement' | 'declaration';
  movement: Movement;
  /** The terms that it gave each later change that it applied again. */
  reapplied?: AgreedTerms[];
}

export interface Step extends Omit<BoundMovement, 'reapplied'> {
  kind: 'change' | 'cancellation';
  /** The steps that it was priced on top of. */
  prior: Step[];
  /** Its movement is then for the cover alone, with no fee or charge for making it. */
  isReapplied?: true;
}

export interface Timeline {
  compiled: CompiledBook;
  expiry: string;
  bound: AgreedTerms;
  steps: Step[];
  /** Changes dated after the cancellation, which a reinstatement brings back. */
  suspended: Step[];
  /** These settle the premium, and alter no terms. */
  declarations?: (Movement & Pick<BoundMovement, 'quote' | 'reference'>)[];
}

export function afterMovement(timeline: Timeline, { reapplied = [], ...bound }: BoundMovement): Timeline {
  const { kind } = bound;
  const withDeclared = (
    movement: Movement,
    { quote, reference }: Pick<BoundMovement, 'quote' | 'reference'>,
  ) => ({
    declarations: [...(timeline.declarations ?? []), { ...movement, quote, reference }],
  });
  if (kind === 'declaration') return { ...timeline, ...withDeclared(bound.movement, bound) };
  const { later = [] } = bound.movement;
  const settled = later.find((each) => each.kind === 'declaration');
  const isUndone = (step: Step) =>
    step.kind === 'cancellation' || later.some(({ quote }) => quote === step.quote);
  const steps = timeline.steps.filter((step) => !isUndone(step));
  const add = (step: Omit<Step, 'prior'>) => steps.push({ ...step, prior: [...steps] });
  if (kind !== 'reinstatement') add({ ...bound, kind });
  // A cancellation is always the last of them, and has no terms of its own.
  for (const [at, each] of later.entries()) {
    const { risk, premium } = reapplied.at(at) ?? steps.at(-1) ?? timeline.bound;
    const { quote, reference, kind } = each;
    if (each.reapplied && kind !== 'declaration')
      add({ quote, reference, kind, movement: each.reapplied, risk, premium, isReapplied: true });
  }
  const dropped = timeline.steps.filter(
    (step) => kind === 'cancellation' && step.kind === 'change' && isUndone(step),
  );
  return {
    ...timeline,
    ...(settled && withDeclared(settled.reapplied!, settled)),
    steps,
    suspended: kind === 'reinstatement' ? [] : [...dropped, ...timeline.suspended],
  };
}

export const cancellationOf = ({ steps }: Pick<Timeline, 'steps'>): Step | undefined =>
  steps.find(({ kind }) => kind === 'cancellation');

/** The policy with the changes among `steps`. */
export function inForceAfter({ compiled, expiry, bound, steps: all }: Timeline, steps = all): PolicyInForce {
  const changes = steps.filter(({ kind }) => kind === 'change');
  const terms = [bound, ...changes].map(({ risk, premium }) => ({ risk, premium }));
  return {
    compiled,
    ...terms.at(-1)!,
    earlier: terms.slice(0, -1),
    expiry,
    bound: bound.premium.quoted,
    movements: changes.map(({ movement }) => movement),
  };
}

export const stepsUpTo = ({ steps }: Timeline, day: string): Step[] =>
  steps.filter(({ movement }) => movement.effective <= day);

export const inForceOn = (timeline: Timeline, day: string): PolicyInForce =>
  inForceAfter(timeline, stepsUpTo(timeline, day));
