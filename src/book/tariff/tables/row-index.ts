// Finds a table's row: through a map for each column of names, then by trying the ranges and patterns in turn.
import { InputError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import { plain, type PlainValue, type Value } from '../../expression/values.js';
import {
  ANY,
  covers,
  crosses,
  MOST_CACHED,
  passes,
  type NamedKey,
  type Test,
  type TestedKey,
} from './keys.js';

interface Entry<Found> {
  order: number;
  cells: string[];
  tests: Test[];
  found: Found;
}

interface Branch<Found> {
  byName?: Map<string, Branch<Found>>;
  any?: Branch<Found>;
  entries?: Entry<Found>[];
}

/** The rows that were found before, by the value of each key in turn. */
interface Known<Found> {
  found: Found | undefined;
  next: Map<PlainValue, Known<Found>> | undefined;
}

export class RowIndex<Found> {
  private readonly root: Branch<Found> = {};
  private readonly named: NamedKey[];
  private readonly columns: number[];
  private readonly known: Known<Found> = { found: undefined, next: undefined };
  private knownCount = 0;
  private count = 0;

  constructor(
    named: NamedKey[],
    private readonly tested: TestedKey[],
  ) {
    this.named = named.toSorted((a, b) => Number(b.prefersLonger) - Number(a.prefersLonger));
    this.columns = [...named, ...tested].map(({ column }) => column);
  }

  /** Refuses a row that an earlier one completely hides or partly overlaps. */
  add(cells: string[], found: Found): void {
    const names = this.named.map(({ column, nameOf }) =>
      cells[column] === ANY ? undefined : nameOf(cells[column]),
    );
    const tests = this.tested.map(({ column, testOf }) => testOf(cells[column]));
    const earlier = this.covering(this.root, 0, names, tests);
    if (earlier) {
      throw new InputError(
        `The earlier row for ${earlier.cells.join(', ')} matches everything that this row does, so this row can never match. Remove it, or move it up.`,
      );
    }
    let branch = this.root;
    for (const name of names) {
      const next: Branch<Found> = (name === undefined ? branch.any : branch.byName?.get(name)) ?? {};
      if (name === undefined) branch.any = next;
      else (branch.byName ??= new Map()).set(name, next);
      branch = next;
    }
    const entries = (branch.entries ??= []);
    const rival = entries.find((entry) => this.clash(entry.tests, tests));
    if (rival) {
      throw new InputError(
        `This row overlaps the one for ${rival.cells.join(', ')}. Make clear which row has the shared values, as in "0 to 100" and "over 100 to 200".`,
      );
    }
    if (entries.length >= LIMITS.tariffRanges) {
      throw new InputError(
        `Over ${LIMITS.tariffRanges} rows differ only in their ranges or patterns, which is the limit. Match by prefix, or add a key.`,
      );
    }
    entries.push({ order: this.count++, cells, tests, found });
  }

  /** They cross in one column, and are alike in the others. */
  private clash(first: Test[], second: Test[]): boolean {
    if (!first.some((test, at) => crosses(test, second[at]))) return false;
    return first.filter((test, at) => !covers(test, second[at]) || !covers(second[at], test)).length === 1;
  }

  private covering(
    branch: Branch<Found> | undefined,
    depth: number,
    names: (string | undefined)[],
    tests: Test[],
  ): Entry<Found> | undefined {
    if (!branch) return undefined;
    if (depth === names.length)
      return branch.entries?.find((entry) => entry.tests.every((test, at) => covers(test, tests[at])));
    const name = names[depth];
    const own = this.covering(
      name === undefined ? branch.any : branch.byName?.get(name),
      depth + 1,
      names,
      tests,
    );
    if (own || name === undefined || this.named[depth].prefersLonger) return own;
    return this.covering(branch.any, depth + 1, names, tests);
  }

  find(keys: Value[]): Found | undefined {
    let known = this.known;
    for (const column of this.columns) {
      const key = plain(keys[column]);
      let next = known.next?.get(key);
      if (!next) {
        if (this.knownCount >= MOST_CACHED) return this.findAfresh(keys);
        this.knownCount++;
        (known.next ??= new Map()).set(key, (next = { found: undefined, next: undefined }));
      }
      known = next;
    }
    return (known.found ??= this.findAfresh(keys));
  }

  private findAfresh(keys: Value[]): Found | undefined {
    const subjects =
      this.tested.length === 0 ? NONE : this.tested.map(({ column, subjectOf }) => subjectOf(keys[column]));
    return this.search(this.root, 0, keys, subjects)?.found;
  }

  private search(
    branch: Branch<Found> | undefined,
    depth: number,
    keys: Value[],
    subjects: (number | string)[],
  ): Entry<Found> | undefined {
    if (!branch) return undefined;
    if (depth === this.named.length) {
      const entries = branch.entries ?? [];
      if (subjects === NONE) return entries[0];
      return entries.find(({ tests }) => tests.every((test, at) => passes(test, subjects[at])));
    }
    const { column, namesFor, prefersLonger } = this.named[depth];
    let own: Entry<Found> | undefined;
    for (const name of namesFor(keys[column])) {
      own = this.search(branch.byName?.get(name), depth + 1, keys, subjects);
      if (own) break;
    }
    if (own && prefersLonger) return own;
    const any = this.search(branch.any, depth + 1, keys, subjects);
    return any && (!own || any.order < own.order) ? any : own;
  }
}

const NONE: never[] = [];
