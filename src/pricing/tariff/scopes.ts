// One policy, laid out for a book's steps: itself, its items and their groups, and its past periods and claims.
import { Exact } from '../../actuarial/exact.js';
import { stopsQuote } from '../../book/compile/factor-reader.js';
import type { CompiledFactor } from '../../book/compile/factors.js';
import type { Value } from '../../book/expression/values.js';
import {
  CLAIM,
  forEach,
  isWithin,
  ITEM,
  PAST_ITEM,
  PERIOD,
  POLICY,
  type Level,
} from '../../book/tariff/levels.js';
import type { Fact, Scope } from '../../book/tariff/scope.js';
import { addMonths } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { groupBy } from '../../core/group-by.js';
import { labelKey, quoted } from '../../core/label.js';
import { noteRemarks } from '../exposure/book-totals.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import type { KeptItem } from '../exposure/totals.js';
import type { Notes } from '../notes.js';
import type { PolicyTerms } from '../schema/risk.js';
import { pastRecords, type Facts, type PastRecord } from './past.js';

/** What the step that is running has used, kept for the worksheet. */
export interface Trace {
  part: PolicyPart;
  inputs: Set<string>;
  rows: Set<string>;
}

export class PolicyPart implements Scope {
  readonly values: Value[] = [];
  readonly outer: PolicyPart[];
  weight = Exact.ONE;
  /** Those of each level that lie in it, by the level's index. */
  inner: PolicyPart[][] = [];
  /** For a group, a period or a claim. */
  about: { name: string; path?: string; facts?: Facts } | undefined = undefined;
  record: PastRecord | undefined = undefined;

  /** `item` is the one that it takes its factors from, and `position` is that item's in its list. */
  constructor(
    private readonly policy: PolicyScopes,
    readonly level: Level,
    parent: PolicyPart | undefined,
    readonly item: KeptItem,
    readonly position: number,
  ) {
    // Written out for the usual two, since an array that grows takes far more room.
    this.outer = !parent ? [this] : level === ITEM ? [parent, this] : parent.outer.slice();
    this.outer[level.index] = this;
  }

  get name(): string {
    return (
      this.about?.name ??
      (this.level === POLICY ? 'the policy' : String(this.item.given.id ?? `item ${this.position + 1}`))
    );
  }

  /** Its key in the risk. */
  get path(): string | undefined {
    if (this.level === PAST_ITEM) return `${this.outer[PERIOD.index].path}.items[${this.position}]`;
    return this.level === POLICY ? undefined : (this.about?.path ?? `items[${this.position}]`);
  }

  get matched(): Set<string> | undefined {
    return this.policy.trace?.rows;
  }

  factor({ name, index, definition }: CompiledFactor): Value {
    const { value, remark } = this.item.values[index];
    if (stopsQuote(remark)) {
      const isShared = definition.per === 'policy' || this.level === POLICY || this.about?.path !== undefined;
      const path =
        remark.factor === undefined
          ? this.path
          : `${isShared ? '' : `${this.path}.`}factors.${remark.factor}`;
      throw new InputError({ path, message: remark.message });
    }
    if (remark) noteRemarks([remark], this.policy.notes);
    if (this.policy.trace?.part === this) this.policy.trace.inputs.add(`${name} is ${value}`);
    return typeof value === 'number' ? Exact.of(value) : value;
  }

  fact(name: Fact): Value {
    const value = this.level === POLICY ? this.policy.fact(name) : this.about!.facts![name]!();
    const { trace } = this.policy;
    if (trace?.part.outer[this.level.index] === this) trace.inputs.add(`${name} is ${String(value)}`);
    return value;
  }

  members(level: Level): PolicyPart[] {
    return (this.inner[level.index] ??= this.policy.membersOf(this, level));
  }
}

export class PolicyScopes {
  readonly policy: PolicyPart;
  trace: Trace | undefined = undefined;

  constructor(
    private readonly costed: CostedRisk,
    private readonly terms: PolicyTerms,
    readonly notes: Notes,
  ) {
    const { levels, shared } = costed.basis.compiled.steps!;
    const kept = costed.totals.kept!;
    this.policy = new PolicyPart(
      this,
      POLICY,
      undefined,
      kept.find(({ exposure }) => exposure > 0) ?? kept[0],
      0,
    );
    const items = this.itemsIn(this.policy, ITEM, kept);
    this.policy.inner = [[this.policy], items];
    if (levels.at(-1)!.kind === 'group')
      this.group(
        items,
        levels.filter(({ kind }) => kind === 'group'),
      );
    if (items.length > 1) for (const { factor, level } of shared) checkShared(items, factor, level);
  }

