import { useMemo, useState } from 'react';
import { call, RequestError, urlOf } from '../api/client.js';
import { useLoad } from '../api/use-load.js';
import { useUnsavedWork } from '../shell/use-unsaved-work.js';
import { Dialog } from '../controls/dialog.js';
import { Page } from '../controls/layout.js';
import { Await, Empty, Warnings } from '../controls/notices.js';
import { useRoute } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import '../styles/modelling.css';
import { Builder } from './builder.js';
import { ChooseFiles } from './choose-files.js';
import { NO_WORK, type Work } from './work.js';

/** The model of an earlier run, with those of its files that are the user's own. */
async function workOf(id: string): Promise<Work> {
  const { request } = await call('GET /v1/jobs/:id', { params: { id } });
  const response = await fetch(urlOf('GET /v1/jobs/:id/model', { params: { id } }));
  if (!response.ok || !('model' in request))
    throw new RequestError(
      response.status,
      "That run's model file is no longer stored. Build the model again.",
    );
  const { items } = await call('GET /v1/uploads', { query: { limit: 500 } });
  const uploads = request.uploads.flatMap((used) => items.filter((each) => each.id === used));
  return {
    // The text takes the place of an upload that held only the model.
    uploads: uploads.filter(({ files }) => files.some(({ name }) => name !== request.model)),
    file: request.model,
    text: await response.text(),
    guesses:
      uploads.length < request.uploads.length
        ? [
            "Some of that run's files have been deleted or belong to another user. Add them again on the Data tab.",
          ]
        : [],
  };
}

/** It is loaded only when it is opened, with the YAML parser that it needs. */
export default function BuildPage() {
  const { from } = useRoute().query;
  const { hasRole } = useSession();
  const first = useLoad(useMemo(() => () => (from ? workOf(from) : Promise.resolve(NO_WORK)), [from]));
  if (!hasRole('actuary')) {
    return (
      <Page title="Build a model">
        <Empty title="Only an actuary can build a model" />
      </Page>
    );
  }
  return <Await loaded={first}>{(work) => <Building key={from} from={from} first={work} />}</Await>;
}

function Building({ from, first }: { from?: string; first: Work }) {
  const { work = first, keep, warnings } = useUnsavedWork<Work>('model', from ?? 'new');
  const [isRestarting, setRestarting] = useState(false);
  const [round, setRound] = useState(0);
  function restart() {
    keep(undefined);
    setRound(round + 1);
    return Promise.resolve();
  }
  return (
    <Page
      title="Build a model"
      note="Fit a draft rate book to your policy and claims files."
      actions={
        work !== first && (
          <button type="button" onClick={() => setRestarting(true)}>
            Start again…
          </button>
        )
      }
    >
      <Warnings warnings={warnings} />
      {work.text === undefined ? (
        <ChooseFiles key={round} work={work} onChange={keep} />
      ) : (
        <Builder key={round} work={work} onChange={keep} />
      )}
      {isRestarting && (
        <Dialog
          title="Start again"
          onClose={() => setRestarting(false)}
          submit={{ label: 'Start again', run: restart }}
        >
          <p>This discards your changes to the model. Your uploaded files and earlier runs are kept.</p>
        </Dialog>
      )}
    </Page>
  );
}
