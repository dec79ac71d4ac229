import { MEASURE_LABELS, rangeInWords } from '../../monitor/exhibits.js';
import type { BookMonitor, MonitoredSegment, Targets } from '../../monitor/result.js';
import { Select } from '../controls/inputs.js';
import { Section } from '../controls/layout.js';
import { Status } from '../controls/notices.js';
import { Table } from '../controls/table.js';
import { useRoute } from '../shell/route.js';
import { money, percent, quantity } from '../text/format.js';
import { RangeChart, type Measure } from './range-chart.js';

export function Breakdown({
  monitored: { breakdowns, findings, total, currency },
  targets,
}: {
  monitored: BookMonitor;
  targets: Targets;
}) {
  const { query, setQuery } = useRoute();
  const first = findings.find(({ by }) => by);
  const chosen = breakdowns.find(({ by }) => by === (query.by ?? first?.by)) ?? breakdowns.at(0);
  if (!chosen) return null;
  const measures = (Object.keys(MEASURE_LABELS) as Measure[]).filter((key) => total[key]);
  const measure = measures.find((key) => key === (query.measure ?? first?.kind)) ?? measures.at(0);
  const whole = (value?: number) => money(value, currency, { whole: true });
  const figure = (value?: number) => (measure?.endsWith('Count') ? quantity(value, 1) : whole(value));
  const isOfPolicies = chosen.by !== 'peril';
  const against = (value: number | null, target: number, signed = false) => (
    <span className={value !== null && value < target - 0.005 ? 'fault' : undefined}>
      {percent(value, { signed })}
    </span>
  );
  return (
    <Section title="Actual and expected by segment">
      <div className="filters">
        <Select
          label="Segment by"
          value={chosen.by}
          choices={breakdowns.map(({ by, label }) => [by, label] as const)}
          onChange={(by) => setQuery({ by })}
        />
        {measure && (
          <Select
            label="Measure"
            value={measure}
            choices={measures.map((key) => [key, MEASURE_LABELS[key]] as const)}
            onChange={(key) => setQuery({ measure: key })}
          />
        )}
      </div>
      {measure && (
        <RangeChart
          title={`${MEASURE_LABELS[measure]}, by ${chosen.label}`}
          segments={chosen.segments}
          measure={measure}
        />
      )}
      <Table<MonitoredSegment>
        label={`By ${chosen.label}`}
        rows={chosen.segments}
        totals={[total]}
        columns={[
          {
            label: chosen.label,
            kind: 'prose',
            cell: ({ label, isDrifting }) => (
              <>
                {label} {isDrifting && <Status of="drifting" />}
              </>
            ),
          },
          { label: 'Policies', kind: 'figure', cell: ({ policies }) => quantity(policies) },
          isOfPolicies && {
            label: 'Earned premium',
            kind: 'figure',
            cell: ({ earnedPremium }) => whole(earnedPremium),
          },
          { label: 'Incurred', kind: 'figure', cell: ({ actual }) => whole(actual) },
          ...(measure
            ? ([
                {
                  label: MEASURE_LABELS[measure],
                  kind: 'figure',
                  cell: (each: MonitoredSegment) => figure(each[measure]?.actual),
                },
                {
                  label: 'Expected',
                  kind: 'figure',
                  cell: (each: MonitoredSegment) => figure(each[measure]?.expected),
                },
                {
                  label: 'Actual ÷ expected',
                  kind: 'figure',
                  cell: ({ [measure]: figures }: MonitoredSegment) =>
                    percent(figures?.expected ? figures.actual / figures.expected : null, { whole: true }),
                },
                {
                  label: '95% range',
                  kind: 'figure',
                  cell: (each: MonitoredSegment) => rangeInWords(each[measure]),
                },
              ] as const)
            : []),
          isOfPolicies &&
            total.adequacy !== null && {
              label: 'Adequacy',
              kind: 'figure',
              cell: ({ adequacy }) => against(adequacy, targets.adequacy),
            },
          isOfPolicies &&
            total.rateChange !== null && {
              label: 'Rate change',
              kind: 'figure',
              cell: ({ rateChange }) => against(rateChange, targets.rateChange, true),
            },
        ]}
      />
      {[
        ...chosen.notes,
        ...(measure
          ? [
              'If the rates are right, actual ÷ expected falls within the 95% range 19 times in 20. About one segment in twenty is therefore outside it by chance, so a segment is marked as drifting only on stronger evidence.',
            ]
          : []),
      ].map((note) => (
        <p key={note} className="note">
          {note}
        </p>
      ))}
    </Section>
  );
}
