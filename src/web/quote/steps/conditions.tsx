import { useState } from 'react';
import type { StoredQuote } from '../../../server/api/quote-shapes.js';
import type { Condition } from '../../../store/records/quote.js';
import { call } from '../../api/client.js';
import { useAction } from '../../api/use-action.js';
import { Check, Input } from '../../controls/inputs.js';
import { Section } from '../../controls/layout.js';
import { Faults } from '../../controls/notices.js';
import { useEditor } from '../../draft/editor.js';

type Listed = Condition & { approver?: string };

const KINDS = [
  ['condition', 'Conditions', 'conditions'],
  ['subjectivity', 'Subjectivities', 'subjectivities'],
] as const;

const isSame = (a: Condition) => (b: Condition) => a.kind === b.kind && a.text === b.text;

interface FieldsProps {
  chosen: Listed[];
  /** These are shown whether or not they are chosen, so that one that is unticked can be ticked again. */
  known?: Listed[];
  /** These are on the quote already, and cannot be taken off here. */
  fixed?: Condition[];
  onChange?: (chosen: Listed[]) => void;
}

/** The book's lists to tick, and a line to type one's own. */
export function ConditionFields({ chosen, known = [], fixed = [], onChange }: FieldsProps) {
  const { book } = useEditor();
  const [typed, setTyped] = useState<Record<string, Listed | undefined>>({});
  return KINDS.map(([kind, title, key]) => {
    const standard = (book.quotation?.[key] ?? []).map((text): Listed => ({ kind, text }));
    const ticked = chosen.filter((each) => each !== typed[kind]);
    const all: Listed[] = [...(onChange ? standard : []), ...fixed, ...known, ...ticked].filter(
      (each) => each.kind === kind,
    );
    const offered = all.filter((each, at) => all.findIndex(isSame(each)) === at);
    return (
      <fieldset key={kind}>
        <legend>{title}</legend>
        {offered.map((each) => {
          const approver = known.find(isSame(each))?.approver;
          return (
            <Check
              key={each.text}
              label={approver ? `${each.text} (required by ${approver})` : each.text}
              checked={[...fixed, ...chosen].some(isSame(each))}
              disabled={!onChange || fixed.some(isSame(each))}
              onChange={(isOn) =>
                onChange?.(isOn ? [...chosen, each] : chosen.filter((other) => !isSame(each)(other)))
              }
            />
          );
        })}
        {onChange ? (
          <Own
            kind={kind}
            onType={(text) => {
              const own = text ? { kind, text } : undefined;
              setTyped({ ...typed, [kind]: own });
              onChange(own ? [...ticked, own] : ticked);
            }}
            onEnter={() => setTyped({ ...typed, [kind]: undefined })}
          />
        ) : (
          offered.length === 0 && <p className="note">None.</p>
        )}
      </fieldset>
    );
  });
}

/** What is typed counts at once, so Save or Approve takes it. Only Enter moves it to the list, which shifts the page. */
function Own({
  kind,
  onType,
  onEnter,
}: {
  kind: string;
  onType: (text: string) => void;
  onEnter: () => void;
}) {
  const [text, setText] = useState('');
  return (
    <Input
      label={`Another ${kind}`}
      hideLabel
      placeholder={`Type another ${kind}, and press Enter`}
      maxLength={2000}
      value={text}
      onChange={(value) => {
        setText(value);
        onType(value.trim());
      }}
      onKeyDown={(event) => {
        if (event.key !== 'Enter') return;
        event.preventDefault();
        onEnter();
        setText('');
      }}
    />
  );
}

export function ConditionsTab({
  quote,
  mayEdit,
  onStored,
}: {
  quote: StoredQuote;
  mayEdit: boolean;
  onStored?: (quote: StoredQuote) => void;
}) {
  const { id, revision, conditions = [], approval, status } = quote;
  const [chosen, setChosen] = useState<Listed[]>(conditions);
  const saving = useAction();
  const removes = conditions.some((each) => !chosen.some(isSame(each)));
  const isChanged = removes || chosen.length !== conditions.length;
  async function save() {
    const body = { revision, conditions: chosen.map(({ kind, text }) => ({ kind, text })) };
    onStored?.(await call('PUT /v1/quotes/:id/conditions', { params: { id }, body }));
  }
  return (
    <Section
      title="Conditions and subjectivities"
      note={
        !mayEdit && quote.actions.includes('edit')
          ? 'Save or discard your other changes first.'
          : 'These are printed on the quotation, and do not affect the price.'
      }
      actions={
        mayEdit && (
          <button
            type="button"
            className="primary"
            disabled={!isChanged}
            aria-busy={saving.busy}
            onClick={() => saving.run(save)}
          >
            Save the conditions
          </button>
        )
      }
    >
      <Faults faults={saving.faults} />
      <ConditionFields chosen={chosen} known={conditions} onChange={mayEdit ? setChosen : undefined} />
      {isChanged && status === 'offered' && (
        <p className="notice caution">Saving withdraws the offer. Offer it again to issue a new quotation.</p>
      )}
      {removes && approval && (
        <p className="notice caution">
          The quote was approved with these conditions. Removing one cancels the approval.
        </p>
      )}
    </Section>
  );
}
