import { pathText, type Path } from '../../../core/schema/origin.js';
import { Check } from '../../controls/inputs.js';
import { Section } from '../../controls/layout.js';
import { isGroup, textAt, valueAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { ChoiceField, TypedField } from '../../draft/fields.js';
import { Grid } from '../../grid/grid.js';
import { inWords } from '../../text/format.js';
import { hasCostModel, hasValues } from './applicable.js';
import { blankTerm } from './blank-term.js';
import { AdjustablePremium, ExtentOfCover, Participation } from './market-terms.js';
import { Retrospective } from './retrospective.js';
import { useTerms } from './use-terms.js';

/** Every term of the quote itself, or of the option at `base`. */
export function TermsForm({ base }: { base: Path }) {
  const { book } = useEditor();
  const { at, term, holds } = useTerms(base);
  return (
    <>
      <PerClaim base={base} term="excess" note="On each claim." />
      {(hasValues(book) || holds('excessShare')) && (
        <PerClaim
          base={base}
          term="excessShare"
          title="Excess as a share of value"
          note="The excess above is then its minimum."
        />
      )}
      <PerClaim base={base} term="limit" note="The most paid on a claim, after the excess." />
      <ExtentOfCover base={base} />
      <Participation base={base} />
      <AdjustablePremium base={base} />
      <Section title="Broker and payment">
        <div className="fields">
          <TypedField {...term('commission')} label="Commission" />
          <TypedField {...term('brokerFee')} label="or a flat fee" />
          <div className="wide">
            <Grid
              label="Instalments"
              path={at('instalments')}
              height={5}
              columns={[
                { path: ['month'], label: 'Instalment month', kind: 'number' },
                { path: ['share'], label: 'Share of premium', kind: 'percent' },
              ]}
            />
          </div>
        </div>
      </Section>
      {(hasCostModel(book) || holds('retention', 'retrospective', 'buyOut')) && <RiskSharing base={base} />}
    </>
  );
}

function RiskSharing({ base }: { base: Path }) {
  const { at, term } = useTerms(base);
  return (
    <>
      <Section
        title="Retention"
        note="The insured keeps each claim up to one amount, and the total up to the other."
      >
        <div className="fields">
          <TypedField {...term('retention', 'perClaim')} label="Retained on each claim" />
          <TypedField {...term('retention', 'aggregate')} label="Retained in aggregate" />
          <TypedField {...term('retention', 'margin')} label="Margin for uncertainty" />
          <TypedField {...term('retention', 'creditRisk')} label="Credit risk charge" />
          <TypedField {...term('retention', 'indexation', 'rate')} label="Yearly indexation" />
          <TypedField
            path={at('retention', 'indexation', 'years')}
            label="Years to the mean payment"
            blank="The book's"
          />
          <ChoiceField
            path={at('retention', 'handlesRetained')}
            label="Retained claims are handled by"
            blank="The insurer, by default"
            choices={[
              ['true', 'The insurer'],
              ['false', 'The insured'],
            ]}
          />
        </div>
      </Section>
      <Retrospective {...term('retrospective')} />
      <Section title="Buy-out" note="Take over what is still to pay on losses that the insured retained.">
        <div className="fields">
          <TypedField path={at('buyOut', 'asAt')} label="Buy-out figures as at" kind="date" />
          <TypedField path={at('buyOut', 'margin')} label="Buy-out margin" />
        </div>
        <Grid
          label="Periods bought out"
          path={at('buyOut', 'periods')}
          height={6}
          columns={[
            { path: ['start'], label: 'From', kind: 'date' },
            { path: ['end'], label: 'To', kind: 'date' },
            { path: ['paid'], label: 'Paid', kind: 'number' },
            { path: ['outstanding'], label: 'Outstanding', kind: 'number' },
            { path: ['aggregate'], label: 'Aggregate', kind: 'number' },
          ]}
        />
      </Section>
    </>
  );
}

interface PerClaimProps {
  base: Path;
  term: 'excess' | 'excessShare' | 'limit';
  title?: string;
  note: string;
}

function PerClaim({ base, term, title = inWords(term), note }: PerClaimProps) {
  const path = [...base, term];
  const { book, draft, set, readOnly, faultAt } = useEditor();
  const value = valueAt(draft, path);
  const perils = Object.keys(book.perils);
  const split = () => Object.fromEntries(perils.map((peril) => [peril, textAt(draft, path)]));
  const fault = faultAt.get(pathText(path));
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
            onChange={(byPeril) => set(path, byPeril ? split() : undefined)}
          />
        )
      }
    >
      <div className="fields">
        {isGroup(value) ? (
          [...new Set([...perils, ...Object.keys(value)])].map((peril) => (
            <TypedField
              key={peril}
              path={[...path, peril]}
              label={`${title}: ${inWords(peril).toLowerCase()}`}
              blank={blankTerm(book, draft, base, [term, peril])}
            />
          ))
        ) : (
          <TypedField path={path} label={title} bare blank={blankTerm(book, draft, base, [term])} />
        )}
      </div>
      {isGroup(value) && fault && <p className="fault">{fault}</p>}
    </Section>
  );
}
