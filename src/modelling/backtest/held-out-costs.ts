// The hold-outs' rows layer by layer, each priced by the book that was fitted without it.
import { mean } from 'simple-statistics';
import type { ItemCurve, Layer } from '../../actuarial/layers.js';
import type { CompiledPeril } from '../../book/compile/book.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { costRisk } from '../../pricing/cost-risk.js';
import { applyCover } from '../../pricing/cover/cover.js';
import { basisOf } from '../../pricing/exposure/basis.js';
import type { Slice } from '../../pricing/exposure/size-mix.js';
import type { LabelColumn } from '../../tables/table.js';
import type { ModelData } from '../data/model-data.js';
import { groupingsOf } from '../diagnostics/sizes/groups.js';
import { layerShares, layersOf, type Layers } from '../diagnostics/sizes/layers.js';
import type { LayeredCosts } from '../diagnostics/sizes/tally.js';
import type { AccountYear } from './account-years.js';
import type { Holdout } from './holdouts.js';
import type { PerilOutcome } from './outcome.js';
import { paidBetween, type PaidClaim } from './paid.js';
import type { Replay } from './replay.js';

interface PerilCosts {
  layers: Layers;
  claims: PaidClaim[];
  /** By layer; then by claim, and by row. */
  actual: number[][];
  expected: Float64Array[];
}

export class HeldOutCosts {
  private readonly perils = new Map<string, PerilCosts>();
  /** Most rows have the curve and the terms of an earlier one. */
  private readonly lastShares = new WeakMap<ItemCurve, Layer & { shares: number[] }>();
  /** For each hold-out, its exposure over that fitted. */
  private readonly relativeSizes: number[] = [];

  constructor(private readonly data: ModelData) {}

  /** The layers only sort the results, so they may come from all the claims. */
  private costsOf({ name, definition }: CompiledPeril): PerilCosts {
    const { data } = this;
    if (!this.perils.has(name)) {
      const layers = layersOf(definition, data.claims.get(name)!, data.listed);
      const tops = layers.edges.slice(1);
      const expected = tops.map(() => new Float64Array(data.rowCount));
      this.perils.set(name, { layers, claims: [], actual: tops.map(() => []), expected });
    }
    return this.perils.get(name)!;
  }

  private sharesOf(layers: Layers, slices: Slice[]): number[] {
    // With no curve there are at most two layers, and one stand-in serves every peril.
    if (slices.length !== 1 || slices[0].weight === 0 || layers.edges.length <= 3)
      return layerShares(layers, slices);
    const [{ part, from, to }] = slices;
    const last = this.lastShares.get(part.curve);
    if (last?.from === from && last.to === to) return last.shares;
    const shares = layerShares(layers, slices);
    this.lastShares.set(part.curve, { from, to, shares });
    return shares;
  }

  /** The book's figures are only as steady as the claims that it was fitted to, which widens the range for chance. */
  begin({ isFitted, isHeldOut }: Holdout): void {
    const exposureOf = (has: (row: number) => boolean) =>
      this.data.exposure.reduce((sum, units, row) => (has(row) ? sum + units : sum), 0);
    this.relativeSizes.push(exposureOf(isHeldOut) / exposureOf(isFitted));
  }

  add(replay: Replay, year: AccountYear, outcomes: PerilOutcome[]): void {
    const { atCap } = replay;
    const risk = replay.riskFor(year);
    const basis = basisOf(atCap, risk);
    // An account's rows may be in different groups, so each is priced by itself.
    year.rows.forEach((row, position) => {
      const { costs, totals } = costRisk(
        basis,
        year.rows.length === 1 ? risk : { ...risk, items: [risk.items[position]] },
      );
      costs.forEach((onBook, at) => {
        const { layers, expected } = this.costsOf(onBook.peril);
        const { cost, slices } = applyCover(atCap, onBook, {}, totals.notes);
        this.sharesOf(layers, slices).forEach((share, layer) => {
          const whole = layer < layers.firstLarge ? cost.attritional : cost.large + cost.catastrophe;
          const maturity = replay.maturities[at](row, layers.edges[layer], layers.edges[layer + 1]);
          expected[layer][row] = share * whole * outcomes[at].reported.amounts * maturity;
        });
      });
    });
    atCap.perils.forEach((peril, at) => {
      const { layers, claims, actual } = this.costsOf(peril);
      const trend = outcomes[at].trends.severity;
      for (const claim of year.claims) {
        if (claim.peril !== peril.name) continue;
        claims.push(claim);
        actual.forEach((amounts, layer) =>
          amounts.push(
            paidBetween(
              peril.definition,
              this.data,
              claim,
              trend,
              layers.edges[layer],
              layers.edges[layer + 1],
            ),
          ),
        );
      }
    });
  }

  layered(
    book: RateBook,
    peril: CompiledPeril,
    levelsOf: (factor: string) => LabelColumn,
    data: ModelData,
  ): LayeredCosts {
    const { layers, claims, actual, expected } = this.costsOf(peril);
    const rows = Int32Array.from(claims, ({ row }) => row);
    return {
      layers,
      claims: { rows, counts: Float64Array.from(claims, ({ count }) => count) },
      actual: actual.map((amounts) => Float64Array.from(amounts)),
      expectedIn: (layer) => expected[layer],
      groupings: groupingsOf(book, peril.name, data, rows, levelsOf),
      varianceFactor: 1 + mean(this.relativeSizes),
    };
  }
}
