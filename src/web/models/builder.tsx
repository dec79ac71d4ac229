import { lazy, Suspense, useMemo, type ReactNode } from 'react';
import { call, upload } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { useGet } from '../api/use-load.js';
import { ExhibitTable } from '../controls/exhibit-table.js';
import { download } from '../controls/files.js';
import { Tabs } from '../controls/layout.js';
import { Empty, Faults, Lines, Warnings } from '../controls/notices.js';
import { JobFiles } from '../jobs/job-files.js';
import { go, href, useRoute } from '../shell/route.js';
import { ColumnsTab } from './columns-tab.js';
import { FactorsTab } from './factors-tab.js';
import { ModelText, type ModelEditing } from './model-text.js';
import { SettingsTab } from './settings-tab.js';
import { useModelChecks, useOutline } from './use-model-checks.js';
import { idsOf, type Work } from './work.js';

const ModelEditor = lazy(() => import('./model-editor.js'));

/** A model and its data. The forms and the editor both change the model file's text, and that text is fitted. */
export function Builder({ work, onChange }: { work: Work; onChange: (work: Work) => void }) {
  const { uploads, file, text = '', guesses = [] } = work;
  const { query, setQuery } = useRoute();
  const books = useGet('GET /v1/books').value?.items ?? [];
  const model = useMemo(() => new ModelText(text), [text]);
  const outlines = {
    policies: useOutline(work, model, 'policies'),
    claims: useOutline(work, model, 'claims'),
  };
  const { errors, failure, isPending, summary, isCurrent } = useModelChecks(work);
  const inFile = useMemo(() => errors?.filter((fault) => fault.file === file), [errors, file]);
  const starting = useAction();

  const editing: ModelEditing = {
    model,
    edit(change) {
      const changed = new ModelText(text);
      change(changed);
      onChange({ ...work, text: String(changed) });
    },
  };
  const start = (kind: 'fit' | 'backtest') =>
    starting.busy ||
    starting.run(async () => {
      const { id } = await upload([new File([text], file)], () => file);
      const job = await call('POST /v1/jobs', {
        body: { kind, uploads: [...idsOf(uploads), id], model: file },
      });
      go(href(['jobs', job.id]));
    });
  const form = (panel: ReactNode) =>
    model.isReadable ? (
      panel
    ) : (
      <Empty title="The model file cannot be read">Correct it on the Model file tab.</Empty>
    );
  const namesOf = (side: keyof typeof outlines) =>
    outlines[side].latest?.columns.map(({ name }) => name) ?? [];
  const name = model.textAt('name');
  const cautions = [
    ...((isCurrent && summary?.warnings) || []),
    model.isReadable &&
      model.at('policies', 'exposure') === undefined &&
      'No column is marked as the exposure, so each row counts as one unit insured for a year.',
    model.isReadable &&
      model.at('pricing') === undefined &&
      'There are no loadings, so premiums will cover only the cost of claims.',
    model.isReadable &&
      (model.at('development') ?? model.at('trend') ?? model.at('perils')) === undefined &&
      'Claims are used as reported, with no development or trend. If recent ones are still to settle, or costs have risen, the rates will be too low.',
    books.some((book) => book.name === name) &&
      `There is already a book named ${name}. The fit will create a new draft version of it.`,
  ].filter((caution) => typeof caution === 'string');
  const cannotRun = errors === undefined ? !failure : errors.length > 0;

  return (
    <>
      <div className="spaced">
        <button
          type="button"
          className="primary"
          disabled={cannotRun}
          aria-busy={starting.busy}
          onClick={() => start('fit')}
        >
          Fit
        </button>
        <button type="button" disabled={cannotRun} onClick={() => start('backtest')}>
          Back-test
        </button>
        <button type="button" onClick={() => download(file.slice(file.lastIndexOf('/') + 1), text)}>
          Download the model
        </button>
        <span className="note" role="status">
          {isPending
            ? 'Checking the model and its data…'
            : isCurrent && 'No errors were found in the model or its data.'}
        </span>
      </div>
      <Faults faults={starting.faults} />
      <div className="with-findings">
        <Tabs
          label="Parts of the model"
          chosen={query.tab}
          onChoose={(tab) => setQuery({ tab })}
          tabs={[
            {
              key: 'columns',
              label: 'Columns',
              panel: form(<ColumnsTab outlines={outlines} {...editing} />),
            },
            {
              key: 'factors',
              label: 'Factors',
              panel: form(<FactorsTab summary={summary} isOutdated={!isCurrent} {...editing} />),
            },
            {
              key: 'settings',
              label: 'Loadings and settings',
              panel: form(<SettingsTab summary={summary} {...editing} />),
            },
            {
              key: 'data',
              label: 'Data',
              panel: (
                <>
                  <JobFiles
                    books={[]}
                    uploads={uploads}
                    model={file}
                    onChange={(changed) => onChange({ ...work, uploads: changed })}
                  />
                  {isCurrent && summary && <ExhibitTable exhibit={summary.reconciliation} />}
                </>
              ),
            },
            {
              key: 'file',
              label: 'Model file',
              faults: inFile?.length,
              panel: (
                <Suspense fallback={<p className="loading">Loading…</p>}>
                  <p className="note">
                    Keys and column names are suggested as you type, or when you press Ctrl+Space.
                  </p>
                  <ModelEditor
                    text={text}
                    faults={inFile}
                    columns={{ policies: namesOf('policies'), claims: namesOf('claims') }}
                    onChange={(changed) => onChange({ ...work, text: changed })}
                  />
                </Suspense>
              ),
            },
          ]}
        />
        {/* Beside the form and not above it, so that nothing moves under the pointer as they come and go. */}
        <aside className="stack sticky" tabIndex={0} aria-label="Errors and warnings">
          <Faults faults={errors} />
          <Faults faults={failure?.faults} onRetry={failure?.reload} />
          <Warnings warnings={cautions} />
          {guesses.length > 0 && (
            <div className="notice">
              <strong>Notes from reading your files</strong>
              <Lines lines={guesses} />
              <button type="button" className="link" onClick={() => onChange({ ...work, guesses: [] })}>
                Dismiss
              </button>
            </div>
          )}
        </aside>
      </div>
    </>
  );
}
