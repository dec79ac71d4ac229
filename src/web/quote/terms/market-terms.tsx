import type { Path } from '../../../core/schema/origin.js';
import { Check } from '../../controls/inputs.js';
import { Section } from '../../controls/layout.js';
import { CHOSEN } from '../../draft/convert.js';
import { isBlank, valueAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { ChoiceField, TypedField } from '../../draft/fields.js';
import { isNumeric } from '../../draft/values.js';
import { inWords } from '../../text/format.js';
import { factorLabel, givenFactors, unitName } from '../risk/factors.js';
import { hasCostModel, hasInterruption } from './applicable.js';
import { useTerms } from './use-terms.js';

export function Interruption({ base }: { base: Path }) {
  const { book } = useEditor();
  const { term, holds } = useTerms(base);
  if (!hasInterruption(book) && !holds('indemnityMonths', 'waitingDays')) return null;
  return (
    <Section title="Business interruption">
      <div className="fields">
        <TypedField {...term('indemnityMonths')} label="Indemnity period, months" />
        <TypedField {...term('waitingDays')} label="Waiting period, days" />
      </div>
    </Section>
  );
}

export function AggregateAndBasis({ base }: { base: Path }) {
  const { draft, set, readOnly } = useEditor();
  const { at, term } = useTerms(base);
  const isClaimsMade = !isBlank(valueAt(draft, at('claimsMade')));
  return (
    <Section
      title="Aggregate limit and basis"
      actions={
        <Check
          label="Claims made"
          checked={isClaimsMade}
          disabled={readOnly}
          onChange={(isChosen) => set(at('claimsMade'), isChosen ? CHOSEN : undefined)}
        />
      }
    >
      <div className="fields">
        <TypedField {...term('aggregateLimit')} label="Aggregate limit" />
        {isClaimsMade && (
          <>
            <TypedField
              path={at('claimsMade', 'retroactiveDate')}
              label="Retroactive date"
              kind="date"
              blank="None"
            />
            <TypedField
              path={at('claimsMade', 'extendedReportingMonths')}
              label="Extended reporting, months"
              blank="None"
            />
          </>
        )}
      </div>
    </Section>
  );
}

export function Participation({ base }: { base: Path }) {
  const { book } = useEditor();
  const { term, holds } = useTerms(base);
  return (
    <Section title="Our share and reinsurance" note="Enter all the other terms for 100% of the risk.">
      <div className="fields">
        <TypedField {...term('share')} label="Our share" />
        {(hasCostModel(book) || holds('facultative')) && (
          <>
            <TypedField {...term('facultative', 'premium')} label="Facultative premium, at 100%" />
            <TypedField {...term('facultative', 'retention')} label="Reinsurer pays above" />
            <TypedField {...term('facultative', 'limit')} label="Reinsurer's limit" />
            <TypedField
              {...term('facultative', 'share')}
              label="Reinsurer's share"
              hint="If only a layer is entered, the reinsurer takes all of it."
            />
          </>
        )}
      </div>
    </Section>
  );
}

export function AdjustablePremium({ base }: { base: Path }) {
  const { book } = useEditor();
  const { term } = useTerms(base);
  const amounts = givenFactors(book)
    .filter(([, factor]) => isNumeric(factor))
    .map(([name, factor]) => [name, factorLabel(name, factor)] as const);
  return (
    <Section
      title="Adjustable premium"
      note="The premium is a deposit, and is adjusted when the insured declares the actual figure."
    >
      <div className="fields">
        <ChoiceField
          {...term('adjustable', 'on')}
          label="Adjustable on"
          choices={[['exposure', inWords(unitName(book))], ...amounts]}
        />
        <TypedField
          {...term('adjustable', 'minimum')}
          label="Minimum premium"
          hint="As a percentage of the deposit."
        />
      </div>
    </Section>
  );
}
