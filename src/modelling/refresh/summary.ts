import { exhibitText } from '../../exhibits/text.js';
import { scoresExhibit } from '../backtest/exhibits.js';
import { bandsExhibit, causesExhibit, headline } from '../comparison/exhibits.js';
import type { RefreshResult } from './result.js';

/** One page for a person, ending on the outcome. */
export function refreshSummary({ draft, gates, exhibits, backtest, comparison }: RefreshResult): string {
  const failed = gates.filter(({ passed }) => !passed).length;
  const outcome =
    gates.length === 0
      ? 'had no gates to pass'
      : failed > 0
        ? `failed ${failed} of its ${gates.length} gates`
        : 'passed its gates';
  const impact = [bandsExhibit(comparison), causesExhibit(comparison)].filter(({ rows }) => rows.length > 0);
  return [
    exhibitText(scoresExhibit(backtest)),
    backtest.verdict.join('\n'),
    ...impact.map(exhibitText),
    headline(comparison),
    ...exhibits.map(exhibitText),
    `The draft of ${draft.name}, version ${draft.version}, ${outcome}.`,
  ].join('\n\n');
}
