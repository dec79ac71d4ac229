import { percent } from '../../core/format.js';
import { total, type ModelData } from '../data/model-data.js';
import type { FoundModel } from './result.js';

/** Beyond both, a few accounts' own levels hide what the factors do. */
const [LARGE_DESIGN_EFFECT, LARGE_SHARE] = [10, 0.25];

export function searchWarnings({ model, searches }: FoundModel, { account, claims }: ModelData): string[] {
  if (!account || !searches.some(({ designEffect }) => designEffect > LARGE_DESIGN_EFFECT)) return [];
  const byAccount = new Float64Array(account.levels.length);
  for (const { rows, counts } of claims.values())
    rows.forEach((row, claim) => (byAccount[account.codes[row]] += counts[claim]));
  const share = total(byAccount.toSorted().subarray(-Math.ceil(byAccount.length / 100))) / total(byAccount);
  if (share < LARGE_SHARE) return [];
  return [
    `The largest 1% of accounts have ${percent(share)} of the claims, so the search may have rejected factors that matter. Try \`${model.policies.account}: { control: true }\` under \`factors\`, or a \`purePremium\` model: \`backtest --alternatives\` compares them.`,
  ];
}
