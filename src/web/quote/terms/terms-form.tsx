import { useState, type ReactNode } from 'react';
import type { Path } from '../../../core/schema/origin.js';
import { Section } from '../../controls/layout.js';
import { useEditor } from '../../draft/editor.js';
import { TypedField } from '../../draft/fields.js';
import { Grid } from '../../grid/grid.js';
import { hasCostModel, hasValues } from './applicable.js';
import { AdjustablePremium, AggregateAndBasis, Interruption, Participation } from './market-terms.js';
import { PerClaim } from './per-claim.js';
import { RiskSharing } from './risk-sharing.js';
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
          <OptionalTerms base={base} keys={['excessShare']} title="Excess as a share of value">
            <PerClaim
              base={base}
              term="excessShare"
              title="Excess as a share of value"
              note="If you also enter an excess above, the larger of the two applies."
            />
          </OptionalTerms>
        )}
        {(hasCostModel(book) || holds('aggregateLimit', 'claimsMade')) && (
          <OptionalTerms
            base={base}
            keys={['aggregateLimit', 'claimsMade']}
            title="Aggregate limit and claims-made basis"
          >
            <AggregateAndBasis base={base} />
          </OptionalTerms>
        )}
        <OptionalTerms base={base} keys={['share', 'facultative']} title="Co-insurance and reinsurance">
          <Participation base={base} />
        </OptionalTerms>
        <OptionalTerms base={base} keys={['adjustable', 'instalments']} title="Deposit and instalments">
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
        </OptionalTerms>
        {(hasCostModel(book) || holds('retention', 'retrospective', 'buyOut')) && (
          <OptionalTerms
            base={base}
            keys={['retention', 'retrospective', 'buyOut']}
            title="Retention, retrospective plan and buy-out"
          >
            <RiskSharing base={base} />
          </OptionalTerms>
        )}
      </Section>
    </>
  );
}

/** Terms that few quotes have. They open when one is in use, and stay open if the user then clears it. */
export function OptionalTerms({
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
