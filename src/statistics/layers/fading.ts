import { ratioOr } from '../../core/ratio-of.js';
import type { LayerCells } from './cells.js';

/**
 * Ways for a term's effect to fade into the tail (the usual, a quicker one, and none): what its coefficient is multiplied
 * by in each band. Held level, an effect that was learnt on small sizes compounds through the tail, where there
 * is little to correct it. The usual one is about the pace at which a difference in scale fades in a lognormal.
 */
export function fadingsOf({ count, bands, exposure, ends, widths }: LayerCells): Float64Array[] {
  let reached = 0;
  // All the sizes' cumulative hazard, at the middle of each band.
  const hazards = new Float64Array(bands).map((_, band) => {
    let [ended, exposed] = [0, 0];
    for (let cell = 0; cell < count; cell++) {
      ended += ends[cell * bands + band];
      exposed += exposure[cell * bands + band];
    }
    const across = Math.min(1, ratioOr(ended, exposed, 0) * (widths[band] ?? 1));
    return (reached += across) - across / 2;
  });
  return [
    hazards.map((hazard) => 1 / (1 + hazard / 2)),
    hazards.map((hazard) => Math.exp(-hazard / 2)),
    hazards.map(() => 1),
  ];
}
