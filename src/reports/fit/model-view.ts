import type { ExposureBase } from '../../book/schema/pricing.js';
import type { Factor } from '../../book/schema/rate-book.js';
import type { GlmKind } from '../../book/schema/relativities.js';
import type { CellFormat } from '../../core/format.js';
import type { PerilDetail, GlmDetail, GlmSummary } from '../../modelling/fit/fit-result.js';
import type { TableSearch } from '../../modelling/search/result.js';

/** One GLM of one peril, with all that the report needs to show it. */
export interface ModelView {
  kind: GlmKind;
  fit: GlmSummary;
  detail: GlmDetail;
  peril: PerilDetail;
  factors: Record<string, Factor>;
  /** Where its tables were chosen from the data. */
  search?: TableSearch;
  claimCount: number;
  exposureBase?: ExposureBase;
  /** The rows had other terms than the book's, and their observations are restated to those. */
  isOnBookCover: boolean;
}

/** What each kind of model predicts, and what its observations are weighted by. */
export const MEASURES = {
  frequency: { rate: 'Claims per unit of exposure', weight: 'Exposure' },
  severity: { rate: 'Capped cost per claim', weight: 'Claims' },
  purePremium: { rate: 'Capped cost per unit of exposure', weight: 'Exposure' },
};

/** One format for a whole column, so that its figures line up. */
export const rateFormat = ({ fit }: ModelView): CellFormat => (fit.base >= 10 ? 'money' : 'factor');
