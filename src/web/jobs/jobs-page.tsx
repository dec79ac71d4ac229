import type { JobSummary } from '../../store/records/job.js';
import { usePages } from '../api/use-load.js';
import { Page, Section } from '../controls/layout.js';
import { Await, Empty, Status } from '../controls/notices.js';
import { Table } from '../controls/table.js';
import { href, useRoute } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { instant } from '../text/format.js';
import { NewJob } from './new-job.js';
import { usePolling } from './use-polling.js';
import { isUnfinished, JOB_KINDS, jobSubject } from './job-kinds.js';

export function JobsPage() {
  const { hasRole } = useSession();
  const { query } = useRoute();
  const jobs = usePages('GET /v1/jobs', {});
  usePolling(jobs, ({ items }) => items.some(isUnfinished));
  return (
    <Page
      title="Modelling"
      note="Fit, refresh and back-test rate books, and run actuarial studies."
      actions={
        hasRole('actuary') && (
          <a className="button primary" href={href(['jobs', 'build'])}>
            Build a model
          </a>
        )
      }
    >
      {hasRole('actuary') && <NewJob like={query.like} />}
      <Section title="Runs">
        <Await loaded={jobs} keepsLatest>
          {({ items, more }) =>
            items.length === 0 ? (
              <Empty title="Nothing has been run yet">Each run is kept here with its reports.</Empty>
            ) : (
              <Table<JobSummary>
                label="Runs"
                rows={items}
                more={more}
                columns={[
                  {
                    label: 'Run',
                    kind: 'prose',
                    cell: ({ id, request }) => (
                      <a href={href(['jobs', id])}>
                        {JOB_KINDS[request.kind].name}: {jobSubject(request)}
                      </a>
                    ),
                  },
                  { label: 'Status', cell: ({ status }) => <Status of={status} /> },
                  { label: 'By', cell: ({ createdBy }) => createdBy },
                  { label: 'Started', cell: ({ createdAt }) => instant(createdAt) },
                  { label: 'Finished', cell: ({ finishedAt }) => instant(finishedAt) },
                ]}
              />
            )
          }
        </Await>
      </Section>
    </Page>
  );
}
