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
      <PerClaim base={base} term="excess" note="On each claim." />
      <PerClaim base={base} term="limit" note="The most paid on a claim, after the excess." />
      <Interruption base={base} />
      <Section title="Broker">
        <div className="fields">
          <TypedField {...term('commission')} label="Commission" />
          <TypedField {...term('brokerFee')} label="or a flat fee" />
        </div>
      </Section>
      <Section title="Other terms" note="Those in use are open.">
        {(hasValues(book) || holds('excessShare')) && (
          <Rare base={base} keys={['excessShare']} title="Excess as a share of value">
            <PerClaim
              base={base}
              term="excessShare"
              title="Excess as a share of value"
              note="The excess above is then its minimum."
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
              { path: ['month'], label: 'Instalment month', kind: 'number' },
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
