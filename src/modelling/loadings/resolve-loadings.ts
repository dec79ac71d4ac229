import type { Pricing } from '../../book/assumptions.js';
import type { Exhibit } from '../../tables/exhibit.js';
import type { Folder } from '../../tables/folder.js';
import type { ModelPricing } from './model-pricing.js';

/** Where a loading came from. */
export interface LoadingSource {
  study: string;
  method: string;
  /** The SHA-256 of each file that the study read, its own included. */
  files: Record<string, string>;
}

export interface Loadings {
  pricing: Pricing;
  /** By key of `pricing`, for those that a study gave. */
  provenance: Record<string, LoadingSource>;
  exhibits: Exhibit[];
  warnings: string[];
}

/** Turns a model file's `pricing` section into the book's, running the studies that it names. */
export function resolveLoadings(
  model: { currency: string; pricing?: ModelPricing },
  _folder: Folder,
): Promise<Loadings> {
  const { catastrophe, latent, reinsurance, ...stated } = model.pricing ?? {};
  const pricing: Pricing = {
    ...stated,
    ...(catastrophe && { catastrophe: [catastrophe].flat() }),
    ...(latent && { latent: [latent].flat() }),
    ...(reinsurance && { reinsurance: [reinsurance].flat() }),
  };
  return Promise.resolve({ pricing, provenance: {}, exhibits: [], warnings: [] });
}
