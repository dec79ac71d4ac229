import { useCallback, useState } from 'react';
import type { JobRequest } from '../../store/records/job.js';
import { call } from '../api/client.js';
import { useGet, useLoad } from '../api/use-load.js';
import { versionChoice } from '../books/version-words.js';
import { Dialog } from '../controls/dialog.js';
import { Select } from '../controls/inputs.js';
import { Section } from '../controls/layout.js';
import { Await, Warnings } from '../controls/notices.js';
import { go, href } from '../shell/route.js';
import { date } from '../text/format.js';

const JOBS = {
  refresh: [
    'Refresh the book',
    "It refits the book's model and creates a draft version, with a back-test and an impact report.",
  ],
  backtest: ['Back-test', "It fits the book's model to the earlier years, and tests it on the latest."],
  impact: [
    'Compare two versions',
    'It prices the policies in force on two versions of the book, ignoring their own experience and discounts.',
  ],
};
type Kind = keyof typeof JOBS;

interface Props {
  book: string;
  asAt: string;
}

function JobDialog({ book, asAt, kind, onClose }: Props & { kind: Kind; onClose: () => void }) {
  const data = useLoad(
    useCallback(() => call('POST /v1/monitor/data', { body: { book, asAt } }), [book, asAt]),
  );
  const versions = useGet('GET /v1/books').value?.items.find(({ name }) => name === book)?.versions ?? [];
  const [chosen, setChosen] = useState<{ from?: string; to?: string }>({});
  const { from = versions.at(1)?.version ?? '', to = versions.at(0)?.version ?? '' } = chosen;
  const [label, words] = JOBS[kind];
  const upload = data.value;
  const isReady =
    kind === 'impact' ? from !== '' && from !== to : upload?.files.some(({ name }) => name === 'model.yaml');

  async function run() {
    const uploads = [upload!.id];
    const body: JobRequest =
      kind === 'impact'
        ? { kind, uploads, portfolio: 'in-force.csv', book, from, to }
        : { kind, uploads, model: 'model.yaml' };
    go(href(['jobs', (await call('POST /v1/jobs', { body })).id]));
  }

  return (
    <Dialog
      title={`${label}: ${book}`}
      onClose={onClose}
      submit={{ label: 'Start', run, disabled: !upload || !isReady }}
    >
      <p>
        This run uses the bound policies and their claims as at {date(asAt)}. {words}
      </p>
      {kind === 'impact' &&
        (['from', 'to'] as const).map((key) => (
          <Select
            key={key}
            label={key === 'from' ? 'Old version' : 'New version'}
            hint={versions.length < 2 ? 'The book has only one version.' : undefined}
            value={{ from, to }[key]}
            choices={versions.map(versionChoice)}
            onChange={(version) => setChosen({ ...chosen, [key]: version })}
          />
        ))}
      <Await loaded={data}>{({ warnings }) => <Warnings warnings={warnings} />}</Await>
    </Dialog>
  );
}

export function UpdateRates(props: Props) {
  const [kind, setKind] = useState<Kind>();
  return (
    <Section
      title="Update the rates"
      note="These runs use the bound policies and claims above, so you do not need to upload anything."
    >
      <div className="spaced">
        {(Object.keys(JOBS) as Kind[]).map((each) => (
          <button key={each} type="button" onClick={() => setKind(each)}>
            {JOBS[each][0]}…
          </button>
        ))}
      </div>
      {kind && <JobDialog {...props} kind={kind} onClose={() => setKind(undefined)} />}
    </Section>
  );
}
