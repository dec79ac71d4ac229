import { useState } from 'react';
import { counted } from '../../core/format.js';
import { listed } from '../../core/label.js';
import type { BoundImpact } from '../../modelling/comparison/bound-business.js';
import type { Impact } from '../../modelling/comparison/result.js';
import type { Review } from '../../server/api/adjustments.js';
import { Select } from '../controls/inputs.js';
import { Facts } from '../controls/layout.js';
import { Empty, Warnings } from '../controls/notices.js';
import { Table } from '../controls/table.js';
import { date, money, percent, quantity } from '../text/format.js';

const policies = (count: number) => counted(count, 'policy', 'policies');

function whose({ teams }: Review['business']): string {
  if (teams === null) return '';
  return teams.length === 0
    ? " You are in no team, so no team's policies are counted."
    : ` Only the policies of ${listed(teams)} are counted.`;
}

/** What a version does to the premiums of the policies in force. */
export function BusinessImpact({ business, impact }: { business: Review['business']; impact: BoundImpact }) {
  const { on, inForce, sampled } = business;
  if (inForce === 0) {
    return (
      <Empty title={`No policy on this book is in force on ${date(on)}`}>
        Try another date, or go to Modelling and measure the impact on a policy file.{whose(business)}
      </Empty>
    );
  }
  const { change, payable, standardError, currency } = impact;
  const [overall, withTax] = [change, payable.change].map((each) => percent(each, { signed: true }));
  return (
    <>
      <Facts
        as="tiles"
        facts={[
          ['Overall change', overall],
          [
            sampled < inForce ? 'Premium before (sample)' : 'Premium before',
            money(impact.oldPremium, currency, { whole: true }),
          ],
          ['Premium after', money(impact.newPremium, currency, { whole: true })],
          ['Policies paying more', quantity(impact.rises)],
          ['Policies paying less', quantity(impact.falls)],
          withTax !== overall && ['Change with taxes and fees', withTax],
        ]}
      />
      {sampled < inForce && (
        <p className="notice caution">
          This is a random sample of {quantity(sampled)} of the {policies(inForce)} in force, and all the
          amounts and counts are for the sample only. It may miss a class that has few policies.
          {standardError !== null &&
            ` The overall change has a standard error of ${quantity(100 * standardError)} percentage points.`}
        </p>
      )}
      <p className="note">
        This covers {policies(impact.policies)} in force on {date(on)}. Each is priced on both versions for
        its own term, including its mid-term changes and discount. Premiums are our share, before tax.
        {whose(business)}
      </p>
      <Warnings warnings={impact.warnings} />
      {impact.rises + impact.falls > 0 && <WhoPays impact={impact} />}
    </>
  );
}

type Row = Omit<Impact, 'policies'> & { label: string; policies?: number };

function WhoPays({ impact: { segments, bands, movers, currency } }: { impact: BoundImpact }) {
  const [chosen, setChosen] = useState('');
  const byPolicy = (rows: typeof movers.up) =>
    rows.map(({ policy, ...rest }) => ({ label: policy, ...rest }));
  const views: { title: string; heading: string; rows: Row[] }[] = [
    ...segments.map(({ factor, levels }) => ({ title: `By ${factor}`, heading: factor, rows: levels })),
    {
      title: 'By size of change',
      heading: 'Size of change',
      rows: bands.filter((band) => band.policies > 0),
    },
    { title: 'The largest rises', heading: 'Policy', rows: byPolicy(movers.up) },
    { title: 'The largest falls', heading: 'Policy', rows: byPolicy(movers.down) },
  ].filter(({ rows }) => rows.length > 0);
  const { title, heading, rows } = views.find((view) => view.title === chosen) ?? views[0];
  const whole = (amount: number) => money(amount, currency, { whole: true });
  return (
    <>
      <div className="filters">
        <Select
          label="Who pays more"
          wide
          choices={views.map((view) => view.title)}
          value={title}
          onChange={setChosen}
        />
      </div>
      <Table<Row>
        label={title}
        rows={rows}
        columns={[
          { label: heading, kind: 'prose', cell: ({ label }) => label },
          rows[0].policies !== undefined && {
            label: 'Policies',
            kind: 'figure',
            cell: (row) => quantity(row.policies),
          },
          { label: 'Before', kind: 'figure', cell: ({ oldPremium }) => whole(oldPremium) },
          { label: 'After', kind: 'figure', cell: ({ newPremium }) => whole(newPremium) },
          { label: 'Change', kind: 'figure', cell: ({ change }) => percent(change, { signed: true }) },
        ]}
      />
      {segments.some(({ levels }) => levels === rows) && (
        <p className="note">
          A policy whose items are in several levels is counted under the level with the most exposure.
        </p>
      )}
    </>
  );
}
