import { useMemo, useState } from 'react';
import { isAboutWords } from '../../intake/submission/schema.js';
import type { Submission, SubmissionContent } from '../../store/records/submission.js';
import { fileName } from '../../store/records/upload.js';
import { call, randomKey, urlOf } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { useGet, useLoad } from '../api/use-load.js';
import { DropZone, FileButton } from '../controls/files.js';
import { Check, Input, Select, TextArea } from '../controls/inputs.js';
import { Page, Section } from '../controls/layout.js';
import { Await, Faults, Status } from '../controls/notices.js';
import { publishedBooks } from '../quote/use-book.js';
import { QUOTABLE } from '../quotation/quotation-page.js';
import { go, href } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { inWords } from '../text/format.js';
import { withParticulars, withLine } from './content.js';
import { Line } from './line.js';
import { uploaded } from './start.js';
import { useSubmission, type SubmissionEditing } from './use-submission.js';

export function SubmissionPage({ id }: { id: string }) {
  const submission = useGet('GET /v1/submissions/:id', { params: { id } });
  const books = useGet('GET /v1/books');
  return (
    <Await loaded={books}>
      {({ items }) => (
        <Await loaded={submission}>
          {(loaded) => (
            <SubmissionEditor loaded={loaded} books={publishedBooks(items).map(({ name }) => name)} />
          )}
        </Await>
      )}
    </Await>
  );
}

/** When files are replaced, answers about their figures no longer apply. Answers about wording are kept. */
const withOnlyWords = (content: SubmissionContent): SubmissionContent => ({
  ...content,
  lines: content.lines?.map((line) => ({
    ...line,
    answers: Object.fromEntries(Object.entries(line.answers ?? {}).filter(([id]) => isAboutWords(id))),
  })),
});

function SubmissionEditor({ loaded, books }: { loaded: Submission; books: string[] }) {
  const editing = useSubmission(loaded);
  const { saved, content, change, save, isDirty, faults } = editing;
  const { mayQuote } = useSession();
  const action = useAction();
  const { lines = [] } = content;
  const unlisted = saved.quotes
    .filter(({ book }) => !lines.some((line) => line.book === book.name))
    .map(({ book }) => ({ book: book.name }));
  const others = books.filter((book) => ![...lines, ...unlisted].some((line) => line.book === book));

  async function addFiles(chosen: File[]) {
    const added = await uploaded(chosen);
    change((last) => {
      const kept = (last.files ?? []).filter(
        (file) => !added.some((other) => fileName(other) === fileName(file)),
      );
      return {
        ...(kept.length === (last.files?.length ?? 0) ? last : withOnlyWords(last)),
        files: [...kept, ...added],
      };
    });
    await save();
  }
  async function copy() {
    await save();
    const body = {
      ...content,
      deadline: undefined,
      closed: undefined,
      lines: lines.map(({ draft, ...line }) => line),
    };
    go(href(['submissions', (await call('POST /v1/submissions', { body, idempotencyKey: randomKey() })).id]));
  }
  const onFiles = mayQuote ? (files: File[]) => action.run(() => addFiles(files)) : undefined;
  return (
    <Page
      title={content.client ?? 'New submission'}
      note={
        <>
          <span>{saved.reference}</span>
          {content.closed && <Status of="closed" />}
          <span role="status">{faults ? 'Not saved' : isDirty ? 'Saving…' : 'Saved'}</span>
        </>
      }
      actions={
        <>
          {mayQuote && (
            <button type="button" onClick={() => action.run(copy)}>
              Copy
            </button>
          )}
          {saved.quotes.some(({ status }) => QUOTABLE.includes(status)) && (
            <a className="button" href={href(['submissions', saved.id, 'quotation'])}>
              Quotation
            </a>
          )}
        </>
      }
    >
      <Faults faults={faults} onRetry={() => void save().catch(() => {})} />
      {!faults && <Faults faults={action.faults} />}
      <DropZone className="workspace submission" onFiles={onFiles}>
        <div className="stack">
          {[...lines, ...unlisted].map((line) => (
            <Line key={line.book} {...{ editing, line }} />
          ))}
          {mayQuote && lines.length + unlisted.length === 0 && <FirstLine editing={editing} />}
          {mayQuote && others.length > 0 && (
            <div className="spaced">
              <Select
                label="Add a line of business"
                blank="Choose a rate book…"
                value=""
                choices={others.map((book) => [book, inWords(book)] as const)}
                onChange={(book) => change((last) => withLine(last, book, () => ({})))}
              />
            </div>
          )}
        </div>
        <Details editing={editing} onFiles={onFiles} />
      </DropZone>
    </Page>
  );
}

/** Finds the book that the files are for. A line that was removed is not put back. */
function FirstLine({ editing: { saved, change } }: { editing: SubmissionEditing }) {
  const [wasRemoved] = useState(saved.lines !== undefined);
  const files = wasRemoved ? undefined : saved.files?.join();
  const { id } = saved;
  const found = useLoad(
    useMemo(
      () =>
        files
          ? async (signal: AbortSignal) => {
              const intake = await call('POST /v1/intake', { body: { submission: id }, signal });
              change((content) => withParticulars(content, intake));
            }
          : undefined,
      [id, files, change],
    ),
  );
  if (found.faults) return <Faults faults={found.faults.map(({ path, ...fault }) => fault)} />;
  return files ? (
    <p className="loading" role="status">
      Reading the files…
    </p>
  ) : (
    <p className="notice">Drop the broker's files here, or add a line and enter the risk yourself.</p>
  );
}

function Details({
  editing: { saved, content, change },
  onFiles,
}: {
  editing: SubmissionEditing;
  onFiles?: (files: File[]) => void;
}) {
  const field = (key: 'client' | 'broker' | 'address' | 'business' | 'deadline' | 'notes') => ({
    value: content[key] ?? '',
    readOnly: !onFiles,
    maxLength: key === 'notes' ? 20_000 : 500,
    onChange: (text: string) => change((last) => ({ ...last, [key]: text || undefined })),
  });
  return (
    <aside className="card stack" aria-label="Details">
      <Input label="Client" {...field('client')} />
      <Input label="Address" {...field('address')} />
      <Input label="Business" {...field('business')} />
      <Input label="Broker" {...field('broker')} />
      <Input label="Deadline" type="date" {...field('deadline')} />
      <TextArea
        label="Notes"
        hint="The approver sees these. The broker does not."
        rows={5}
        {...field('notes')}
      />
      <Section
        title="Files"
        actions={
          onFiles && (
            <FileButton takes="files" onFiles={onFiles}>
              Add…
            </FileButton>
          )
        }
      >
        {saved.files?.map((file) => (
          <p key={file} className="spaced">
            <a
              href={urlOf('GET /v1/submissions/:id/file', {
                params: { id: saved.id },
                query: { name: fileName(file) },
              })}
            >
              {fileName(file)}
            </a>
            {onFiles && (
              <button
                type="button"
                className="link last"
                aria-label={`Remove ${fileName(file)}`}
                onClick={() =>
                  change((last) => ({
                    ...withOnlyWords(last),
                    files: last.files?.filter((each) => each !== file),
                  }))
                }
              >
                Remove
              </button>
            )}
          </p>
        ))}
      </Section>
      <Check
        label="Closed: no further action is needed"
        checked={content.closed ?? false}
        disabled={!onFiles}
        onChange={(closed) => change((last) => ({ ...last, closed: closed || undefined }))}
      />
    </aside>
  );
}
