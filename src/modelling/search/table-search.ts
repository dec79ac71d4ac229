// The search for one model's tables: its frequency, its severity or its pure premium.
import type { Factor } from '../../book/schema/rate-book.js';
import { atRows } from '../../statistics/glm/cells.js';
import { termRows } from '../../statistics/glm/terms.js';
import { chainLinks, tableLinks } from '../../statistics/neighbours.js';
import { fitByReml } from '../../statistics/reml/fit.js';
import { bestTables, bestTerms, type Candidate, type Search } from '../../statistics/reml/search.js';
import type { LabelColumn } from '../../tables/table.js';
import { pick, totalsBy } from '../data/model-data.js';
import { leastRestriction } from '../fit/estimate.js';
import { atObservations, observationsOf, type Observations, type PerilRows } from '../fit/observations.js';
import { designGlm } from '../fit/glm-design.js';
import { termKey, type GlmSpec, type TermSpec } from '../model-parts.js';
import { boundsOf, noLimits } from '../shaping/bounds.js';
import { firstRestriction } from '../shaping/select.js';
import { isPenalised, type TermShape } from '../shaping/shape.js';
import { openPenalty, openProblem, roundedStrength, strengthsOf } from '../shaping/strength.js';
import { nearestMonotone, matchingStrengths, type Profile } from './bands.js';
import type { TriedTable } from './result.js';

/** In log marginal likelihood. A factor that is noise gains this about one time in a hundred. */
const LEAST_GAIN = 3;
/** Of all two-way tables together, and of one. */
const MOST_PAIRS = { tables: 8, cells: 1200 };
const MOST_CELLS = 600;

/** A number in few bands, for two-way tables. */
export interface CoarseFactor {
  name: string;
  definition: Factor;
  column: LabelColumn;
}

export interface SearchSetting {
  title: string;
  spec: GlmSpec;
  cap?: number;
  factors: Map<string, Factor>;
  rows: PerilRows;
  /** The factors whose bands are fine, and are to be merged. */
  fine: Set<string>;
  /** The tables that the last book's moves are measured from, by `termKey`. */
  held: Set<string>;
}

export class TableSearch {
  private readonly observations: Observations;
  private readonly stated: TermSpec[];
  private problem: ReturnType<TableSearch['open']>;
  private fit: Search<TermSpec>;

  /** Settles the one-way tables. */
  constructor(private readonly setting: SearchSetting) {
    const { spec, rows, cap, factors } = setting;
    this.observations = observationsOf(spec, rows, cap);
    this.stated = spec.terms.filter((term) => !this.needsCoarseBands(term)).map((term) => this.shaped(term));
    this.problem = this.open(this.stated, factors, rows);
    this.fit = bestTerms(this.problem.data, this.problem.terms);
  }

  private needsCoarseBands({ factors }: TermSpec): boolean {
    return factors.length > 1 && factors.some((name) => this.setting.fine.has(name));
  }

  /** A table with no penalty of its own gets those that suit its factor. */
  private shaped(term: TermSpec): TermSpec {
    const { spec, fine, factors } = this.setting;
    const [name] = term.factors;
    const { kind } = factors.get(name)!;
    const isOpen = spec.isAuto === true || fine.has(name);
    if (term.factors.length > 1 || kind === 'curve' || term.shape.fixed !== undefined || !isOpen) return term;
    const usual: TermShape = kind === 'banded' ? { neighbours: 'auto', smooth: 'auto' } : { shrink: 'auto' };
    // Smoothing alone leaves a line free, and then a table's gain has no meaning.
    const least: TermShape = term.shape.smooth === 'auto' && !term.shape.shrink ? { neighbours: 'auto' } : {};
    return { ...term, shape: { ...(isPenalised(term) ? least : usual), ...term.shape } };
  }

  private open(terms: TermSpec[], factors: Map<string, Factor>, rows: PerilRows) {
    const { title, spec, held } = this.setting;
    const design = designGlm(title, { ...spec, terms }, factors, rows, this.observations);
    const restrictions = design.terms.map((term) =>
      firstRestriction(term, leastRestriction(term), boundsOf(term, noLimits(term.grid.size))),
    );
    const { terms: open, ...problem } = openProblem(design, restrictions);
    const candidates = terms.map((label, at): Candidate<TermSpec> => ({
      ...open[at],
      label,
      leastGain: label.isCandidate && !held.has(termKey(label.factors)) ? LEAST_GAIN : undefined,
    }));
    return { ...problem, terms: candidates };
  }