  /** One with no units on cover is in no sum, and sets no highest or lowest. */
  private itemsIn(parent: PolicyPart, level: Level, kept: KeptItem[]): PolicyPart[] {
    const items = [];
    for (let at = 0; at < kept.length; at++) {
      if (kept[at].exposure === 0) continue;
      const item = new PolicyPart(this, level, parent, kept[at], at);
      if (kept[at].exposure !== 1) item.weight = Exact.of(kept[at].exposure);
      items.push(item);
    }
    return items;
  }

  /** Wider groups first, so that each can take its outer ones from its first item. */
  private group(items: PolicyPart[], levels: Level[]): void {
    for (const level of levels.toSorted((a, b) => a.by.length - b.by.length)) {
      const valuesOf = (item: PolicyPart) => level.by.map((factor) => String(item.factor(factor)));
      for (const members of groupBy(items, (item) => valuesOf(item).map(labelKey).join('\n')).values()) {
        const [first] = members;
        const group = new PolicyPart(this, level, first, first.item, first.position);
        group.about = {
          name: valuesOf(first)
            .map((value, at) => `${level.by[at].label} ${value}`)
            .join(', '),
        };
        group.inner[ITEM.index] = members;
        for (const item of members) item.outer[level.index] = group;
        for (const wider of [POLICY, ...levels].filter((each) => each !== level && isWithin(level, each)))
          (first.outer[wider.index].inner[level.index] ??= []).push(group);
      }
    }
  }

  membersOf(owner: PolicyPart, level: Level): PolicyPart[] {
    const { basis, risk } = this.costed;
    const part = (about: PolicyPart['about']) =>
      Object.assign(new PolicyPart(this, level, owner, this.policy.item, 0), { about });
    if (level.kind === 'group') return [];
    if (level === PAST_ITEM) return this.itemsIn(owner, level, owner.record!.items());
    if (level === CLAIM)
      return (
        owner.record?.claims().map(part) ?? owner.members(PERIOD).flatMap((period) => period.members(CLAIM))
      );
    if (!risk?.experience) return [];
    return pastRecords(basis, risk, risk.experience, this.notes).map((record) =>
      Object.assign(part(record), { record }),
    );
  }

  fact(name: Fact): Value {
    const { inception, term, start, end } = this.costed.basis;
    if (name === 'inception') return inception;
    if (name === 'business') return this.terms.business ?? 'new';
    if (name === 'days') return Exact.of(end + 1 - start);
    if (name === 'term') return exactTerm(start, end, term);
    const key = name as 'excess' | 'limit';
    const given = new Set(
      this.policy.members(ITEM).map(({ item }) => item.given.terms?.[key] ?? this.terms[key]),
    );
    const [amount = this.terms[key]] = given;
    if (typeof amount === 'number' && given.size <= 1) return Exact.of(amount);
    throw new InputError({ path: key, message: `The tariff rates on the policy's ${key}. Give one amount.` });
  }
}

/** As whole years and days over the days of a year, so that 73 days are exactly a fifth. */
function exactTerm(start: number, end: number, term: number): Exact {
  const years = Math.floor(term);
  const [from, to] = [addMonths(start, 12 * years), addMonths(start, 12 * years + 12)];
  return Exact.of(years).plus(Exact.of(end + 1 - from).over(Exact.of(to - from)));
}

function checkShared(items: PolicyPart[], { name, index }: CompiledFactor, level: Level): void {
  for (const item of items) {
    const [own, first] = [item, item.outer[level.index]].map((each) => each.item.values[index]);
    if (own === first) continue;
    const [mine, theirs] = [own, first].map(({ value, remark }) =>
      stopsQuote(remark) ? 'blank' : quoted(String(value)),
    );
    if (labelKey(mine) === labelKey(theirs)) continue;
    const where = level === POLICY ? 'the first item' : `the first item of ${item.outer[level.index].name}`;
    throw new InputError({
      path: `${item.path}.factors.${name}`,
      message: `${name} is ${mine} for ${item.name}, and ${theirs} for ${where}. It has one value for ${forEach(level)}, so make them agree.`,
    });
  }
}
