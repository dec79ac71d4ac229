import { lazy, Suspense } from 'react';
import type { RefreshResult } from '../../modelling/refresh/result.js';
import type { Job, JobResult } from '../../store/records/job.js';
import { call, urlOf } from '../api/client.js';
import { useAction, useGet } from '../api/use-load.js';
import { VersionSteps } from '../books/version-steps.js';
import { Facts, Page, Tabs } from '../controls/layout.js';
import { Await, Faults, Status, Warnings } from '../controls/notices.js';
import { download, ExhibitTable } from '../controls/table.js';
import { href, useRoute } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { instant, money, percent, quantity } from '../text/format.js';
import { usePolling } from './use-polling.js';
import { isUnfinished, JOB_KINDS, jobSubject } from './words.js';

const BuildPage = lazy(() => import('../models/build-page.js'));

export function JobPage({ id }: { id: string }) {
  if (id !== 'build') return <StoredJob id={id} />;
  return (
    <Suspense fallback={<p className="loading">Loading…</p>}>
      <BuildPage />
    </Suspense>
  );
}

function StoredJob({ id }: { id: string }) {
  const loaded = useGet('GET /v1/jobs/:id', { params: { id } });
  usePolling(loaded, isUnfinished);
  return <Await loaded={loaded}>{(job) => <Run job={job} />}</Await>;
}

function Run({ job }: { job: Job }) {
  const { id, request, status, progress, result } = job;
  const { isAny } = useSession();
  const stopping = useAction();
  return (
    <Page
      title={`${JOB_KINDS[request.kind].name}: ${jobSubject(request)}`}
      note={
        <>
          <Status of={status} />
          {job.createdBy}, {instant(job.createdAt)}
        </>
      }
      actions={
        <>
          {isUnfinished(job) && isAny('actuary') && (
            <button
              type="button"
              onClick={() => stopping.run(() => call('POST /v1/jobs/:id/cancel', { params: { id } }))}
            >
              Stop
            </button>
          )}
          {!isUnfinished(job) && isAny('actuary') && (
            <a className="button" href={href(['jobs'], { like: id })}>
              Run it again…
            </a>
          )}
          {'model' in request && isAny('actuary') && (
            <a className="button" href={href(['jobs', 'build'], { from: id })}>
              Edit the model
            </a>
          )}
          {'model' in request && (
            <a className="button" download href={urlOf('GET /v1/jobs/:id/model', { params: { id } })}>
              Download the model
            </a>
          )}
          {result && (
            <a className="button" download href={urlOf('GET /v1/jobs/:id/exhibits.xlsx', { params: { id } })}>
              Download the exhibits
            </a>
          )}
        </>
      }
    >
      <Faults faults={stopping.faults} />
      <Faults faults={job.errors} />
      {isUnfinished(job) && (
        <div className="empty" role="status">
          <strong>{status === 'queued' ? 'Waiting to start' : progress.step}</strong>
          <progress value={progress.done} aria-label="Progress" />
          <div>The run continues if you leave this page.</div>
        </div>
      )}
      {status === 'failed' && request.kind === 'study' && request.text && (
        <pre className="well">{request.text}</pre>
      )}
      {result && <Result id={id} result={result} />}
    </Page>
  );
}

function Result({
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
