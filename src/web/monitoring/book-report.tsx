import { totalExhibit } from '../../monitor/exhibits.js';
import type { BookMonitor, Targets } from '../../monitor/result.js';
import { ExhibitTable } from '../controls/exhibit-table.js';
import { Facts } from '../controls/layout.js';
import { Warnings } from '../controls/notices.js';
import { useRoute } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { date, money, percent, quantity, statedPercent } from '../text/format.js';
import { Breakdown } from './breakdown.js';
import { UpdateRates } from './update-rates.js';

export function BookReport({ monitored, targets }: { monitored: BookMonitor; targets: Targets }) {
  const { book, currency, asAt, summary, findings, total, warnings } = monitored;
  const { setQuery } = useRoute();
  const { hasRole } = useSession();
  const whole = (value: number) => money(value, currency, { whole: true });
  return (
    <div className="stack">
      <div
        className={findings.length > 0 ? 'notice caution' : 'notice good'}
        role="region"
        aria-label="Findings"
      >
        <p>
          <strong>{summary}</strong>
        </p>
        {findings.length > 0 && (
          <ul>
            {findings.map(({ words, by, kind }) => (
              <li key={words}>
                {words}{' '}
                {by && (
                  <button type="button" className="link" onClick={() => setQuery({ by, measure: kind })}>
                    Show
                  </button>
                )}
              </li>
            ))}
          </ul>
        )}
      </div>
      <Warnings warnings={warnings} />
      <Facts
        as="tiles"
        facts={[
          ['Claims as at', date(asAt)],
          ['Policies', quantity(total.policies)],
          ['Earned premium', whole(total.earnedPremium)],
          [
            'Reported loss ratio',
            percent(total.earnedPremium > 0 ? total.actual / total.earnedPremium : null),
          ],
          total.adequacy !== null && [
            `Adequacy (target ${statedPercent(targets.adequacy)})`,
            percent(total.adequacy),
          ],
          total.rateChange !== null && [
            `Rate change (target ${statedPercent(targets.rateChange)})`,
            percent(total.rateChange, { signed: true }),
          ],
        ]}
      />
      <ExhibitTable exhibit={{ ...totalExhibit(monitored), title: 'Actual and expected', notes: [] }} />
      <Breakdown monitored={monitored} targets={targets} />
      {hasRole('actuary') && <UpdateRates book={book} asAt={asAt} />}
    </div>
  );
}
