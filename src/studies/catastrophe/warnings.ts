import { layerCostByEvent, layerCostByYear, type TreatyLayer } from '../../actuarial/catastrophe.js';
import { formatCell, percent } from '../../core/format.js';
import type { CatastropheResult } from './result.js';

const MOST_LOST_TO_EXHAUSTION = 0.1;

const nameOf = ({ limit, retention }: Pick<TreatyLayer, 'limit' | 'retention'>) =>
  `The layer of ${formatCell(limit, 'number')} above ${formatCell(retention, 'number')}`;

/** `unexhausted` are the layers that were costed as if no year could use them up. */
export function catastropheWarnings(
  { events, layers }: CatastropheResult,
  unexhausted: TreatyLayer[],
): string[] {
  const priced = layers.flatMap((layer) => {
    if (layer.ceded === 0) {
      return `${nameOf(layer)} recovers from no event, but its premium is still loaded. Check whether a larger event is missing.`;
    }
    return layer.premium + layer.reinstatementPremium < layer.ceded
      ? `${nameOf(layer)} costs less than it is expected to pay, which lowers the load. Check its premium and the return periods.`
      : [];
  });
  const usedUp = unexhausted.flatMap((layer) => {
    const lost = 1 - layerCostByYear(events, layer).ceded / layerCostByEvent(events, layer).ceded;
    return lost > MOST_LOST_TO_EXHAUSTION
      ? `${nameOf(layer)} is hit so often that it would run out in some years, and pay ${percent(lost)} less than is shown. Give \`exhaustion: true\` to allow for that.`
      : [];
  });
  const frequent = events
    .filter(({ returnPeriod }) => returnPeriod < 1)
    .map(
      ({ name, returnPeriod }) =>
        `${name} has a return period under 1, so it is taken to happen more than once a year. If ${returnPeriod} is its yearly chance, its return period is ${Number((1 / returnPeriod).toPrecision(3))}.`,
    );
  return [...priced, ...usedUp, ...frequent];
}
