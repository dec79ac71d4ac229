import type { DataSummary } from '../../modelling/explore/one-ways.js';
import { Section } from '../controls/layout.js';
import { quantity } from '../text/format.js';
import { ModelField } from './model-field.js';
import type { ModelEditing } from './model-text.js';
import { modelsIn } from './terms.js';

const LOADINGS = [
  ['claimsHandling', 'Claims handling, %', 'percent', 'As a percentage of claims.'],
  ['perPolicy', 'Cost per policy', 'amount', undefined],
  ['expenses', 'Expenses, %', 'percent', 'As a percentage of the premium net of commission.'],
  ['profit', 'Profit, %', 'percent', 'As a percentage of the premium net of commission.'],
  ['commission', 'Commission, %', 'percent', 'As a percentage of the gross premium.'],
  ['minimumPremium', 'Minimum premium', 'amount', undefined],
  ['tax', 'Premium tax, %', 'percent', undefined],
] as const;

export function SettingsTab({ summary, ...editing }: ModelEditing & { summary?: DataSummary }) {
  const costs = modelsIn(editing.model).find((kind) => kind !== 'frequency');
  const sizes = summary?.claimSizes;
  return (
    <>
      <Section title="Loadings">
        <div className="fields">
          {LOADINGS.map(([key, label, format, hint]) => (
            <ModelField
              key={key}
              label={label}
              path={['pricing', key]}
              format={format}
              hint={hint}
              {...editing}
            />
          ))}
        </div>
      </Section>
      {costs && (
        <Section
          title="Large claims"
          note={
            sizes &&
            `The median claim is ${quantity(sizes.median, 0)}, one in a hundred is over ${quantity(sizes.oneInHundred, 0)}, and the largest is ${quantity(sizes.largest, 0)}.`
          }
        >
          <div className="fields">
            <ModelField
              label="Cap on each claim"
              path={[costs, 'cap']}
              format="amount"
              placeholder="None"
              hint="The cap stops a few large claims from distorting the relativities. The cost above it is added back as a large-claim load."
              wide
              {...editing}
            />
          </div>
        </Section>
      )}
      <Section title="The book">
        <div className="fields">
          <ModelField label="Name" path={['name']} format="text" {...editing} />
          <ModelField label="Currency" path={['currency']} format="text" {...editing} />
          <ModelField
            label="Unit of exposure"
            path={['exposureUnit']}
            format="text"
            placeholder="e.g. vehicles"
            wide
            {...editing}
          />
          <ModelField label="Description" path={['description']} format="text" wide {...editing} />
        </div>
      </Section>
      <p className="note">
        Development, trend, excesses, referral rules and gates are set on the Model file tab.
      </p>
    </>
  );
}
