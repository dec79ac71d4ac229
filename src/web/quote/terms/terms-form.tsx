import { pathText, type Path } from '../../../tables/origin.js';
import { Check } from '../../controls/inputs.js';
import { Section } from '../../controls/layout.js';
import { isGroup, textAt, valueAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { ChoiceField, TypedField } from '../../draft/fields.js';
import { Grid } from '../../grid/grid.js';
import { inWords, statedPercent } from '../../text/format.js';

/** Every term of the quote itself, or of the option at `base`. */
export function TermsForm({ base }: { base: Path }) {
  const { book } = useEditor();
  const at = (...keys: string[]) => [...base, ...keys];
  const otherwise = (blank: string) => (base.length > 0 ? 'As quoted' : blank);
  return (
    <>
      <PerClaim path={at('excess')} title="Excess" note="On each claim." blank={otherwise("The book's")} />
      <PerClaim
        path={at('limit')}
        title="Limit"
        note="The most paid on a claim, after the excess."
        blank={otherwise("The book's")}
      />
      <Section title="Broker and payment">
        <div className="fields">
          <TypedField
            path={at('commission')}
            label="Commission"
            blank={otherwise(statedPercent(book.pricing?.commission ?? 0))}
          />
          <TypedField path={at('brokerFee')} label="or a flat fee" blank={otherwise('None')} />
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
      <Section
        title="Retention"
        note="The insured keeps each claim up to one amount, and the total up to the other."
      >
        <div className="fields">
          <TypedField
            path={at('retention', 'perClaim')}
            label="Retained on each claim"
            blank={otherwise('None')}
          />
          <TypedField
            path={at('retention', 'aggregate')}
            label="Retained in aggregate"
            blank={otherwise('None')}
          />
          <TypedField path={at('retention', 'margin')} label="Margin for uncertainty" />
          <TypedField path={at('retention', 'creditRisk')} label="Credit risk charge" />
          <TypedField path={at('retention', 'indexation', 'rate')} label="Yearly indexation" />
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
      <Retrospective path={at('retrospective')} blank={otherwise('None')} />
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

function PerClaim({ path, title, note, blank }: { path: Path; title: string; note: string; blank: string }) {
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
              blank={blank}
            />
          ))
        ) : (
          <TypedField path={path} label={title} bare blank={blank} />
        )}
      </div>
      {isGroup(value) && fault && <p className="fault">{fault}</p>}
    </Section>
  );
}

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
