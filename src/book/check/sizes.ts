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
      report(
        ['maximumLoss'],
        'A maximum loss can be priced only from a distribution of claim sizes. Give the peril a `curve`.',
      );
  }
  if (!sizes) return true;
  const here = within(report, 'sizes');
  if (curve)
    report(
      ['curve'],
      'The peril has both `sizes`, which vary by item, and a single `curve`. Remove one of them.',
    );
  for (const key of ['basis', ...STATED_LOAD_KEYS] as const) {
    if (large[key] !== undefined)
      report(['large', key], "The loads come from the peril's `sizes`. Remove this.");
  }
  const twin = Object.keys(factors).find((name) => labelKey(name) === labelKey(SIZE_BAND));
  if (twin)
    here(
      [],
      `The claim-size tables use the heading ${quoted(SIZE_BAND)}. Rename the factor ${quoted(twin)}.`,
    );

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
        'A row of a claim-size table cannot trigger a referral. Put `refer` on that level in a severity table instead.',
      );
  });
  if (sizes.scale) {
    factorOfKind(factors, sizes.scale.factor, NUMERIC_KINDS, within(here, 'scale', 'factor'));
    if (sizes.scale.range[0] > sizes.scale.range[1]) here(['scale', 'range'], 'Give the lower end first.');
  } else if (sizes.bands.some(({ slope, curvature }) => slope || curvature)) {
    here(
      ['bands'],
      '`slope` and `curvature` apply to the factor named in `scale`. Give `scale`, or remove them.',
    );
  }
  if ((sizes.stop ?? maximumLoss ?? cover?.limit) === undefined) {
    here(
      [],
      'There is no upper limit on the size of a loss. Give `stop` here, or the peril a `maximumLoss` or a `cover.limit`.',
    );
  }
  if ((sizes.stop ?? Infinity) <= (cover?.excess ?? 0)) {
    here(['stop'], `No loss would exceed the excess of ${cover?.excess}. Raise \`stop\` above it.`);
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
