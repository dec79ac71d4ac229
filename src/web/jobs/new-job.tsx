import { useState } from 'react';
import type { JobRequest } from '../../store/records/job.js';
import type { Upload } from '../../store/records/upload.js';
import { call } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { useGet } from '../api/use-load.js';
import { Input, Select } from '../controls/inputs.js';
import { Section } from '../controls/layout.js';
import { Await, Faults } from '../controls/notices.js';
import { go, href } from '../shell/route.js';
import { instant } from '../text/format.js';
import { JobFiles } from './job-files.js';
import { answersOf, requestOf, takesModel, type Answers, type Kind } from './requests.js';
import { StudyText } from './study-text.js';
import { JOB_KINDS } from './job-kinds.js';

const DOCUMENT = /\.(ya?ml|json)$/i;

/** The form for a run, filled in like an earlier one where `like` names it. */
export function NewJob({ like }: { like?: string }) {
  const earlier = useGet('GET /v1/jobs/:id', like ? { params: { id: like } } : null);
  const own = useGet('GET /v1/uploads', like ? { query: { limit: 500 } } : null);
  if (!like) return <JobForm request={{ kind: 'refresh', uploads: [], model: '' }} stored={[]} />;
  return (
    <Await loaded={earlier}>
      {({ request }) => (
        <Await loaded={own}>{({ items }) => <JobForm request={request} stored={items} />}</Await>
      )}
    </Await>
  );
}

function JobForm({ request, stored }: { request: JobRequest; stored: Upload[] }) {
  const books = useGet('GET /v1/books').value?.items ?? [];
  const [kind, setKind] = useState(request.kind);
  const [uploads, setUploads] = useState(
    (request.uploads ?? []).flatMap((id) => stored.filter((each) => each.id === id)),
  );
  const [answers, setAnswers] = useState(answersOf(request));
  const action = useAction();
  const answer = (key: keyof Answers) => ({
    value: answers[key] ?? '',
    onChange: (value: string) => setAnswers({ ...answers, [key]: value || undefined }),
  });

  const names = [...new Set(uploads.flatMap(({ files }) => files.map(({ name }) => name)))];
  const offered = names.filter((name) => DOCUMENT.test(name) !== (kind === 'impact'));
  const likely =
    kind === 'study'
      ? undefined
      : (offered.find((name) => /(^|\/)(model|policies)\./.test(name)) ?? offered[0]);
  const file = offered.find((name) => name === answers.file) ?? likely ?? '';
  const versionsOf = (chosen: typeof books) =>
    chosen.flatMap(({ versions }) =>
      versions.map(
        ({ name, version, createdAt }) => [version, `${name} ${version}, ${instant(createdAt)}`] as const,
      ),
    );
  const versions = versionsOf(books.filter(({ name }) => name === answers.book));

  async function start() {
    const body = requestOf(
      kind,
      uploads.map(({ id }) => id),
      { ...answers, file },
    );
    go(href(['jobs', (await call('POST /v1/jobs', { body })).id]));
  }

  return (
    <Section title="New run" note={JOB_KINDS[kind].description}>
      {request.uploads?.some((id) => !stored.some((each) => each.id === id)) && (
        <p className="notice caution">
          Some of that run's files have been deleted or belong to another user. Add them again.
        </p>
      )}
      <JobFiles
        books={books}
        uploads={uploads}
        model={file}
        onChange={(changed, exampleModel) => {
          setUploads(changed);
          if (exampleModel && takesModel(kind)) setAnswers({ ...answers, file: exampleModel });
        }}
      />
      <form className="stack" onSubmit={action.onSubmit(start)}>
        <div className="filters">
          <Select
            label="What to run"
            choices={Object.entries(JOB_KINDS).map(([key, { name }]) => [key, name] as const)}
            value={kind}
            onChange={(chosen) => {
              setKind(chosen as Kind);
              if (!takesModel(kind) || !takesModel(chosen as Kind))
                setAnswers({ ...answers, file: undefined });
            }}
          />
          <Select
            label={kind === 'study' ? 'Study file' : kind === 'impact' ? 'Policy file' : 'Model file'}
            wide
            choices={offered}
            blank={kind === 'study' ? 'None: type the study below' : file ? undefined : 'Add a file above'}
            {...answer('file')}
            value={file}
          />
          {kind === 'refresh' && (
            <Select
              label="Compare with"
              wide
              blank="The latest published version"
              choices={versionsOf(books)}
              {...answer('previous')}
            />
          )}
          {kind === 'backtest' && (
            <Input label="Hold-out period" placeholder="The latest period" {...answer('holdout')} />
          )}
          {kind === 'impact' && (
            <>
              <Select
                label="Book"
                required
                blank="Choose"
                choices={books.map(({ name }) => name)}
                {...answer('book')}
              />
              <Select label="Old version" required blank="Choose" choices={versions} {...answer('from')} />
              <Select label="New version" required blank="Choose" choices={versions} {...answer('to')} />
              <Input label="Inception" type="date" {...answer('inception')} />
            </>
          )}
          <button
            className="primary"
            aria-busy={action.busy}
            disabled={!file && !(kind === 'study' && answers.text)}
          >
            Run
          </button>
        </div>
        <Faults faults={action.faults} />
        {kind === 'study' && !file && <StudyText {...answer('text')} />}
      </form>
    </Section>
  );
}
