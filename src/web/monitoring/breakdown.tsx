import { dot, ruleX, ruleY } from '@observablehq/plot';
import { rangeInWords } from '../../monitor/exhibits.js';
import type { BookMonitor, MonitoredSegment, Targets } from '../../monitor/result.js';
import { Chart, COLOURS, shortened } from '../charts/chart.js';
import { Select } from '../controls/inputs.js';
import { Section } from '../controls/layout.js';
import { Status } from '../controls/notices.js';
import { Table } from '../controls/table.js';
import { useRoute } from '../shell/route.js';
import { money, percent, quantity } from '../text/format.js';

const MEASURES = {
  claimCount: 'Number of claims',
  attritional: 'Attritional cost',
  largeCount: 'Number of large claims',
  large: 'Large-claim cost',
};
type Measure = keyof typeof MEASURES;

/** A segment with next to nothing expected would stretch the scale until the rest could not be read. */
const FURTHEST = 3;

function RangeChart({
  title,
  segments,
  measure,
}: {
  title: string;
  segments: MonitoredSegment[];
  measure: Measure;
}) {
  const points = segments.flatMap(({ label, isDrifting, [measure]: figures }) => {
    if (!figures?.expected) return [];
    const [ratio, low, high] = [figures.actual, figures.low, figures.high].map(
      (each) => each / figures.expected,
    );
    return [
      {
        label,
        isDrifting,
        ratio,
        shown: Math.max(0, Math.min(ratio, FURTHEST)),
        low,
        high: Math.min(high, FURTHEST),
      },
    ];
  });
  if (points.length === 0) return null;
  return (
    <Chart
      label={`${title}: ${points.map(({ label, ratio }) => `${label} ${percent(ratio)}`).join('; ')}`}
      legend={[
        ['dot', 'Actual ÷ expected'],
        ['pale', '95% range of random variation'],
      ]}
      options={{
        height: 30 + 22 * points.length,
        marginLeft: 150,
        marginTop: 0,
        x: {
          label: null,
          grid: true,
          nice: true,
          ticks: 6,
          tickFormat: (value: number) => percent(value, { whole: true }),
        },
        y: { domain: points.map(({ label }) => label), label: null, tickSize: 0, tickFormat: shortened },
        marks: [
          ruleY(points, { y: 'label', x1: 'low', x2: 'high', stroke: COLOURS.pale, strokeWidth: 10 }),
          ruleX([1], { stroke: COLOURS.faint }),
          dot(points, {
            y: 'label',
            x: 'shown',
            r: 4,
            fill: ({ isDrifting }: { isDrifting: boolean }) => (isDrifting ? COLOURS.rise : COLOURS.main),
          }),
        ],
      }}
    />
  );
}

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
  const measures = (Object.keys(MEASURES) as Measure[]).filter((key) => total[key]);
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
            choices={measures.map((key) => [key, MEASURES[key]] as const)}
            onChange={(key) => setQuery({ measure: key })}
          />
        )}
      </div>
      {measure && (
        <RangeChart
          title={`${MEASURES[measure]}, by ${chosen.label}`}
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
                  label: MEASURES[measure],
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
