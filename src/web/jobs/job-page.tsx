import { lazy, Suspense } from 'react';
import type { Job } from '../../store/records/job.js';
import { call, urlOf } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { useGet } from '../api/use-load.js';
import { Page } from '../controls/layout.js';
import { Await, Faults, Status } from '../controls/notices.js';
import { href } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { instant } from '../text/format.js';
import { RunResult } from './job-result.js';
import { usePolling } from './use-polling.js';
import { isUnfinished, JOB_KINDS, jobSubject } from './job-kinds.js';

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
  const { hasRole } = useSession();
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
          {isUnfinished(job) && hasRole('actuary') && (
            <button
              type="button"
              onClick={() => stopping.run(() => call('POST /v1/jobs/:id/cancel', { params: { id } }))}
            >
              Stop
            </button>
          )}
          {!isUnfinished(job) && hasRole('actuary') && (
            <a className="button" href={href(['jobs'], { like: id })}>
              Run it again…
            </a>
          )}
          {'model' in request && hasRole('actuary') && (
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
      {result && <RunResult id={id} result={result} />}
    </Page>
  );
}
