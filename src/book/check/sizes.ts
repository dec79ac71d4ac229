import { labelKey, quoted } from '../../core/label.js';
import { STATED_LOAD_KEYS } from '../schema/assumptions.js';
import { bandLabels } from '../schema/bands.js';
import { SIZE_BAND } from '../schema/claim-sizes.js';
import { levelKey } from '../schema/levels.js';
import { hasClaimSizes, type Peril } from '../schema/rate-book.js';
import { checkAscending, factorOfKind, NUMERIC_KINDS, within, type Factors, type Report } from './report.js';

/** Returns whether the bands are sound, and are those of the tables of shapes. If not, every row would be an error. */
export function checkSizes(peril: Peril, factors: Factors, report: Report): boolean {
  const { sizes, maximumLoss, curve, cover, large = {} } = peril;
  if (maximumLoss !== undefined) {
    factorOfKind(factors, maximumLoss, NUMERIC_KINDS, within(report, 'maximumLoss'));
    if (!hasClaimSizes(peril))
      report(['maximumLoss'], 'Stopping a loss needs its sizes. Give the peril a `curve`.');
  }
  if (!sizes) return true;
  const here = within(report, 'sizes');
  if (curve) report(['curve'], 'The peril has `sizes` for each item. Remove those, or this one curve.');
  for (const key of ['basis', ...STATED_LOAD_KEYS] as const) {
    if (large[key] !== undefined)
      report(['large', key], "The loads come from the peril's `sizes`. Remove this.");
  }
  const twin = Object.keys(factors).find((name) => labelKey(name) === labelKey(SIZE_BAND));
  if (twin) here([], `Their tables have a heading ${quoted(SIZE_BAND)}. Rename the factor ${quoted(twin)}.`);

  const starts = sizes.bands.map(({ from }) => from);
  if (starts[0] !== 0) here(['bands', 0], 'Start the first band from 0.');
  checkAscending(starts, 'bands', within(here, 'bands'));
  sizes.tables?.forEach((table, at) => {
    if (table.factors.at(-1) !== SIZE_BAND)
      here(['tables', at, 'factors'], `End the list with ${quoted(SIZE_BAND)}.`);
    const row = table.rows.findIndex(({ refer }) => refer !== undefined);
    if (row >= 0)
      here(
        ['tables', at, 'rows', row],
        'A table of shapes cannot refer. Mark the level in a severity table.',
      );
  });
  if (sizes.scale) {
    factorOfKind(factors, sizes.scale.factor, NUMERIC_KINDS, within(here, 'scale', 'factor'));
    if (sizes.scale.range[0] > sizes.scale.range[1]) here(['scale', 'range'], 'Give the lower end first.');
  } else if (sizes.bands.some(({ slope, curvature }) => slope || curvature)) {
    here(
      ['bands'],
      'A slope or a curvature is on the factor that `scale` names. Give `scale`, or remove them.',
    );
  }
  if ((sizes.stop ?? maximumLoss ?? cover?.limit) === undefined) {
    here([], 'Nothing stops a loss. Give `stop` here, or the peril a `maximumLoss` or a `cover.limit`.');
  }
  if ((sizes.stop ?? Infinity) <= (cover?.excess ?? 0)) {
    here(['stop'], `No loss would pass the excess of ${cover?.excess}. Raise it.`);
  }
  if (starts.some((start, at) => start <= starts[at - 1])) return false;
  const labels = new Set(bandLabels(starts.slice(1)).map(levelKey));
  return (sizes.tables ?? []).every(({ factors: names, rows }, at) => {
    const row =
      names.at(-1) === SIZE_BAND
        ? rows.findIndex(({ levels }) => !labels.has(levelKey(levels.at(-1) ?? '')))
        : -1;
    if (row < 0) return true;
    here(
      ['tables', at, 'rows', row],
      `${quoted(rows[row].levels.at(-1) ?? '')} is not one of the peril's bands. Where a band is added or removed, change its rows here too.`,
    );
    return false;
  });
}