  /** A two-way table would break an order or a fixed relativity, and a control must stay out of the book. */
  private pairedFactors(): string[] {
    return this.setting.spec.terms
      .filter(({ factors, shape, isControl }) => {
        const isFree = !shape.monotone && shape.fixed === undefined && !isControl;
        return this.setting.spec.isAuto && factors.length === 1 && isFree;
      })
      .map(({ factors }) => factors[0]);
  }

  /** The numbers that its two-way tables may need in coarse bands. */
  coarseNeeds(): string[] {
    const { spec, fine, factors } = this.setting;
    return [
      ...this.pairedFactors().filter((name) => fine.has(name) || factors.get(name)!.kind === 'curve'),
      ...spec.terms
        .flatMap((term) => (this.needsCoarseBands(term) ? term.factors : []))
        .filter((name) => fine.has(name)),
    ];
  }

  /** `coarse` is by the name of the number, on all the rows of the data. */
  addPairs(coarse: Map<string, CoarseFactor>): void {
    const { spec, rows, fine } = this.setting;
    const factors = new Map(this.setting.factors);
    const levels = new Map(rows.levels);
    for (const { name, definition, column } of coarse.values()) {
      factors.set(name, definition);
      levels.set(name, rows.picked ? { ...column, codes: pick(column.codes, rows.picked) } : column);
    }
    const pair = (term: TermSpec, isCoarse: (name: string) => boolean): TermSpec => {
      const names = term.factors.map((name) => (isCoarse(name) ? coarse.get(name)!.name : name));
      const hasOrder = names.some((name) => factors.get(name)!.kind === 'banded');
      const usual: TermShape = { shrink: 'auto', ...(hasOrder && { neighbours: 'auto' }) };
      return { ...term, factors: names, shape: { ...(!isPenalised(term) && usual), ...term.shape } };
    };
    const stated = spec.terms
      .filter((term) => this.needsCoarseBands(term))
      .map((term) => pair(term, (name) => fine.has(name)));
    if (stated.length > 0) {
      // The one-way terms come first as before, so their variables keep their numbers.
      this.problem = this.open([...this.stated, ...stated], factors, { ...rows, levels });
      const { data, terms } = this.problem;
      const joint = fitByReml(
        data,
        [...this.fit.terms, ...terms.slice(this.stated.length)],
        this.fit,
      ) as Search<TermSpec>;
      this.fit.terms.forEach(({ gain }, at) => (joint.terms[at].gain = gain));
      this.fit = { ...joint, rejected: this.fit.rejected };
    }

    const given = new Set(spec.terms.map((term) => termKey(term.factors)));
    const names = this.pairedFactors();
    const tried = names
      .flatMap((one, at) => names.slice(at + 1).map((other) => [one, other]))
      .filter((both) => !given.has(termKey(both)))
      .map((both) => ({ term: both.join(':'), factors: both, shape: {}, shapePath: [spec.kind] }))
      .map((term) => pair(term, (name) => coarse.has(name)))
      .filter((term) => {
        const sizes = term.factors.map((name) => levels.get(name)!.levels.length);
        return Math.min(...sizes) > 1 && sizes[0] * sizes[1] <= MOST_CELLS;
      });
    const sources = new Map([...coarse].map(([source, { name }]) => [name, source]));
    const { terms, rejected } = this.bestOf(tried, factors, levels, sources);
    this.fit = {
      ...this.fit,
      terms: [...this.fit.terms, ...terms],
      rejected: [...this.fit.rejected, ...rejected],
    };
  }

  /** Coarse bands split no cell of the fine ones, so the tables are tried on the cells that there are. */
  private bestOf(
    tables: TermSpec[],
    factors: Map<string, Factor>,
    levels: Map<string, LabelColumn>,
    sources: Map<string, string>,
  ) {
    const { data, perClaim } = this.problem;
    const { firstRows } = data.cells;
    const names = [...new Set(tables.flatMap((table) => table.factors))];
    const variables = names.map((name) => {
      const byRow = atObservations(this.observations, levels.get(name)!.codes);
      return atRows({ codes: byRow, levelCount: levels.get(name)!.levels.length, base: 0 }, firstRows);
    });
    const candidates = tables.map((label): Candidate<TermSpec> => {
      const indexes = label.factors.map((name) => names.indexOf(name));
      const ordered = indexes.filter((index) => factors.get(names[index])!.kind === 'banded');
      const axes = indexes.map((index) => {
        const size = variables[index].levelCount;
        return { size, links: ordered.includes(index) ? chainLinks(size) : [] };
      });
      // The best of many tables gains more by luck than one does.
      const leastGain = this.setting.held.has(termKey(label.factors))
        ? undefined
        : LEAST_GAIN + Math.log(tables.length);
      return {
        ...openPenalty({ ...label, links: tableLinks(axes) }, perClaim),
        variables: indexes,
        ordered,
        label,
        leastGain,
        leastDispersion: this.dispersionOfFactors(label.factors.map((name) => sources.get(name) ?? name)),
      };
    });
    return bestTables({ ...data, cells: { ...data.cells, variables } }, this.fit, candidates, MOST_PAIRS);
  }

