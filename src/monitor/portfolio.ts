// One book's bound policies, held compactly enough to be added up afresh for every question.
import type { CompiledBook } from '../book/compile/book.js';
import { addMonths } from '../core/calendar.js';
import type { ClaimShape } from './claim-shape.js';
import type { ExpectedCover } from './expected-cover.js';
import { watchedFactors } from './levels.js';

/** What the store knows of a policy without reading its quotes. */
export interface PolicyHead {
  /** The number in its reference. */
  number: number;
  /** The policy that it renews. */
  renews: number | undefined;
  underwriter: string;
  broker: string | null;
  owner: string;
  team: string | null;
  inception: string;
  quoted: number;
  technical: number;
  /** For a renewal, its premium had the rate not changed. */
  asIf: number | null;
}

export interface Dimension {
  key: string;
  label: string;
  isFactor: boolean;
  /** By label, each segment's position among all the book's. */
  segments: Map<string, number>;
  /** Levels that have an order of their own. */
  order: string[];
}

/** The offset of each figure in a cell. From `perils` on, each peril has a count and two costs. */
export const CELL = { from: 0, to: 1, run: 2, unitYears: 3, premium: 4, catastrophe: 5, perils: 6 };

export interface Version {
  compiled: CompiledBook;
  factors: Dimension[];
  /** The segment of each of its perils. */
  perils: number[];
}

export interface WatchedPolicy extends PolicyHead, Pick<ExpectedCover, 'doubt' | 'leftOut'> {
  version: Version;
  /** The segments that contain the whole policy. */
  segments: number[];
  cellCount: number;
  cells: Float32Array;
  /** For each cell, its segment of each of the version's factors. */
  levels: Int32Array;
  shapes: (ClaimShape | null)[][];
  lastDay: number;
  /** For claims-made cover, the last day on which a claim may be made. */
  madeBy: number | undefined;
  madeInTerm: number;
}

export const strideOf = ({ perils }: Version): number => CELL.perils + 3 * perils.length;

const DISCOUNTS: [upTo: number, label: string][] = [
  [-1e-9, 'Loaded'],
  [0.0005, 'No discount'],
  [0.0505, 'Up to 5%'],
  [0.1005, 'Over 5% to 10%'],
  [0.2005, 'Over 10% to 20%'],
  [Infinity, 'Over 20%'],
];

/** The segment that holds every policy. */
export const WHOLE = 0;

export class Portfolio {
  readonly policies = new Map<number, WatchedPolicy>();
  readonly dimensions = new Map<string, Dimension>();
  readonly segments: { dimension?: Dimension; label: string }[] = [{ label: 'Whole book' }];
  readonly #versions = new Map<string, Version>();

  constructor(readonly book: string) {
    this.#dimension('version', 'Book version');
    this.#dimension('peril', 'Peril');
    this.#dimension('underwriter', 'Underwriter');
    this.#dimension('broker', 'Broker');
    this.#dimension(
      'discount',
      'Discount given',
      DISCOUNTS.map(([, label]) => label),
    );
    this.#dimension('month', 'Month of inception');
  }

  /** It replaces what was held for that policy. */
  set(
    head: PolicyHead,
    compiled: CompiledBook,
    { runs, doubt, discount, claimsMade, leftOut }: ExpectedCover,
  ): void {
    const version = this.#version(compiled);
    const all = runs.flatMap(({ cells }, run) => cells.map((cell) => ({ cell, run })));
    const [stride, factorCount] = [strideOf(version), version.factors.length];
    const [cells, levels] = [new Float32Array(all.length * stride), new Int32Array(all.length * factorCount)];
    all.forEach(({ cell, run }, at) => {
      cells.set([cell.from, cell.to, run, cell.unitYears, cell.premium, cell.catastrophe], at * stride);
      cell.claims.forEach(
        (claims, peril) => claims && cells.set(claims, at * stride + CELL.perils + 3 * peril),
      );
      levels.set(
        cell.levels.map((level, factor) => this.#segment(version.factors[factor], level)),
        at * factorCount,
      );
    });
    const labels = {
      version: compiled.book.version,
      underwriter: head.underwriter,
      broker: head.broker ?? 'Not given',
      discount: DISCOUNTS.find(([upTo]) => discount <= upTo)![1],
      month: head.inception.slice(0, 7),
    };
    const lastDay = all.reduce((last, { cell }) => Math.max(last, cell.to), 0);
    this.policies.set(head.number, {
      ...head,
      version,
      segments: [
        WHOLE,
        ...Object.entries(labels).map(([key, label]) => this.#segment(this.dimensions.get(key)!, label)),
      ],
      cellCount: all.length,
      cells,
      levels,
      shapes: runs.map(({ shapes }) => shapes),
      doubt,
      lastDay,
      madeBy: claimsMade && addMonths(lastDay + 1, claimsMade.months) - 1,
      madeInTerm: claimsMade?.inTerm ?? 1,
      leftOut,
    });
  }

  #version(compiled: CompiledBook): Version {
    const known = this.#versions.get(compiled.book.version);
    if (known) return known;
    const version = {
      compiled,
      factors: watchedFactors(compiled).map(({ name, label, levels }) =>
        this.#dimension(`factor:${name}`, label, levels),
      ),
      perils: compiled.perils.map(({ name }) => this.#segment(this.dimensions.get('peril')!, name)),
    };
    this.#versions.set(compiled.book.version, version);
    return version;
  }

  #dimension(key: string, label: string, order: string[] = []): Dimension {
    const dimension = this.dimensions.get(key) ?? {
      key,
      label,
      isFactor: key.startsWith('factor:'),
      segments: new Map(),
      order,
    };
    this.dimensions.set(key, dimension);
    return dimension;
  }

  #segment(dimension: Dimension, label: string): number {
    if (!dimension.segments.has(label))
      dimension.segments.set(label, this.segments.push({ dimension, label }) - 1);
    return dimension.segments.get(label)!;
  }
}

/** The cells that are on cover on a day. A claim that is made after expiry falls on the last. */
export function cellsOn(
  { cells, cellCount, version, lastDay, madeBy }: WatchedPolicy,
  day: number,
): number[] {
  const stride = strideOf(version);
  const sought = madeBy !== undefined && day <= madeBy ? Math.min(day, lastDay) : day;
  const found = [];
  for (let at = 0; at < cellCount; at++)
    if (cells[at * stride + CELL.from] <= sought && sought <= cells[at * stride + CELL.to]) found.push(at);
  return found;
}
