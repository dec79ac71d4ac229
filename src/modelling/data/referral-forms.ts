import { loadParser } from '../../book/expression/load.js';
import { modelFault } from '../model-parts.js';
import type { Model } from '../model.js';
import { faultsOf, refuse } from './reading/bad-cells.js';

/** A stored book may keep a form that is no longer allowed, so compiling the fitted book would let it pass. */
export async function checkReferralForms(model: Model): Promise<void> {
  if (!model.referrals?.length) return;
  const parse = await loadParser();
  refuse(
    model.referrals.flatMap(({ when }, at) =>
      faultsOf(() => parse(when)).map(({ message }) => modelFault(model, ['referrals', at, 'when'], message)),
    ),
  );
}
