import type { CompiledBook, CompiledPeril } from '../../../book/compile/book.js';
import { catastropheLoad, largeLoad } from '../../../pricing/exposure/loads.js';
import { sizeMixOf } from '../../../pricing/exposure/size-mix.js';
import type { PerilDetail } from '../../fit/fit-result.js';
import { groupingsOf } from './groups.js';
import { layerShares, layersOf, type Layers } from './layers.js';
import type { LayeredCosts } from './tally.js';

/** With one curve, every row's cost is shared among the layers alike. */
function onOneCurve(peril: CompiledPeril, layers: Layers, { expectedCost }: PerilDetail) {
  const { cap } = peril.definition;
  const load = cap === undefined ? 0 : largeLoad(peril, cap, 1, 'medium') + catastropheLoad(peril);
  const shares = layerShares(layers, sizeMixOf(peril, undefined, 1).standard);
  return (layer: number) => {
    const share = shares[layer] * (layer < layers.firstLarge ? 1 : load);
    const costs = new Float64Array(expectedCost.length);
    for (let row = 0; row < costs.length; row++) costs[row] = share * expectedCost[row];
    return costs;
  };
}

/** The rows that a peril was fitted on, layer by layer. */
export function fittedCosts({ book }: CompiledBook, peril: CompiledPeril, detail: PerilDetail): LayeredCosts {
  const { data, claims, levels, expectedIn } = detail;
  const layers = layersOf(peril.definition, claims, data.listed);
  const { edges } = layers;
  return {
    layers,
    claims,
    actual: edges.slice(1).map((high, layer) => detail.actualIn(edges[layer], high)),
    expectedIn: expectedIn
      ? expectedIn(edges.slice(1).map((to, layer) => ({ from: edges[layer], to })))
      : onOneCurve(peril, layers, detail),
    groupings: groupingsOf(book, peril.name, data, claims.rows, (factor) => levels.get(factor)!),
  };
}
