import { labelKey } from '../../../core/label.js';
import { Check } from '../../controls/inputs.js';
import { Section } from '../../controls/layout.js';
import { listAt, textAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { inWords } from '../../text/format.js';
import { FactorFields } from '../risk/factor-fields.js';
import { givenFactors } from '../risk/factors.js';
import { OptionalTerms, TermsForm } from './terms-form.js';

export function CoverTab() {
  const { book, draft, set, readOnly } = useEditor();
  const all = Object.keys(book.perils);
  const named = listAt(draft, ['perils'])
    .map((peril) => textAt(peril, []))
    .map((peril) => all.find((name) => labelKey(name) === labelKey(peril)) ?? peril);
  const covered = named.length > 0 ? named : all;
  const offered = [...new Set([...all, ...named])];
  const cover = (peril: string, isCovered: boolean) =>
    set(
      ['perils'],
      offered.filter((each) => (each === peril ? isCovered : covered.includes(each))),
    );
  return (
    <>
      {offered.length > 1 && (
        <Section title="Perils covered">
          <div className="spaced">
            {offered.map((peril) => (
              <Check
                key={peril}
                label={inWords(peril)}
                checked={covered.includes(peril)}
                // A risk that names no perils covers them all, so the last cannot go.
                disabled={readOnly || (covered.length === 1 && covered[0] === peril)}
                onChange={(isCovered) => cover(peril, isCovered)}
              />
            ))}
          </div>
        </Section>
      )}
      <TermsForm base={[]} />
      {givenFactors(book).length > 0 && (
        <OptionalTerms base={[]} keys={['overrides']} title="Changes at inception">
          <p className="note">
            Use these for something that changes when the policy starts, such as wider cover. They override
            the schedule for every item, and do not apply to the past claims experience.
          </p>
          <FactorFields path={['overrides']} blank="No change" />
        </OptionalTerms>
      )}
    </>
  );
}
