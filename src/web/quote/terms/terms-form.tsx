import { useState, type ReactNode } from 'react';
import type { Path } from '../../../core/schema/origin.js';
import { Section } from '../../controls/layout.js';
import { useEditor } from '../../draft/editor.js';
import { ChoiceField, TypedField } from '../../draft/fields.js';
import { Grid } from '../../grid/grid.js';
import { hasCostModel, hasValues } from './applicable.js';
import { AdjustablePremium, AggregateAndBasis, Interruption, Participation } from './market-terms.js';
import { PerClaim } from './per-claim.js';
import { Retrospective } from './retrospective.js';
import { useTerms } from './use-terms.js';

/** Every term of the quote itself, or of the option at `base`. */
export function TermsForm({ base }: { base: Path }) {
  const { book } = useEditor();
  const { at, term, holds } = useTerms(base);
  return (
    <>
      <PerClaim
        base={base}
        term="excess"
        note="The first part of each claim, which the insured pays (the deductible)."
      />
      <PerClaim
        base={base}
        term="limit"
        note="The most that the insurer pays on one claim, after the excess."
      />
      <Interruption base={base} />
      <Section title="Broker">
        <div className="fields">
          <TypedField {...term('commission')} label="Commission" />
          <TypedField {...term('brokerFee')} label="or a flat fee" />
        </div>
      </Section>
      <Section title="Other terms">
        {(hasValues(book) || holds('excessShare')) && (
          <Rare base={base} keys={['excessShare']} title="Excess as a share of value">
            <PerClaim
              base={base}
              term="excessShare"
              title="Excess as a share of value"
              note="If you also enter an excess above, the larger of the two applies."
            />
          </Rare>
        )}
        {(hasCostModel(book) || holds('aggregateLimit', 'claimsMade')) && (
          <Rare
            base={base}
            keys={['aggregateLimit', 'claimsMade']}
            title="Aggregate limit and claims-made basis"
          >
            <AggregateAndBasis base={base} />
          </Rare>
        )}
        <Rare base={base} keys={['share', 'facultative']} title="Co-insurance and reinsurance">
          <Participation base={base} />
        </Rare>
        <Rare base={base} keys={['adjustable', 'instalments']} title="Deposit and instalments">
          <AdjustablePremium base={base} />
          <Grid
            label="Instalments"
            path={at('instalments')}
            height={5}
            columns={[
              { path: ['month'], label: 'Instalment: months after inception', kind: 'number' },
              { path: ['share'], label: 'Share of premium', kind: 'percent' },
            ]}
          />
        </Rare>
        {(hasCostModel(book) || holds('retention', 'retrospective', 'buyOut')) && (
          <Rare
            base={base}
            keys={['retention', 'retrospective', 'buyOut']}
            title="Retention, retrospective plan and buy-out"
          >
            <RiskSharing base={base} />
          </Rare>
        )}
      </Section>
    </>
  );
}

/** Terms that few quotes have. They open when one is in use, and do not shut under the hand that clears it. */
export function Rare({
  base,
  keys,
  title,
  children,
}: {
  base: Path;
  keys: string[];
  title: string;
  children: ReactNode;
}) {
  const isUsed = useTerms(base).holds(...keys);
  const [wasUsed, setWasUsed] = useState(isUsed);
  if (isUsed && !wasUsed) setWasUsed(true);
  return (
    <details className="rare" open={wasUsed}>
      <summary>{title}</summary>
      <div className="stack">{children}</div>
    </details>
  );
}

function RiskSharing({ base }: { base: Path }) {
  const { at, term } = useTerms(base);
  return (
    <>
      <Section
        title="Retention"
        note="The insured pays its own claims, up to a limit on each claim and a limit for the whole term."
      >
        <div className="fields">
          <TypedField {...term('retention', 'perClaim')} label="Retained on each claim" />
          <TypedField {...term('retention', 'aggregate')} label="Retained in aggregate" />
          <TypedField {...term('retention', 'margin')} label="Margin for uncertainty" />
          <TypedField {...term('retention', 'creditRisk')} label="Credit risk charge" />
          <TypedField {...term('retention', 'indexation', 'rate')} label="Yearly indexation" />
          <TypedField
            path={at('retention', 'indexation', 'years')}
            label="Average years to payment"
            blank="As in the book"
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
      <Section
        title="Buy-out"
        note="The insurer takes over what is still to be paid on claims that the insured retained in past years."
      >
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
