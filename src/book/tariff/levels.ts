// What a step runs for: the policy, each group of items, each item, each past period or each past claim.
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { suggestion } from '../../core/nearest.js';
import type { CompiledFactor, CompiledFactors } from '../compile/factors.js';
import type { Per } from './schema.js';

export interface Level {
  kind: 'policy' | 'item' | 'period' | 'claim' | 'past item' | 'group';
  index: number;
  /** For a group, the factors whose values its items share. */
  by: CompiledFactor[];
}

const STATED = ['policy', 'item', 'period', 'claim'] as const;

export const [POLICY, ITEM, PERIOD, CLAIM, PAST_ITEM] = [...STATED, 'past item' as const].map(
  (kind, index): Level => ({ kind, index, by: [] }),
);

/** Whether `inner` nests in `outer`, as each item belongs to exactly one group. */
export function isWithin(inner: Level, outer: Level): boolean {
  if (inner === outer || outer === POLICY) return true;
  if (outer === PERIOD) return inner === CLAIM || inner === PAST_ITEM;
  if (outer.kind !== 'group') return false;
  return inner === ITEM || outer.by.every((factor) => inner.by.includes(factor));
}

export const levelName = ({ kind, by }: Level): string =>
  kind === 'group' ? by.map(({ name }) => name).join(' and ') : kind;

/** "the policy", "each item". */
export const forEach = (level: Level): string =>
  level === POLICY ? 'the policy' : `each ${levelName(level)}`;

/** The levels of one book. */
export class Levels {
  readonly all = [POLICY, ITEM, PERIOD, CLAIM, PAST_ITEM];

  constructor(private readonly factors: CompiledFactors) {}

  named(per: Per): Level {
    const fixed = STATED.findIndex((kind) => kind === per);
    if (fixed >= 0) return this.all[fixed];
    const by = [per].flat().map((name) => {
      const factor = this.factors.byName.get(name);
      if (factor) return factor;
      const choices = [...STATED, ...this.factors.byName.keys()];
      throw new InputError(
        `${quoted(name)} is not policy, item, period, claim or the name of a factor. ${suggestion(name, choices, 'choices')}`,
      );
    });
    const group: Level = { kind: 'group', index: this.all.length, by };
    const known = this.all.find(
      (level) => level.kind === 'group' && isWithin(level, group) && isWithin(group, level),
    );
    if (!known) this.all.push(group);
    return known ?? group;
  }

  /** As stated; or for a derived factor, the narrowest of what it is derived from. */
  ofFactor({ definition, expression, inputs }: CompiledFactor): Level {
    if (definition.per !== undefined || !expression) return this.named(definition.per ?? 'item');
    const levels = inputs.map((input) => this.ofFactor(input));
    return [POLICY, ...levels].find((level) => levels.every((other) => isWithin(level, other))) ?? ITEM;
  }

  /** Whether each of a level's items has the same value of the factor. */
  hasOneValue(factor: CompiledFactor, level: Level): boolean {
    if (level === PAST_ITEM || level.by.includes(factor) || isWithin(level, this.ofFactor(factor)))
      return true;
    return factor.expression !== undefined && factor.inputs.every((input) => this.hasOneValue(input, level));
  }
}