  /**
   * The greatest of a two-way table's factors, where there are accounts. The table's own is an average over
   * its cells, and hides that a few large accounts decide the cells that matter.
   */
  private dispersionOfFactors(factors: string[]): number {
    if (!this.problem.data.dispersion.hasClusters) return 0;
    const margins = [...this.fit.terms, ...this.fit.rejected].filter(
      ({ label }) => label.factors.length === 1 && factors.includes(label.factors[0]),
    );
    return Math.max(0, ...margins.map(({ dispersion }) => dispersion));
  }

  /** The one-way table of a factor in fine bands, if it was kept. */
  profileOf(name: string): Profile | undefined {
    const term = this.fit.terms.find(({ label }) => label.factors.length === 1 && label.factors[0] === name);
    if (!term || !this.setting.fine.has(name)) return undefined;
    const { cells } = this.problem.data;
    const { entries, entryCount } = termRows(term, cells.variables, cells.count);
    const scaled = (values: Float64Array) =>
      totalsBy(entries, entryCount, values).map((sum) => sum / term.dispersion);
    const free = {
      effects: Float64Array.from(term.coefficients),
      information: scaled(this.fit.loss.curvature),
      scores: scaled(this.fit.loss.score),
    };
    const { monotone } = term.label.shape;
    if (!monotone) return free;
    const effects = nearestMonotone(free, monotone === 'increasing' ? 1 : -1);
    const scores = free.scores.map(
      (score, band) => score + free.information[band] * (free.effects[band] - effects[band]),
    );
    return { ...free, effects, scores };
  }

  /** The terms that were kept, with their strengths. `merged` has the first fine band of each merged one. */
  terms(merged: Map<string, number[]>): TermSpec[] {
    const { perClaim } = this.problem;
    return this.fit.terms.flatMap(({ label, penalty, dispersion }) => {
      const { shrink, smooth, neighbours, ...rest } = label.shape;
      const strengths = strengthsOf(label, penalty, perClaim);
      const firsts = label.factors.length === 1 ? merged.get(label.factors[0]) : undefined;
      if (firsts?.length === 1) return [];
      if (firsts && neighbours === 'auto' && smooth === 'auto' && !shrink) {
        const matching = matchingStrengths(this.profileOf(label.factors[0])!, firsts);
        for (const key of ['neighbours', 'smooth'] as const)
          strengths[key] = roundedStrength((matching[key] * dispersion) / perClaim);
        if (!strengths.smooth) delete strengths.smooth;
      }
      return { ...label, shape: { ...strengths, ...rest } };
    });
  }

  /** How many times less the one-way tables' evidence is, at most, for each account's rows being alike. */
  get designEffect(): number {
    const terms = [...this.fit.terms, ...this.fit.rejected].filter(({ label }) => label.factors.length === 1);
    return Math.max(...terms.map(({ dispersion }) => dispersion)) / this.problem.data.dispersion.ofRows;
  }

  /** The best first. */
  tried(): TriedTable[] {
    const kept = this.fit.terms.map(({ label, gain, leastGain, freedom }): TriedTable => ({
      term: label.term,
      outcome: leastGain === undefined ? 'stated' : 'kept',
      gain: leastGain === undefined && !isPenalised(label) ? null : gain,
      needed: leastGain ?? null,
      parameters: freedom,
    }));
    const rejected = this.fit.rejected.map(({ label, gain, leastGain }): TriedTable => ({
      term: label.term,
      outcome: 'rejected',
      gain: Math.max(0, gain),
      needed: leastGain!,
      parameters: null,
    }));
    return [kept, rejected].flatMap((tables) => tables.sort((a, b) => (b.gain ?? 0) - (a.gain ?? 0)));
  }
}
