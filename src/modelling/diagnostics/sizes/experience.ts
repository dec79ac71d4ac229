// Actual over expected, by layer and by group.
import { formatCell } from '../../../core/format.js';
import { ratioOf } from '../../../core/ratio-of.js';
import type { Layers } from './layers.js';
import type { SizeExperience } from './result.js';
import { compared, type Tally } from './tally.js';

export function layerLabel({ edges }: Layers, layer: number): string {
  const [low, high] = [edges[layer], edges[layer + 1]].map((edge) => formatCell(edge, 'number'));
  if (layer === edges.length - 2) return layer === 0 ? 'any' : `above ${low}`;
  return layer === 0 ? `up to ${high}` : `${low} to ${high}`;
}

const finite = (edge: number) => (Number.isFinite(edge) ? edge : null);

export function sizeExperience(tally: Tally): SizeExperience {
  const { layers, whole, claimCounts } = tally;
  const byLayer = claimCounts
    .map((claimCount, layer) => ({
      label: layerLabel(layers, layer),
      from: finite(layers.edges[layer]),
      to: finite(layers.edges[layer + 1]),
      ...compared(tally.inLayer(layer), claimCount),
    }))
    .filter(({ actual, expected }) => actual !== 0 || expected > 0);
  const aboveCap = tally.aboveCap(whole);
  if (aboveCap.actual + aboveCap.expected === 0) return { layers: byLayer, aboveCap: null, byFactor: [] };
  return {
    layers: byLayer,
    aboveCap: compared(aboveCap, whole.largeClaims),
    byFactor: tally.byFactor
      .filter(({ groups }) => groups.length > 1)
      .map(({ grouping, groups }) => ({
        factor: grouping.factor,
        groups: groups.map((group) => {
          const capped = tally.capped(group);
          return {
            label: group.label,
            allClaims: group.allClaims,
            ...compared(tally.aboveCap(group), group.largeClaims),
            cappedActualOverExpected: ratioOf(capped.actual, capped.expected),
          };
        }),
      })),
  };
}
