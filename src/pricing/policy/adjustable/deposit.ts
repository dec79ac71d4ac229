// An adjustable premium: a deposit on an estimate, and a rate for whatever is declared above or below it.
import { roundedShare, valueOf } from '../../../actuarial/formula.js';
import { hasTariff, type CompiledBook } from '../../../book/compile/book.js';
import { InputError } from '../../../core/errors.js';
import { labelKey, quoted } from '../../../core/label.js';
import { suggestion } from '../../../core/nearest.js';
import { ratioOr } from '../../../core/ratio-of.js';
import { withoutNames } from '../../../core/records.js';
import { costRisk } from '../../cost-risk.js';
import { settledExperience } from '../../experience/settled.js';
import { basisOf } from '../../exposure/basis.js';
import { hasDates } from '../../exposure/item-terms.js';
import { rateItems, scheduleOf } from '../../exposure/items.js';
import { priceTerms } from '../../premium/price-terms.js';
import type { Item } from '../../schema/item.js';
import { bookPremium, premiumBeforeAdjustment, type Premium } from '../../schema/quote.js';
import type { Risk } from '../../schema/risk.js';
import type { Adjustable } from '../../schema/terms.js';
import type { Worksheet } from '../../worksheet.js';
import { carriedForward, type AgreedTerms } from '../terms-in-force.js';

/** The premium is tried at this share of the estimate above and below it, and at twice that. */
const STEP = 0.05;
/** Slopes on the two sides that differ by more than this have the edge of a band between them. */
const SMOOTH = 0.03;

/** The estimate, and the risk as it would be with some multiple of it. */
export function estimateOf(compiled: CompiledBook, risk: Risk, { on }: Adjustable) {
  const basis = basisOf(compiled, risk);
  const numeric = compiled.factors.all.filter(
    ({ definition: { kind, expression } }) => kind !== 'categorical' && kind !== 'text' && !expression,
  );
  const factor = numeric.find(({ name }) => labelKey(name) === labelKey(on));
  if (!factor && labelKey(on) !== 'exposure') {
    const choices = ['exposure', ...numeric.map(({ name }) => name)];
    throw new InputError({
      path: 'adjustable.on',
      message: `${quoted(on)} is not an amount that the book rates on. ${suggestion(on, choices, 'choices')}`,
    });
  }
  const values: number[] = [];
  let estimate = 0;
  rateItems(basis, scheduleOf(basis, risk), ({ exposure = 1 }, item) => {
    values.push(factor ? +item[factor.index].value : 1);
    // A figure of the whole policy counts once.
    estimate = factor?.definition.per === 'policy' ? values[0] : estimate + exposure * values.at(-1)!;
  });
  const scaled = (item: Item, at: number, multiple: number): Item => {
    if (!factor) return { ...item, exposure: (item.exposure ?? 1) * multiple };
    const own = { [factor.name]: values[at] * multiple };
    return values[at] === 0 ? item : { ...item, factors: { ...withoutNames(item.factors, own), ...own } };
  };
  const times = (multiple: number): Risk => ({
    ...risk,
    items: risk.items.map((item, at) => scaled(item, at, multiple)),
    overrides: withoutNames(risk.overrides, factor && { [factor.name]: 0 }),
    experience: settledExperience(basis, risk),
    commercialAdjustments: undefined,
    // The reinsurer's premium is adjusted with ours.
    facultative: risk.facultative && { ...risk.facultative, premium: risk.facultative.premium * multiple },
    outcomes: undefined,
  });
  return {
    name: factor?.label ?? compiled.book.exposureUnit ?? 'exposure',
    estimate: Number(estimate.toFixed(estimate < 1000 ? 4 : 0)),
    times,
  };
}

/** The rise in the premium for the whole estimate, at the rate that holds where the estimate lies. */
function slopeOf(premiumAt: (multiple: number) => number): number {
  const premiums = [-2, -1, 0, 1, 2].map((steps) => premiumAt(1 + steps * STEP));
  const [lowest, below, above, highest] = premiums.slice(1).map((each, at) => (each - premiums[at]) / STEP);
  if (Math.abs(above - below) <= SMOOTH * above) return (above + below) / 2;
  return below > 0 && Math.abs(below - lowest) < Math.abs(above - highest) ? below : above;
}

/** What the cap at renewal and commercial adjustments multiply the book's premium by, and then add to it. */
export function negotiated(terms: AgreedTerms): { factor: number; amount: number } {
  const { premium, risk } = terms;
  let [factor, amount] = [ratioOr(premiumBeforeAdjustment(premium), bookPremium(premium)), 0];
  for (const { change = 0, amount: added = 0 } of carriedForward(terms).commercialAdjustments ?? []) {
    factor *= 1 + change;
    amount = amount * (1 + change) + added * (risk.share ?? 1);
  }
  return { factor, amount };
}

/** The rate leaves out whatever does not move with the estimate, such as a policy fee, and bears any discount. */
export function depositTerms(
  compiled: CompiledBook,
  risk: Risk,
  adjustable: Adjustable,
  premium: Premium,
  sheet?: Worksheet,
): Premium['adjustable'] {
  const { name, estimate, times } = estimateOf(compiled, risk, adjustable);
  const measured = slopeOf((multiple) => {
    const each = times(multiple);
    return bookPremium(
      multiple === 1 ? premium : priceTerms(costRisk(basisOf(compiled, each), each), each).premium,
    );
  });
  // Where a tariff's minimum hides the slope, the mean rate stands in for it.
  const slope = measured > 0 ? measured : hasTariff(compiled) ? bookPremium(premium) : 0;
  if (!(slope > 0 && estimate > 0)) {
    throw new InputError({
      path: 'adjustable.on',
      message: `The premium does not rise with ${name}, so it cannot be adjusted on that. Name what the cover is rated on.`,
    });
  }
  const rate = Number(((slope / estimate) * negotiated({ risk, premium }).factor).toPrecision(6));
  const minimum = valueOf(roundedShare(premium.quoted, adjustable.minimum ?? 0, compiled.digits));
  sheet?.number(
    'estimate',
    `Estimate: ${name}`,
    estimate,
    undefined,
    risk.items.some(hasDates) ? 'An item counts for its days on cover.' : undefined,
  );
  sheet?.number(
    'adjustmentRate',
    'Premium for each unit declared above or below the estimate',
    rate,
    undefined,
    'The rate at which the premium changes around the estimate, ignoring any change of band.',
  );
  sheet?.money('minimumKept', 'Minimum premium after a declaration', minimum);
  return { on: name, estimate, rate, minimum };
}
