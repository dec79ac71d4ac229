import { useMemo, useState } from 'react';
import type { StoredQuote } from '../../../server/api/quote-shapes.js';
import type { QuoteAction } from '../../../store/records/quote.js';
import { call, randomKey } from '../../api/client.js';
import { useAction } from '../../api/use-action.js';
import { Select } from '../../controls/inputs.js';
import { Faults } from '../../controls/notices.js';
import type { DraftGroup } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { keepDraft } from '../../draft/storage.js';
import type { Drafting } from '../../draft/use-draft.js';
import { QUOTABLE } from '../../quotation/quotation-page.js';
import { go, href, replace, useRoute } from '../../shell/route.js';
import { useSession } from '../../shell/session.js';
import { saveIncomplete } from '../../submissions/save-incomplete.js';
import { lineOfDraft } from '../../submissions/start.js';
import type { Pricing } from '../use-pricing.js';
import { StepDialog, STEPS, type StepName } from './step-dialog.js';

/** The first of these that is allowed gets the primary button. */
const FORWARD: QuoteAction[] = ['bind', 'approve', 'offer', 'refer'];

interface Props {
  id: string;
  drafting: Drafting;
  pricing: Pricing;
  saved: DraftGroup;
  stored?: StoredQuote;
  onStored?: (quote: StoredQuote) => void;
}

export function Toolbar({ id, drafting, pricing, saved, stored, onStored }: Props) {
  const { set } = useEditor();
  const { mayQuote, teams, user } = useSession();
  const { query } = useRoute();
  const saving = useAction();
  const [step, setStep] = useState<StepName>();
  const [team, setTeam] = useState('');
  const { risk, effective, current } = pricing;
  // A retry after a lost response must not create a second quote.
  const idempotencyKey = useMemo(() => risk && randomKey(), [risk]);

  const submission = lineOfDraft(id)?.submission;
  const draftKey = useMemo(() => drafting.draft && randomKey(), [drafting.draft]);

  async function saveAsItIs() {
    const kept = await saveIncomplete(drafting.draft, draftKey, submission);
    drafting.forget();
    go(href(['submissions', kept]));
  }

  function copy(): Promise<void> {
    const key = randomKey();
    const draft = { ...saved, effective: undefined, expiringPremium: undefined, business: undefined };
    if (!keepDraft(user.name, { id: key, draft }))
      return Promise.reject(
        new Error(
          'This browser has no room to store the copy. Discard some unsaved work on the Quotes page.',
        ),
      );
    return Promise.resolve(go(href(['drafts', key])));
  }

  async function save() {
    if (!risk) return;
    const quote = stored
      ? await call('PUT /v1/quotes/:id', {
          params: { id: stored.id },
          body: { revision: stored.revision, risk, effective },
        })
      : await call('POST /v1/quotes', {
          body: risk,
          query: { team: team || undefined, submission },
          idempotencyKey: `${idempotencyKey}${teams.indexOf(team)}`,
        });
    drafting.forget();
    if (stored) onStored?.(quote);
    else replace(href(['quotes', quote.id], query));
  }

  function afterStep(quote: StoredQuote) {
    const isHandedOn =
      quote.team === null ? quote.owner !== user.name && teams.length > 0 : !teams.includes(quote.team);
    if (step === 'assign' && isHandedOn) go(href(['quotes']));
    else if (quote.id === stored?.id) onStored?.(quote);
    else go(href(['quotes', quote.id]));
  }

  const steps = (Object.keys(STEPS) as StepName[]).filter((name) => stored?.actions.includes(name));
  const next = FORWARD.find((name) => stored?.actions.includes(name));
  const hasQuotation =
    stored &&
    QUOTABLE.includes(stored.status) &&
    stored.notices.length === 0 &&
    (stored.status === 'offered' || !stored.authority.refers);
  return (
    <>
      {(drafting.canUndo || drafting.canRedo) && (
        <>
          <button type="button" disabled={!drafting.canUndo} onClick={() => drafting.step('undo')}>
            Undo
          </button>
          <button type="button" disabled={!drafting.canRedo} onClick={() => drafting.step('redo')}>
            Redo
          </button>
        </>
      )}
      {drafting.isDirty && (
        <button type="button" onClick={() => set([], saved)}>
          Discard changes
        </button>
      )}
      {!stored && mayQuote && user.teams.length > 0 && teams.length > 1 && (
        <Select
          label="Team"
          hideLabel
          blank="For your first team"
          choices={teams.map((name) => [name, `For ${name}`] as const)}
          value={team}
          onChange={setTeam}
        />
      )}
      {!stored && mayQuote && drafting.isDirty && !current && !pricing.outdated && (
        <button
          type="button"
          title="Save this unfinished quote as a submission, to complete later"
          onClick={() => saving.busy || saving.run(saveAsItIs)}
        >
          Save for later
        </button>
      )}
      {(drafting.isDirty || !stored) && mayQuote && (
        <button
          type="button"
          className="primary"
          disabled={!current}
          aria-busy={saving.busy}
          onClick={() => saving.busy || saving.run(save)}
        >
          Save
        </button>
      )}
      {stored && !drafting.isDirty && (
        <>
          {mayQuote && !stored.movement && (
            <button type="button" title="Start a new quote from this one" onClick={() => saving.run(copy)}>
              Copy
            </button>
          )}
          {hasQuotation && (
            <a className="button" href={href(['quotes', stored.id, 'quotation'])}>
              Quotation
            </a>
          )}
          {stored.actions.includes('edit') && (stored.notices.length > 0 || stored.status === 'lapsed') && (
            <button
              type="button"
              title="Price the quote again on the rate book now in force"
              onClick={() => saving.run(save)}
            >
              Reprice
            </button>
          )}
          {steps.map((name) => (
            <button
              key={name}
              type="button"
              className={name === next ? 'primary' : undefined}
              onClick={() => setStep(name)}
            >
              {STEPS[name].label}…
            </button>
          ))}
        </>
      )}
      {saving.faults && (
        <div className="popover">
          <Faults faults={saving.faults} />
        </div>
      )}
      {stored && step && (
        <StepDialog step={step} quote={stored} onClose={() => setStep(undefined)} onDone={afterStep} />
      )}
    </>
  );
}
