import { InputError, withFileContext } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { suggestion } from '../../core/nearest.js';
import { checkShape } from '../../core/schema/check.js';
import { catastropheStudy } from '../../studies/catastrophe/study.js';
import { blendStudy } from '../../studies/credibility/blend.js';
import { buhlmannStraubStudy } from '../../studies/credibility/buhlmann-straub.js';
import { classicalCredibilityStudy } from '../../studies/credibility/classical.js';
import { limitedFluctuationStudy } from '../../studies/credibility/limited-fluctuation.js';
import { developmentStudy } from '../../studies/development/study.js';
import { expenseStudies } from '../../studies/expenses/index.js';
import { indicationStudy } from '../../studies/indication/study.js';
import { lossRunStudy } from '../../studies/loss-run/study.js';
import { retentionStudy } from '../../studies/retention/study.js';
import type { Study, StudyOutcome } from '../../studies/study.js';
import { tailStudy } from '../../studies/tail/study.js';
import { claimSizesStudy } from '../../studies/trend/claim-sizes.js';
import { trendStudy } from '../../studies/trend/study.js';
import { documentWarnings, readDocument } from '../../tables/document.js';
import type { Folder } from '../../tables/folder.js';
import { fleetExercise } from './fleet-exercise/study.js';
import { twoWayStudy } from './two-way/study.js';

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
  indicationStudy,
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

/**
 * Runs an actuarial study that is given as an object with the keys of a study file. Any files that it names
 * are read from `folder`. `file` is what error messages call the study.
 *
 * @example
 * import { localFolder, runStudy } from 'ratebook';
 *
 * const study = { method: 'classical-credibility', claimCount: 300, fullCredibility: 1200 };
 * const { result } = await runStudy(study, localFolder());
 * console.log(result);
 */
export async function runStudy(spec: unknown, folder: Folder, file?: string): Promise<StudyRun> {
  const study = studyFor(spec, file);
  const run = () => study.run(checkShape(study.schema, spec, file), folder);
  const outcome = await (file === undefined ? run() : withFileContext(file, run));
  return { method: study.method, ...outcome, warnings: [...documentWarnings(spec), ...outcome.warnings] };
}

/**
 * Reads the study file `name` and runs it, as `ratebook study` does.
 *
 * @example
 * import { localFolder, runStudyFile } from 'ratebook';
 *
 * const { exhibits } = await runStudyFile('development.yaml', localFolder('models/studies'));
 * console.log(exhibits.map(({ title }) => title));
 */
export const runStudyFile = async (name: string, folder: Folder): Promise<StudyRun> =>
  runStudy(await readDocument(name, folder), folder.beside(name), name);
