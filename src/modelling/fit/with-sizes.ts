// Keeps a peril's severity relativities and its claim sizes consistent with each other.
import { sizeFactorsOf } from '../../book/schema/claim-sizes.js';
import { tableGrid } from '../../book/schema/table-grid.js';
import { InputError } from '../../core/errors.js';
import { labelKey } from '../../core/label.js';
import { total } from '../data/model-data.js';
import type { PerilSpec, TermSpec } from '../model-parts.js';
import type { SizedPeril } from '../sizes/sized-peril.js';
import type { BookFactors } from './book-factors.js';
import { isUsable } from './estimate.js';
import { fitRelativities, type FittedRelativities } from './fit-relativities.js';
import type { PerilRows } from './observations.js';

export interface SizedFit {
  sized: SizedPeril;
  spec: PerilSpec;
  factors: BookFactors['factors'];
  rows: PerilRows;
}

/** The product of relativities that comes nearest to the sizes' own capped means. */
function impliedRelativities({ sized, spec, factors, rows }: SizedFit): FittedRelativities {
  const peril = { ...rows, claims: sized.atTheirMeans(rows.claims) };
  const fitOn = (terms: TermSpec[]) =>
    fitRelativities({
      title: 'severity',
      spec: { kind: 'severity', terms },
      factors,
      peril,
      appliesTo: undefined,
      warn: () => {},
    });
  try {
    return fitOn(spec.glms.at(-1)!.terms.map((term) => ({ ...term, shape: {} })));
  } catch (error) {
    // The peril's own fit says what is wrong with its terms, unless its shaping puts that right.
    if (!(error instanceof InputError)) throw error;
    return fitOn([]);
  }
}

const costsFromSizes = ({ spec, rows }: SizedFit) =>
  Boolean(spec.keys.maximumLoss ?? rows.data.excess ?? rows.data.limit);

/** With a maximum loss or terms by row, the cost comes from the sizes, and the severity relativities are measured against those that the sizes imply. */
function setImpliedRelativities(fit: SizedFit): void {
  if (!costsFromSizes(fit)) return;
  const { relativities, rates } = impliedRelativities(fit);
  fit.sized.imply(relativities, rates);
}

/** Without a maximum loss or terms by row, capped cost is a product of relativities, which a cap can distort. */
function capDistortionWarning(fit: SizedFit): string | undefined {
  const [first, second] = sizeFactorsOf(fit.sized.sizes);
  if (costsFromSizes(fit) || first === undefined) return undefined;
  const error = fit.sized.errorOfProduct(impliedRelativities(fit).rates, fit.rows.claims);
  if (error === undefined) return undefined;
  const fix =
    second === undefined
      ? `Give ${first} \`bands\``
      : `Add an interaction of the factors that move sizes most, such as "${first}:${second}", to the severity terms`;
  return `The cap takes most from the classes with the largest claims, so multiplying the severity relativities does not give the right capped cost. For some classes it is out by about ${Math.round(100 * error)}%. ${fix}, or raise the cap.`;
}

/** What the GLMs are fitted to, where rows had other terms than the book's. */
export function onBookCover(fit: SizedFit): PerilRows['onBookCover'] {
  const { sized, rows } = fit;
  const warning = capDistortionWarning(fit);
  if (warning) sized.warnings.push(warning);
  setImpliedRelativities(fit);
  return {
    exposure: rows.exposure.map((units, row) => units * sized.passing[row]),
    claims: sized.onBookCover(rows.claims),
  };
}

/** Selections that move the mean claim by less than this, on average, leave the sizes alone. */
const SLIGHT = 0.005;

function isWhollyFixed({ factors, shape: { fixed } }: TermSpec, definitions: SizedFit['factors']): boolean {
  if (typeof fixed !== 'object') return fixed !== undefined;
  const { size } = tableGrid({ factors }, Object.fromEntries(definitions));
  // The base level is 1 unless it is stated.
  const base = factors.length === 1 ? [(definitions.get(factors[0]) as { base: string }).base] : [];
  return new Set([...Object.keys(fixed), ...base].map(labelKey)).size >= size;
}

/**
 * A selected severity says that a class's claims are larger or smaller than the data has them. So the sizes
 * are fitted again on claims scaled to agree, and a term whose every relativity is stated no longer sets them.
 * Otherwise the large-claim load would undo the selection.
 */
export function followSelections(fit: SizedFit, { detail }: FittedRelativities): void {
  const { kind, terms } = fit.spec.glms.at(-1)!;
  const free = terms.filter((term) => !isWhollyFixed(term, fit.factors));
  const unshaped = detail.unshaped.fit;
  const moves =
    kind === 'severity' && isUsable(unshaped)
      ? detail.predicted.map((rate, loss) => rate / unshaped.means[unshaped.cells.cellOfRow[loss]])
      : undefined;
  const isMoved = moves && total(moves.map((move) => Math.abs(Math.log(move)))) > SLIGHT * moves.length;
  if (!isMoved && free.length === terms.length) return;
  fit.sized.refit(
    free.map(({ factors }) => factors),
    isMoved ? moves : undefined,
    fit.rows.claims,
  );
  setImpliedRelativities(fit);
}
