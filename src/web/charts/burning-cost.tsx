import { barY, ruleY } from '@observablehq/plot';
import type { BurningCostYear, ExperienceRating } from '../../pricing/schema/quote.js';
import { date, money } from '../text/format.js';
import { Chart, COLOURS } from './chart.js';

/** 2024 or 2024/25, or the start date where two periods would share a name. */
export function yearLabels(years: Pick<BurningCostYear, 'start' | 'end'>[]): string[] {
  const labels = years.map(({ start, end }) =>
    start.slice(0, 4) === end.slice(0, 4) ? start.slice(0, 4) : `${start.slice(0, 4)}/${end.slice(2, 4)}`,
  );
  return new Set(labels).size === labels.length ? labels : years.map(({ start }) => date(start));
}

export function BurningCostChart({ rating, currency }: { rating: ExperienceRating; currency: string }) {
  const { years, book, blend } = rating;
  const labels = yearLabels(years);
  const whole = (value: number) => money(value, currency, { whole: true });
  const x = (_: BurningCostYear, at: number) => labels[at];
  const title = (year: BurningCostYear, at: number) =>
    `${labels[at]}: ${whole(year.scaled)}, and ${whole(year.scaledTopSliced)} above the attritional limit`;
  return (
    <Chart
      label={`Burning cost against the book's ${whole(book)}. ${years.map(title).join('; ')}`}
      legend={[
        ['solid', 'Burning cost'],
        ['pale', 'Above the attritional limit'],
        ['dashed', 'At book rates'],
        ['line', 'Blend'],
      ]}
      options={{
        height: 170,
        marginLeft: 76,
        marginTop: 10,
        marginBottom: 24,
        x: {
          type: 'band',
          domain: labels,
          label: null,
          padding: 0.4,
          tickSize: 0,
          ticks: labels.filter((_, at) => at % Math.ceil(labels.length / 7) === 0),
        },
        y: { grid: true, label: null, ticks: 4, tickFormat: whole, tickSize: 0, nice: true },
        marks: [
          barY(years, { x, y: 'scaled', fill: COLOURS.middle, title }),
          barY(years, {
            x,
            y1: 'scaled',
            y2: (year: BurningCostYear) => year.scaled + year.scaledTopSliced,
            fill: COLOURS.pale,
            title,
          }),
          ruleY([0], { stroke: COLOURS.faint }),
          ruleY([blend], { stroke: COLOURS.rise, strokeWidth: 2 }),
          ruleY([book], { stroke: COLOURS.ink, strokeDasharray: '5 3', strokeWidth: 1.5 }),
        ],
      }}
    />
  );
}
