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
