// Whether a peril gets a distribution of sizes for each item, or one curve for all.
import { STATED_LOAD_KEYS } from '../../book/schema/assumptions.js';
import { isStated } from '../../book/schema/stated-curves.js';
import { InputError } from '../../core/errors.js';
import { counted } from '../../core/format.js';
import type { AssumptionContext } from '../assumptions/input.js';
import type { ModelAssumptions } from '../assumptions/keys.js';

export const FEWEST_FOR_A_DEFAULT = 50;
/** Claims of fewer different sizes than this are a list of set amounts, which bands would smear. */
const FEWEST_SIZES = 10;

/** The key by which the model describes a single curve, or its loads, itself. */
function statedCurveKey({ curve, large = {} }: ModelAssumptions): string | undefined {
  const isFit =
    typeof curve === 'object' ? 'fit' in curve && Object.keys(curve.fit).length === 0 : curve !== 'none';
  if (!isFit) return 'curve';
  if (large.basis === 'table') return 'large.basis';
  const key = STATED_LOAD_KEYS.find((each) => large[each] !== undefined);
  return key && `large.${key}`;
}

/** The model asks for a tail beyond the largest claim. */
export const wantsTail = ({ curve, large }: ModelAssumptions): boolean =>
  curve !== undefined || large?.basis === 'curve';

export function hasSizesByItem({
  spec,
  data,
  claims,
  rowCover,
  cover,
  maximumLoss,
  warnings,
}: AssumptionContext): boolean {
  if (typeof spec.curve === 'object' && isStated(spec.curve)) {
    if (!data.excess && !data.limit) return false;
    const message =
      'A stated curve assumes that every row has the excess and limit in `cover`. Remove the curve, or remove `policies.excess` and `policies.limit`.';
    throw new InputError({ path: 'curve', message });
  }
  const stated = statedCurveKey(spec);
  const exact = claims.amounts.filter(
    (amount, claim) => amount > 0 && amount < rowCover.mostPaid(claims.rows[claim]),
  );
  const sizes = new Set(exact.subarray(0, 100_000)).size;
  if (!rowCover.varies) {
    if (!data.listed || stated || exact.length < FEWEST_FOR_A_DEFAULT || sizes < FEWEST_SIZES) return false;
    // One load for all is asked for by name, but trend over a fixed excess still needs ground-up losses.
    return (
      spec.large?.basis !== 'empirical' || (Boolean(cover?.excess) && spec.trend?.severity !== undefined)
    );
  }
  const reason = maximumLoss === undefined ? "each row's own excess or limit" : '`maximumLoss`';
  if (stated) {
    throw new InputError({
      path: stated,
      message: `With ${reason}, claim sizes and loads are fitted for each item. Remove this key.`,
    });
  }
  if (sizes < FEWEST_SIZES) {
    throw new InputError({
      path: 'claims',
      message: `With ${reason}, claim sizes must be fitted. That needs ${FEWEST_SIZES} claims of different sizes under their limits, and there are ${sizes}. Use more data, or remove that key.`,
    });
  }
  if (exact.length < FEWEST_FOR_A_DEFAULT) {
    warnings.push(
      `The claim sizes are fitted to only ${counted(exact.length, 'claim')}, so the cost of every excess and limit is uncertain.`,
    );
  }
  return true;
}
