import { useState } from 'react';
import { pathText, type Path } from '../../../core/schema/origin.js';
import { Dialog } from '../../controls/dialog.js';
import { Check, Input } from '../../controls/inputs.js';
import { Facts, Section } from '../../controls/layout.js';
import { isGroup, textAt, valueAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { TypedField } from '../../draft/fields.js';
import { inWords } from '../../text/format.js';
import { blankTerm } from './blank-term.js';

interface Props {
  base: Path;
  term: 'excess' | 'excessShare' | 'limit';
  title?: string;
  note: string;
}

/** A term that is one amount, or one for each peril. */
export function PerClaim({ base, term, title = inWords(term), note }: Props) {
  const path = [...base, term];
  const { book, draft, set, readOnly, faultAt } = useEditor();
  const value = valueAt(draft, path);
  const perils = [...new Set([...Object.keys(book.perils), ...(isGroup(value) ? Object.keys(value) : [])])];
  const amountOf = (peril: string) => textAt(draft, [...path, peril]).trim();
  const blankOf = (peril: string) => blankTerm(book, draft, base, [term, peril]);
  const [joined, setJoined] = useState<string>();
  const fault = faultAt.get(pathText(path));

  function setByPeril(isSplit: boolean) {
    if (isSplit) return set(path, Object.fromEntries(perils.map((peril) => [peril, textAt(draft, path)])));
    const amounts = [...new Set(perils.map(amountOf))];
    // Where they differ, any one amount changes the cover, so the underwriter must choose it.
    if (amounts.length > 1) setJoined(amounts.find(Boolean));
    else set(path, amounts[0] || undefined);
  }

  return (
    <Section
      title={title}
      note={note}
      actions={
        (perils.length > 1 || isGroup(value)) && (
          <Check
            label={`${title} by peril`}
            checked={isGroup(value)}
            disabled={readOnly}
            onChange={setByPeril}
          />
        )
      }
    >
      <div className="fields">
        {isGroup(value) ? (
          perils.map((peril) => (
            <TypedField
              key={peril}
              path={[...path, peril]}
              label={`${title}: ${inWords(peril).toLowerCase()}`}
              blank={blankOf(peril)}
            />
          ))
        ) : (
          <TypedField path={path} label={title} hideLabel blank={blankTerm(book, draft, base, [term])} />
        )}
      </div>
      {isGroup(value) && fault && <p className="fault">{fault}</p>}
      {joined !== undefined && (
        <Dialog
          title={`${title}: use one amount for all perils`}
          onClose={() => setJoined(undefined)}
          submit={{ label: 'Use for all perils', run: () => Promise.resolve(set(path, joined)) }}
        >
          <Facts facts={perils.map((peril) => [inWords(peril), amountOf(peril) || blankOf(peril)])} />
          <Input label="Amount for all perils" required value={joined} onChange={setJoined} />
        </Dialog>
      )}
    </Section>
  );
}
