import { blaming, InputError } from '../../errors.js';
import { readDocument } from '../../tables/document.js';
import type { Folder } from '../../tables/folder.js';
import { quoted } from '../../tables/label.js';
import { suggestion } from '../../tables/nearest.js';
import { checkShape } from '../../tables/shape.js';
import { fleetExercise } from '../backtest/fleet-exercise/study.js';
import { catastropheStudy } from './catastrophe/study.js';
import { blendStudy } from './credibility/blend.js';
import { buhlmannStraubStudy } from './credibility/buhlmann-straub.js';
import { classicalCredibilityStudy } from './credibility/classical.js';
import { limitedFluctuationStudy } from './credibility/limited-fluctuation.js';
import { developmentStudy } from './development/study.js';
import { expenseStudies } from './expenses/index.js';
import { lossRunStudy } from './loss-run/study.js';
import { retentionStudy } from './retention.js';
import type { Study, StudyOutcome } from './study.js';
import { tailStudy } from './tail/study.js';
import { claimSizesStudy } from './trend/claim-sizes.js';
import { trendStudy } from './trend/study.js';
import { twoWayStudy } from './two-way.js';

export const studies: Study[] = [
  lossRunStudy,
  developmentStudy,
  trendStudy,
  claimSizesStudy,
  twoWayStudy,
  blendStudy,
  buhlmannStraubStudy,
  classicalCredibilityStudy,
  limitedFluctuationStudy,
  fleetExercise,
  tailStudy,
  retentionStudy,
  catastropheStudy,
  ...expenseStudies,
];

export type StudyRun = StudyOutcome & { method: string };

function studyFor(spec: unknown, file?: string): Study {
  const method = typeof spec === 'object' && spec !== null && 'method' in spec ? spec.method : undefined;
  const study = studies.find((candidate) => candidate.method === method);
  if (study) return study;
  const methods = studies.map((candidate) => candidate.method);
  const message =
    typeof method === 'string'
      ? `There is no method ${quoted(method)}. ${suggestion(method, methods, 'methods')}`
      : `A study names its method, one of ${methods.join(', ')}.`;
  throw new InputError({ file, path: 'method', message });
}

/** Checks a study against its method's schema, and runs it. `file` is its name in messages. */
export async function runStudy(spec: unknown, folder: Folder, file?: string): Promise<StudyRun> {
  const study = studyFor(spec, file);
  const run = () => study.run(checkShape(study.schema, spec, file), folder);
  return { method: study.method, ...(await (file === undefined ? run() : blaming(file, run))) };
}

export const runStudyFile = async (name: string, folder: Folder): Promise<StudyRun> =>
  runStudy(await readDocument(name, folder), folder.beside(name), name);
