import type { RefreshResult } from '../../modelling/refresh/result.js';
import type { JobResult } from '../../store/records/job.js';
import { urlOf } from '../api/client.js';
import { useGet } from '../api/use-load.js';
import { VersionSteps } from '../books/version-steps.js';
import { ExhibitTable } from '../controls/exhibit-table.js';
import { download } from '../controls/files.js';
import { Facts, Tabs } from '../controls/layout.js';
import { Await, Status, Warnings } from '../controls/notices.js';
import { href, useRoute } from '../shell/route.js';
import { money, percent, quantity } from '../text/format.js';

export function RunResult({
  id,
  result: { book, figures, warnings, exhibits, reports, foundModel },
}: {
  id: string;
  result: JobResult;
}) {
  const { query, setQuery } = useRoute();
  const { passed, comparison } = (figures ?? {}) as Partial<RefreshResult>;
  const tables = exhibits.map((exhibit, at) => <ExhibitTable key={at} exhibit={exhibit} />);
  const summary = (
    <>
      {comparison && <Impact comparison={comparison} />}
      <Warnings warnings={warnings} />
      {foundModel && (
        <p>
          The fit chose some bands or tables automatically.{' '}
          <button type="button" className="link" onClick={() => download('pinned.yaml', foundModel)}>
            Download a model file with these choices
          </button>
        </p>
      )}
      <div className="exhibits stack">{tables}</div>
    </>
  );
  const report = ({ name, title }: JobResult['reports'][number]) => {
    const address = urlOf('GET /v1/jobs/:id/reports/:name', { params: { id, name } });
    const panel = (
      <>
        <a href={address} target="_blank">
          Open this report in a new tab
        </a>
        <iframe title={title} src={address} sandbox="allow-same-origin" />
      </>
    );
    return { key: name, label: title, panel };
  };
  return (
    <>
      {book && <DraftBook {...book} passed={passed} />}
      {reports.length === 0 ? (
        summary
      ) : (
        <Tabs
          label="Results"
          chosen={query.tab}
          onChoose={(tab) => setQuery({ tab })}
          tabs={[{ key: 'summary', label: 'Summary', panel: summary }, ...reports.map(report)]}
        />
      )}
    </>
  );
}

function Impact({ comparison }: Pick<RefreshResult, 'comparison'>) {
  const whole = (value: number) => money(value, comparison.currency, { whole: true });
  return (
    <Facts
      as="tiles"
      facts={[
        ['Policies', quantity(comparison.policies)],
        ['Technical premium before', whole(comparison.oldPremium)],
        ['Technical premium after', whole(comparison.newPremium)],
        ['Change', percent(comparison.change, { signed: true })],
      ]}
    />
  );
}

function DraftBook({ name, version, passed }: { name: string; version: string; passed?: boolean }) {
  const book = useGet('GET /v1/books/:name/versions/:version', { params: { name, version } });
  return (
    <Await loaded={book}>
      {(detail) => (
        <div className={passed === false ? 'notice bad spaced' : 'notice spaced'}>
          <span>
            This run produced{' '}
            <a href={href(['books', name, version])}>
              {name} <code>{version}</code>
            </a>
          </span>
          <Status of={detail.status} />
          <a href={href(['books', name, version], { tab: 'review' })}>Review it</a>
          {passed === false && <strong>It failed a gate. Check the reason before you approve it.</strong>}
          <span className="last">
            <VersionSteps version={detail} onDone={book.reload} />
          </span>
        </div>
      )}
    </Await>
  );
}
