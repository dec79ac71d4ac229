import { roundNumbers } from '../../statistics/round-numbers.js';

export interface Axis {
  label?: string;
  log?: boolean;
  percent?: boolean;
  /** A value that the axis must reach, such as zero. */
  include?: number;
  /** Marks only whole numbers. */
  whole?: boolean;
}

export interface Scale {
  /** A value's place in the drawing. One beyond the axis is put at its end. */
  at(value: number): number;
  ticks: { at: number; label: string }[];
}

const TICKS = 5;

export const canShow = (axis: Axis, value: number | null | undefined): value is number =>
  Number.isFinite(value) && !(axis.log && value! <= 0);

/** Tenths of a pixel are as fine as any screen or printer needs. */
export const tidy = (position: number): number => Math.round(position * 10) / 10;

/** An axis drawn from `start` to `end` that takes in all the `values`. */
export function numberScale(axis: Axis, values: number[], start: number, end: number): Scale {
  const shown = [...values, axis.include].filter((value) => canShow(axis, value));
  const [least, most] = shown.length > 0 ? [Math.min(...shown), Math.max(...shown)] : [1, 1];
  const { low, high, marks } = axis.log ? logSpan(least, most) : linearSpan(least, most, axis.whole);
  const place = axis.log ? Math.log : Number;
  const at = (value: number) => {
    const share = (place(Math.min(high, Math.max(low, value))) - place(low)) / (place(high) - place(low));
    return tidy(start + share * (end - start));
  };
  const largest = Math.max(-low, high);
  return { at, ticks: marks.map((mark) => ({ at: at(mark), label: shortFigure(mark, axis, largest) })) };
}

function linearSpan(least: number, most: number, whole = false) {
  const flat = most - least <= 1e-6 * Math.abs(most);
  const rough = Math.max(whole ? 1 : 0, (flat ? Math.abs(most) || 0.05 : most - least) / TICKS);
  const [step] = roundNumbers(rough * 0.8, rough * 3, [1, 2, 5]);
  const first = Math.floor(least / step + 1e-9) - Number(flat);
  const last = Math.ceil(most / step - 1e-9) + Number(flat);
  const marks = Array.from({ length: last - first + 1 }, (_, tick) => (first + tick) * step);
  return { low: first * step, high: last * step, marks };
}

function logSpan(least: number, most: number) {
  const margin = Math.max(1.01, (most / least) ** 0.04);
  const [low, high] = [least / margin, most * margin];
  if (high / low < 3) {
    return { low, high, marks: linearSpan(low, high).marks.filter((mark) => mark >= low && mark <= high) };
  }
  const choices = [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]].map((steps) =>
    roundNumbers(low, high, steps),
  );
  const marks = choices.find(({ length }) => length <= TICKS + 3) ?? choices[3];
  return { low, high, marks: marks.filter((_, tick) => tick % Math.ceil(marks.length / (TICKS + 3)) === 0) };
}

const UNITS = [
  [1e9, 'bn'],
  [1e6, 'm'],
  [1e3, 'k'],
] as const;

/** Thousands are shortened only where the axis passes 10,000, so that a year is left alone. */
export function shortFigure(value: number, { percent }: Axis, largest = Math.abs(value)): string {
  const [unit, suffix] = percent
    ? [0.01, '%']
    : (UNITS.find(([size]) => Math.abs(value) >= size && largest >= 1e4) ?? [1, '']);
  return `${Number((value / unit).toPrecision(9))}${suffix}`.replace(/^-/, '−');
}
