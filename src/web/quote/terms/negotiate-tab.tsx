import type { Outcomes } from '../../../pricing/schema/quote.js';
import { Check } from '../../controls/inputs.js';
import { Facts, Section } from '../../controls/layout.js';
import { useEditor } from '../../draft/editor.js';
import { TypedField } from '../../draft/fields.js';
import type { Column } from '../../grid/columns.js';
import { Grid } from '../../grid/grid.js';
import { money, percent } from '../../text/format.js';
import type { Pricing } from '../use-pricing.js';
import { hasCostModel } from './applicable.js';
import { Options } from './options.js';
import { Target } from './target.js';
import { useTerms } from './use-terms.js';

const CHANGE: Column = { path: ['change'], label: 'Change, %', kind: 'percent' };
const REASON: Column = { path: ['reason'], label: 'Reason', kind: 'text', span: 4 };

export function NegotiateTab({ pricing }: { pricing: Pricing }) {
  const { book, draft, set, readOnly } = useEditor();
  const { holds } = useTerms([]);
  return (
    <>
      {!readOnly && <Target pricing={pricing} />}
      <Options pricing={pricing} />
      {(book.pricing?.renewalCap || holds('expiringPremium')) && (
        <Section
          title="Renewal cap"
          note="The rate book limits how far a renewal premium can move from this figure."
        >
          <div className="fields">
            <TypedField path={['expiringPremium']} label="Premium on the expiring terms" blank="None" />
          </div>
        </Section>
      )}
      {(hasCostModel(book) || holds('outcomes')) && (
        <Section
          title="Range of outcomes"
          actions={
            <Check
              label="Show the range of outcomes"
              checked={draft.outcomes === 'true'}
              disabled={readOnly}
              onChange={(isShown) => set(['outcomes'], isShown ? 'true' : undefined)}
            />
          }
        >
          {pricing.current?.outcomes && (
            <OutcomeFigures outcomes={pricing.current.outcomes} currency={book.currency} />
          )}
        </Section>
      )}
      {(hasCostModel(book) || holds('riskAdjustments')) && (
        <Section
          title="Risk adjustments"
          note="These change the expected claims, for example after a survey. For a 10% credit, enter −10."
        >
          <Grid
            label="Risk adjustments"
            path={['riskAdjustments']}
            height={6}
            columns={[
              CHANGE,
              {
                path: ['peril'],
                label: 'Peril',
                kind: 'text',
                choices: Object.keys(book.perils),
                blank: 'All',
                span: 2,
              },
              REASON,
            ]}
          />
        </Section>
      )}
      <Section
        title="Commercial adjustments"
        note="Discounts and loads for commercial reasons. They change only the quoted premium."
      >
        <Grid
          label="Commercial adjustments"
          path={['commercialAdjustments']}
          height={6}
          columns={[
            CHANGE,
            { path: ['amount'], label: 'or amount', kind: 'number' },
            { path: ['target'], label: 'or target', kind: 'number' },
            REASON,
          ]}
        />
      </Section>
    </>
  );
}

function OutcomeFigures({ outcomes, currency }: { outcomes: Outcomes; currency: string }) {
  const whole = (value: number) => money(value, currency, { whole: true });
  return (
    <>
      <Facts
        as="tiles"
        facts={[
          ['Chance of a claim', percent(outcomes.chanceOfClaim)],
          ['Chance of making a loss', percent(outcomes.chanceOfLoss)],
          ['Break-even claims cost', whole(outcomes.breakEven)],
          ['Claims, 1 year in 10', whole(outcomes.oneIn10)],
          ['Claims, 1 year in 200', whole(outcomes.oneIn200)],
        ]}
      />
      <p className="note">
        These figures are before reinsurance. Claims are assumed to be independent, so one event that strikes
        several locations is not allowed for.
      </p>
    </>
  );
}
