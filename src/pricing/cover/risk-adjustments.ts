import { InputError } from '../../core/errors.js';
import { perilNamed, type Basis } from '../exposure/basis.js';
import type { PerilCost } from '../exposure/peril-cost.js';
import { rescale, type Multiplier } from '../exposure/rescale.js';
import type { Risk } from '../schema/risk.js';
import type { Worksheet } from '../worksheet.js';

/** What a survey says moves a peril's claims; it does not move a flood or a latent disease. */
export function adjustForRisk(
  basis: Basis,
  costs: PerilCost[],
  adjustments: NonNullable<Risk['riskAdjustments']>,
  sheet?: Worksheet,
): PerilCost[] {
  const changes = adjustments.map(({ change, reason, peril: name }, at) => {
    const path = `riskAdjustments[${at}].peril`;
    const peril = name === undefined ? undefined : perilNamed(basis.compiled, name, path);
    if (peril && !costs.some((cost) => cost.peril === peril)) {
      throw new InputError({
        path,
        message: `${peril.name} is not covered. Add it to \`perils\`, or remove this.`,
      });
    }
    const id = `riskAdjustment.${at + 1}`;
    sheet?.percent(id, `Risk adjustment${peril?.suffix ?? ''}`, change, undefined, reason);
    return { change, peril, id };
  });
  return costs.map((cost) => {
    const own = changes.filter(({ peril }) => peril === undefined || peril === cost.peril);
    if (own.length === 0) return cost;
    const by: Multiplier = [
      own.reduce((product, { change }) => product * (1 + change), 1),
      own.map(({ id }) => `(1 + ${id})`).join(' * '),
    ];
    return rescale(cost, 'adjusted', { claimCount: by, attritional: by, large: by, catastrophe: by }, sheet);
  });
}
