import type { CoverOption, Risk } from './risk.js';

/** The risk that results from taking up an option. */
export function withOption({ options, ...risk }: Risk, { name, factors, ...terms }: CoverOption): Risk {
  const changed: Risk = { ...risk, ...terms };
  if (factors) changed.overrides = { ...risk.overrides, ...factors };
  for (const key of ['excess', 'limit'] as const) {
    const [before, after] = [risk[key], terms[key]];
    if (typeof before === 'object' && typeof after === 'object') changed[key] = { ...before, ...after };
  }
  // Each of these pairs is a choice, so taking one drops the other.
  if (terms.commission !== undefined && terms.brokerFee === undefined) delete changed.brokerFee;
  if (terms.brokerFee !== undefined && terms.commission === undefined) delete changed.commission;
  if (terms.retention && !terms.retrospective) delete changed.retrospective;
  if (terms.retrospective && !terms.retention) delete changed.retention;
  // A premium agreed for one cover says nothing of another's.
  if (hasTarget(risk)) {
    changed.commercialAdjustments = risk.commercialAdjustments?.filter(({ target }) => target === undefined);
  }
  return changed;
}

export const hasTarget = ({ commercialAdjustments = [] }: Risk): boolean =>
  commercialAdjustments.some(({ target }) => target !== undefined);
