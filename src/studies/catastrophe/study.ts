import { sum } from 'simple-statistics';
import {
  layerCostByEvent,
  layerCostByYear,
  recovery,
  type TreatyLayer,
} from '../../actuarial/catastrophe.js';
import { InputError } from '../../core/errors.js';
import { labelKey, quoted } from '../../core/label.js';
import type { Study } from '../study.js';
import { catastropheExhibits } from './exhibits.js';
import { ratesOf } from './rates.js';
import type { CatastropheResult, SegmentCost } from './result.js';
import { CatastropheSpec, lossOf } from './spec.js';
import { catastropheWarnings } from './warnings.js';

function layersOf({ reinsurance = [] }: CatastropheSpec): TreatyLayer[] {
  const layers = reinsurance.map(({ placed = 1, reinstatements = 0, reinstatementRate = 1, ...layer }) => ({
    ...layer,
    placed,
    reinstatementRate,
    reinstatements: reinstatements === 'unlimited' ? Infinity : reinstatements,
  }));
  for (const [at, { retention: from }] of layers.entries()) {
    const covering = layers.filter(
      ({ retention, limit }) => retention <= from && from < (retention + limit) * (1 - 1e-12),
    );
    if (sum(covering.map(({ placed }) => placed)) <= 1 + 1e-9) continue;
    const message = `Above ${from} the layers overlap, and would recover more than the loss. Check them: each layer runs from its retention to its retention plus its limit.`;
    throw new InputError({ path: `reinsurance[${at}]`, message });
  }
  return layers;
}

/** A book would take two spellings of a segment for one level. */
function segmentNames({ events }: CatastropheSpec): string[] {
  const names = [...new Set(events.flatMap(({ segments }) => Object.keys(segments)))];
  const spellings = new Map<string, string>();
  for (const name of names) {
    const other = spellings.get(labelKey(name));
    if (other !== undefined) {
      throw new InputError({
        path: 'events',
        message: `One segment is spelt ${quoted(other)} and ${quoted(name)}. Use the same spelling in every event.`,
      });
    }
    spellings.set(labelKey(name), name);
  }
  return names;
}

function eventOf({ name, returnPeriod, segments }: CatastropheSpec['events'][number], layers: TreatyLayer[]) {
  const losses = Object.entries(segments).map(([segment, given]): [string, number] => [
    segment,
    lossOf(given),
  ]);
  const loss = sum(losses.map(([, amount]) => amount));
  const ceded = sum(layers.map((layer) => recovery(loss, layer)));
  const annualCost = loss / returnPeriod;
  return {
    name,
    returnPeriod,
    losses: Object.fromEntries(losses),
    loss,
    ceded,
    retained: loss - ceded,
    annualCost,
  };
}

export const catastropheStudy: Study<typeof CatastropheSpec, CatastropheResult> = {
  method: 'catastrophe',
  summary: 'The yearly cost of catastrophe events through reinsurance layers, as rates by segment.',
  schema: CatastropheSpec,
  run(spec) {
    const programme = layersOf(spec);
    const events = spec.events.map((event) => eventOf(event, programme));
    const gross = sum(events.map(({ annualCost }) => annualCost));
    if (gross === 0)
      throw new InputError({
        path: 'events',
        message:
          'No event causes any loss. Check the sums insured and the `inFootprint`, `affected` and `damage` shares.',
      });
    const layers = programme.map((layer) => {
      const { limit, retention, placed, premium } = layer;
      return {
        limit,
        retention,
        placed,
        premium,
        ...(spec.exhaustion ? layerCostByYear : layerCostByEvent)(events, layer),
      };
    });
    const [ceded, premium, reinstatementPremium] = (
      ['ceded', 'premium', 'reinstatementPremium'] as const
    ).map((key) => sum(layers.map((layer) => layer[key])));
    const netCost = (spec.passedOn ?? 1) * (premium + reinstatementPremium - ceded);
    const segments = segmentNames(spec).map((name): [string, SegmentCost] => {
      const own = sum(
        events.map(({ losses, returnPeriod }) =>
          Object.hasOwn(losses, name) ? losses[name] / returnPeriod : 0,
        ),
      );
      const share = own / gross;
      return [name, { share, gross: own, reinsurance: share * netCost, toLoad: own + share * netCost }];
    });
    const result: CatastropheResult = {
      annual: {
        gross,
        ceded,
        retained: gross - ceded,
        premium,
        reinstatementPremium,
        toLoad: gross + netCost,
      },
      events,
      layers,
      segments: Object.fromEntries(segments),
      rates: spec.rates ? ratesOf(spec.rates, spec.events, segments) : null,
    };
    const warnings = catastropheWarnings(result, spec.exhaustion ? [] : programme);
    return { result, exhibits: catastropheExhibits(result, spec), warnings };
  },
};
