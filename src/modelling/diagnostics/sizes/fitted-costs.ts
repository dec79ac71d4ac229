import type { CompiledBook, CompiledPeril } from '../../../book/compile/book.js';
import { StatedSizes } from '../../../book/compile/stated-sizes.js';
import { levelsOf } from '../../../book/schema/levels.js';
import { ratioOr } from '../../../core/ratio-of.js';
import { catastropheLoad, largeLoad } from '../../../pricing/exposure/loads.js';
import { costOf, sizeMixOf } from '../../../pricing/exposure/size-mix.js';
import type { SizeClass } from '../../../pricing/exposure/totals.js';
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

/** With a stated curve, each row's cost is shared out by its own curve and maximum loss. */
function onStatedCurves(
  peril: CompiledPeril,
  sizes: StatedSizes,
  { edges, firstLarge }: Layers,
  { data, levels, expectedCost }: PerilDetail,
) {
  const maximums = peril.maximumLoss && (data.factors.get(peril.maximumLoss.name) as Float64Array);
  const by = sizes.byLevel.at(0);
  const column = by && levels.get(by.name)!;
  const codes = column?.levels.map((level) => levelsOf(by!.definition)!.indexOf(level));
  const known = new Map<string, number[]>();
  const shares = Array.from(expectedCost, (_, row) => {
    const [sizeKey, maximumLoss] = [
      `${column ? codes![column.codes[row]] : 0},`,
      maximums?.[row] ?? Infinity,
    ];
    const key = sizeKey + maximumLoss;
    if (known.has(key)) return known.get(key)!;
    const item = { values: [], sizeKey, maximumLoss, count: 1, cost: 1 } as Partial<SizeClass> as SizeClass;
    const { standard } = sizeMixOf(peril, new Map([[key, item]]), 1);
    const capped = costOf(standard, -Infinity, edges[firstLarge]);
    const own = edges.slice(1).map((high, layer) => ratioOr(costOf(standard, edges[layer], high), capped, 0));
    return known.set(key, own).get(key)!;
  });
  return (layer: number) => expectedCost.map((cost, row) => cost * shares[row][layer]);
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
      : peril.sizes instanceof StatedSizes
        ? onStatedCurves(peril, peril.sizes, layers, detail)
        : onOneCurve(peril, layers, detail),
    groupings: groupingsOf(book, peril.name, data, claims.rows, (factor) => levels.get(factor)!),
  };
}
