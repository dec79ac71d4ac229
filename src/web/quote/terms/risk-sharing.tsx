import type { Path } from '../../../core/schema/origin.js';
import { Section } from '../../controls/layout.js';
import { textAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { ChoiceField, TypedField } from '../../draft/fields.js';
import { Grid } from '../../grid/grid.js';
import { useTerms } from './use-terms.js';

const PLANS = [
  {
    plan: 'rebate',
    name: 'Low-claims rebate',
    fields: [
      ['lossRatio', 'Highest qualifying loss ratio', 'Attritional claims divided by net premium.'],
      ['rebate', 'Rebate', 'As a percentage of the net premium.'],
    ],
  },
  {
    plan: 'profit-share',
    name: 'Profit share',
    fields: [
      ['share', 'Share of profit', 'Returned to the insured.'],
      ['allowance', "Insurer's allowance", 'As a percentage of the net premium.'],
    ],
  },
  {
    plan: 'minimum-maximum',
    name: 'Minimum and maximum',
    fields: [
      ['minimum', 'Minimum premium', 'As a percentage of the fixed-price premium, such as 70%.'],
      ['maximum', 'Maximum premium', 'As a percentage of the fixed-price premium, such as 130%.'],
      ['conversion', 'Conversion factor', 'Attritional claims are multiplied by this.'],
    ],
  },
];

function Retrospective({ path, blank }: { path: Path; blank: string }) {
  const { draft, set } = useEditor();
  const chosen = PLANS.find(({ plan }) => plan === textAt(draft, [...path, 'plan']));
  return (
    <Section title="Retrospective plan">
      <div className="fields">
        <ChoiceField
          path={[...path, 'plan']}
          label="Plan"
          blank={blank}
          choices={PLANS.map(({ plan, name }) => [plan, name] as const)}
          onChange={(plan) => set(path, plan ? { plan } : undefined)}
        />
        {chosen?.fields.map(([key, label, hint]) => (
          <TypedField key={key} path={[...path, key]} label={label} hint={hint} />
        ))}
      </div>
    </Section>
  );
}

export function RiskSharing({ base }: { base: Path }) {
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
