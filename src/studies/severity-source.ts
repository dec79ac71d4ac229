import { Type, type Static } from '@sinclair/typebox';
import { SeverityCurveSpec } from '../statistics/severity-curve-spec.js';
import { severityCurve } from '../statistics/severity-curve.js';
import type { Folder } from '../tables/folder.js';
import { runLinkedStudy } from './linked-study.js';
import { FromStudy } from './study.js';
import { tailStudy } from './tail/study.js';

export const SeveritySource = Type.Union([SeverityCurveSpec, FromStudy('tail')], {
  description:
    'The distribution of claim sizes. State a curve, or take one from a `tail` study with `{ ' +
    'study: FILE }`.',
});

export async function readSeverity(source: Static<typeof SeveritySource>, folder: Folder) {
  if (!('study' in source)) return { curve: severityCurve(source), warnings: [] };
  const { result, warnings } = await runLinkedStudy(tailStudy, source.study, folder, 'severity');
  return { curve: severityCurve(result.curve), warnings };
}
