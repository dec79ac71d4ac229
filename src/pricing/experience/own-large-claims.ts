// B = Ω·B_actual + (1 − Ω)·B_expected: a risk's own large claims move its large-claim load.
import { ratioOr } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import { maximumOf } from '../exposure/loads.js';
import type { PerilCost } from '../exposure/peril-cost.js';
import type { Notes } from '../notes.js';
import type { Experience } from '../schema/experience.js';
import type { Worksheet } from '../worksheet.js';
import type { ComparedGroup, ComparedPeriod } from './compare.js';
import type { Expectation } from './expectation.js';

/** Whether the list of claims shows every one that passes the attritional limit. */
export function listsLargeClaims(
  { suffix, periods }: ComparedGroup,
  experience: Experience,
  notes: Notes,
): boolean {
  const lowest = Math.min(
    ...periods.flatMap(({ expectations }) => expectations.map(({ threshold }) => threshold)),
  );
  if (experience.claims || lowest === Infinity) return true;
  if (!experience.largeClaims) {
    notes.warn(
      'There is no list of large claims, so the figures are taken as given and nothing is top-sliced. If there were none, tick "Large claims are known" and leave the list empty (in a file, `largeClaims: []`).',
    );
    return false;
  }
  const { largeClaimThreshold: listedFrom = 0 } = experience;
  if (listedFrom <= lowest) return true;
  notes.warn(
    `Large claims are listed from ${listedFrom}, above the attritional limit${suffix} of ${Math.round(lowest)}. ` +
      "Claims between the two are not top-sliced, and the book's large-claim load is used unchanged.",
  );
  return false;
}

/** The group's costs with large claims loaded on the blended attritional cost. */
export function blendLargeClaims(
  group: ComparedGroup,
  blended: PerilCost[],
  multiplier: number,
  isListed: boolean,
  sheet?: Worksheet,
): PerilCost[] {
  const own = isListed ? ownLoad(group, multiplier, sheet) : undefined;
  return blended.map((cost, at) => {
    const { id, suffix, definition } = cost.peril;
    const k = definition.large?.k;
    let { load } = cost;
    if (own && k !== undefined) {
      const claimCount = sumOf(group.periods, (period) => groundUpCount(period, at));
      const omega = claimCount / (claimCount + k);
      // Pooled perils, and items that differ from the past ones, share the risk's own load as they share the book's.
      const share = blended.length === 1 && !cost.peril.sizes ? 1 : ratioOr(load, own.expected);
      load = omega * own.load * share + (1 - omega) * load;
      const formula = `${id}.omega * ${group.id}.ownLoad${share === 1 ? '' : ` * ${share}`} + (1 - ${id}.omega) * ${id}.load`;
      sheet?.number(`${id}.groundUpClaims`, `Claims from the ground up${suffix}`, claimCount);
      sheet?.percent(
        `${id}.omega`,
        `Weight on own large claims, Ω${suffix}`,
        omega,
        `${id}.groundUpClaims / (${id}.groundUpClaims + ${k})`,
      );
      sheet?.percent(`${id}.load`, `Large-claim load, blended${suffix}`, load, formula);
    }
    const large = cost.attritional * load;
    if (large !== cost.large) {
      sheet?.money(
        `${id}.large`,
        `Large claims, blended${suffix}`,
        large,
        `${sheet.latest(`${id}.attritional`)} * ${sheet.latest(`${id}.load`)}`,
      );
    }
    return { ...cost, load, large };
  });
}

function ownLoad({ id, suffix, costs, periods }: ComparedGroup, multiplier: number, sheet?: Worksheet) {
  if (costs.every(({ peril }) => peril.definition.large?.k === undefined)) return undefined;
  const expectations = periods.flatMap((period) => period.expectations);
  // Own amounts are as reported, so they are compared with the cost at the same stage of development.
  const exposed = (each: Expectation) => each.groundUp * (countsAtMean(each) ? 1 : each.largeMaturity);
  const attritional = multiplier * sumOf(expectations, exposed);
  // Under an excess above the limit, some large claims were never seen.
  if (attritional <= 0 || expectations.some(({ threshold }) => threshold === 0)) return undefined;
  const large = periods.flatMap((period) => period.large);
  const cost = sumOf(large, costAboveLimit);
  sheet?.money(
    `${id}.ownLarge`,
    `Own cost above the attritional limit${suffix}`,
    cost,
    undefined,
    `Claims above the limit: ${large.length}.`,
  );
  sheet?.money(
    `${id}.pastAttritional`,
    `Blended attritional cost on the same exposure${suffix}`,
    attritional,
  );
  sheet?.percent(
    `${id}.ownLoad`,
    `Own large-claim load${suffix}`,
    cost / attritional,
    `${id}.ownLarge / ${id}.pastAttritional`,
  );
  const expected = (multiplier * sumOf(expectations, (each) => exposed(each) * each.load)) / attritional;
  return { load: cost / attritional, expected };
}

/** One peril's share of a period's claims, with those that its excess kept out. */
function groundUpCount({ claimCount, expectedCount, expectations }: ComparedPeriod, peril: number): number {
  const { reportedCount, passing } = expectations[peril];
  return claimCount * ratioOr(reportedCount, expectedCount * passing, 0);
}

/** By default a large claim counts at the book's mean, and not at its own amount. */
const countsAtMean = ({ meanExcess, quoted }: Expectation) =>
  meanExcess !== undefined && quoted.peril.definition.large?.ownCost !== 'amounts';

/** In the money of the quote. */
function costAboveLimit({ incurred, expectation }: ComparedPeriod['large'][number]): number {
  const { peril, attritionalLimit: limit, trends } = expectation.quoted;
  const maximum = maximumOf(peril);
  if (countsAtMean(expectation)) return expectation.meanExcess! * trends.severity;
  return (
    (Math.min(expectation.excess + incurred / expectation.severityTrend, maximum) - limit) * trends.severity
  );
}
