import { Section } from '../../controls/layout.js';
import { useEditor } from '../../draft/editor.js';
import type { Column } from '../../grid/columns.js';
import { Grid } from '../../grid/grid.js';
import type { Pricing } from '../use-pricing.js';
import { Options } from './options.js';
import { Target } from './target.js';

const CHANGE: Column = { path: ['change'], label: 'Change', kind: 'percent' };
const REASON: Column = { path: ['reason'], label: 'Reason', kind: 'text', span: 4 };

export function NegotiateTab({ pricing }: { pricing: Pricing }) {
  const { book, readOnly } = useEditor();
  return (
    <>
      {!readOnly && <Target pricing={pricing} />}
      <Options pricing={pricing} />
      <Section title="Risk adjustments" note="What a survey finds moves the expected claims. −10 is 10% off.">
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
      <Section title="Commercial adjustments" note="These move only the quoted premium, and so its adequacy.">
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
