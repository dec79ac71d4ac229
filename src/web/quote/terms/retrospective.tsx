import type { Path } from '../../../core/schema/origin.js';
import { Section } from '../../controls/layout.js';
import { textAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { ChoiceField, TypedField } from '../../draft/fields.js';

const PLANS = [
  {
    plan: 'rebate',
    name: 'Low-claims rebate',
    fields: [
      ['lossRatio', 'Due at a loss ratio up to', 'Attritional claims over net premium.'],
      ['rebate', 'Rebate', 'Of the net premium.'],
    ],
  },
  {
    plan: 'profit-share',
    name: 'Profit share',
    fields: [
      ['share', 'Share of profit', 'Returned to the insured.'],
      ['allowance', "Insurer's allowance", 'Of the net premium.'],
    ],
  },
  {
    plan: 'minimum-maximum',
    name: 'Minimum and maximum',
    fields: [
      ['minimum', 'Minimum premium', 'Of the fixed price, such as 70%.'],
      ['maximum', 'Maximum premium', 'Of the fixed price, such as 130%.'],
      ['conversion', 'Conversion factor', 'Premium for each unit of claims.'],
    ],
  },
];

export function Retrospective({ path, blank }: { path: Path; blank: string }) {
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
