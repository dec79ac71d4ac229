import { levelKey, levelsOf } from '../../book/schema/levels.js';
import { sumOf } from '../../core/sum-of.js';
import { areDegrees } from '../../modelling/data/places.js';
import type { TermFit } from '../../modelling/fit/fit-result.js';
import { heatMap, placeMap } from '../charts/shading.js';
import type { Content } from '../markup.js';
import type { ModelView } from './model-view.js';

/** A heat map of a two-way table, or a map of a factor's places. */
export function shadedTable({ factors, peril }: ModelView, term: TermFit): Content {
  if (term.curve) return false;
  if (term.factors.length === 2) {
    return heatMap(
      'Relativities, on top of the one-way tables',
      term.factors.map((name) => ({ label: factors[name].label ?? name, levels: levelsOf(factors[name])! })),
      term.rows.map(({ selected, exposure }) => ({ value: selected, weight: exposure })),
    );
  }
  const places = term.factors.length === 1 ? peril.data.places.get(term.factors[0]) : undefined;
  if (!places) return false;
  const meanLog =
    sumOf(term.rows, ({ selected, exposure }) => exposure * Math.log(selected)) /
    sumOf(term.rows, ({ exposure }) => exposure);
  const latitude = sumOf([...places.values()], (place) => place.latitude) / places.size;
  const narrowing = areDegrees(places.values()) ? Math.cos((latitude * Math.PI) / 180) : 1;
  return placeMap(
    'Relativities by place, against the average',
    term.rows.flatMap(({ levels: [label], selected }) => {
      const place = places.get(levelKey(label));
      return place
        ? { label, x: place.longitude * narrowing, y: place.latitude, value: selected / Math.exp(meanLog) }
        : [];
    }),
  );
}
