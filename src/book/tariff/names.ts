// What each name in a step means, and whether a step at that level can read it.
import { Exact } from '../../actuarial/exact.js';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { suggestion } from '../../core/nearest.js';
import { named } from '../../core/records.js';
import type { CompiledFactor, CompiledFactors } from '../compile/factors.js';
import { compile, type Vocabulary } from '../expression/compiler.js';
import { namesIn, type Call, type Syntax } from '../expression/syntax.js';
import type { Evaluator } from '../expression/values.js';
import { aggregateIn, AGGREGATES } from './aggregates.js';
import {
  CLAIM,
  forEach,
  isWithin,
  ITEM,
  levelName,
  PAST_ITEM,
  PERIOD,
  POLICY,
  type Level,
  type Levels,
} from './levels.js';
import { FACTS, type Fact, type Scope } from './scope.js';
import type { TariffTables } from './tables/tables.js';

/** Where a step keeps its result. */
export interface Slot {
  level: Level;
  slot: number;
}

interface Meaning {
  level: Level;
  factor?: CompiledFactor;
  read: Evaluator<Scope>;
}

/** What some steps read of a risk. */
export class Reads {
  readonly factors = new Set<CompiledFactor>();
  readonly facts = new Set<Fact>();
  readonly steps = new Set<string>();
  /** They run for, or add up, past periods or claims. */
  isOfThePast = false;
  /** They ask how many periods there are, and so have their own rule for a risk with none. */
  countsPeriods = false;
}

const COUNTED: Record<string, Level> = { items: ITEM, periods: PERIOD, claims: CLAIM };

const isAggregate = (call: Call) => aggregateIn(call) !== undefined;

export class Names {
  readonly steps = new Map<string, Slot>();
  reads = new Reads();
  /** Why a name that is not yet known cannot be read, where there is more to say than that. */
  explain: (name: string) => string | undefined = () => undefined;
  private readonly slots = new Map<Level, number>();

  constructor(
    private readonly factors: CompiledFactors,
    private readonly levels: Levels,
    private readonly tables: TariffTables,
  ) {}

  newSlot(level: Level): Slot {
    const slot = this.slots.get(level) ?? 0;
    this.slots.set(level, slot + 1);
    return { level, slot };
  }

  compile(syntax: Syntax, level: Level): Evaluator<Scope> {
    this.reads.isOfThePast ||= isWithin(level, PERIOD);
    const vocabulary: Vocabulary<Scope> = {
      isExact: true,
      variable: (name) => this.variable(name, level),
      functions: [...this.tables.names, ...AGGREGATES.keys()],
      call: (call) =>
        isAggregate(call)
          ? this.aggregate(call, level)
          : this.tables.call(call, vocabulary, (scope) => scope.matched),
    };
    return compile(syntax, vocabulary);
  }

  private meaningOf(name: string): Meaning {
    const [step, factor, factLevel] = [
      this.steps.get(name),
      this.factors.byName.get(name),
      named<Level>(FACTS, name),
    ];
    if (step) {
      const { level, slot } = step;
      const { index } = level;
      this.reads.steps.add(name);
      return { level, read: (scope) => scope.outer[index].values[slot] };
    }
    if (factor) {
      this.reads.factors.add(factor);
      const level = this.levels.ofFactor(factor);
      return { level, factor, read: (scope) => scope.factor(factor) };
    }
    if (factLevel) {
      this.reads.facts.add(name as Fact);
      return { level: factLevel, read: (scope) => scope.outer[factLevel.index].fact(name as Fact) };
    }
    if (name === 'exposure' || Object.hasOwn(COUNTED, name)) {
      throw new InputError(
        name === 'exposure'
          ? "a step for an item prices one unit, and sums allow for each item's exposure. For the units on cover, write count(items)."
          : `for the number of ${name}, write count(${name}).`,
      );
    }
    const known = [...this.steps.keys(), ...this.factors.byName.keys(), ...Object.keys(FACTS)];
    const isTable = this.tables.names.includes(name)
      ? `${name} is a table. Give its keys in brackets after it.`
      : undefined;
    throw new InputError(
      this.explain(name) ?? isTable ?? `${quoted(name)} is unknown. ${suggestion(name, known, 'names')}`,
    );
  }

  private canRead({ level, factor }: Meaning, from: Level): boolean {
    return factor ? this.levels.hasOneValue(factor, from) : isWithin(from, level);
  }

  private variable(name: string, from: Level): Evaluator<Scope> {
    const meaning = this.meaningOf(name);
    if (this.canRead(meaning, from)) return meaning.read;
    const { level, factor } = meaning;
    const per =
      from.kind === 'group'
        ? from.by.map((each) => each.name)
        : [from === POLICY || level === ITEM ? 'policy' : from.kind];
    const fixes = [
      `write sum(${name}) or max(${name})`,
      from !== PAST_ITEM && `run the step for ${forEach(level)}`,
      factor &&
        `give the factor \`per: ${per.length > 1 ? `[${per.join(', ')}]` : per[0]}\` if it has one value there`,
    ].filter(Boolean);
    throw new InputError(
      `${name} has a value for ${forEach(level)}, and is read here for ${forEach(from)}. Either ${fixes.join(', or ')}.`,
    );
  }

  /** The widest level at which everything in a sum has one value. */
  private levelOf({ name, args: [arg] }: Call, from: Level): Level {
    const meanings = namesIn(arg, isAggregate).map((each) => this.meaningOf(each));
    // In a past period, the items are that period's own.
    const levels = meanings.map(({ level, factor }) =>
      from === PERIOD && factor && level !== POLICY ? PAST_ITEM : level,
    );
    const fitting = levels.filter((level) => meanings.every((meaning) => this.canRead(meaning, level)));
    const widest = fitting.find((level) => fitting.every((other) => isWithin(other, level))) ?? fitting[0];
    if (widest && widest !== POLICY) return widest;
    throw new InputError(
      widest || levels.length === 0
        ? `${name} needs something that differs between items, groups, periods or claims.`
        : `${name} mixes values for ${[...new Set(levels.filter((level) => level !== POLICY).map(forEach))].join(' and ')}. Work each out in a step of its own.`,
    );
  }

  private aggregate(call: Call, from: Level): Evaluator<Scope> {
    const { name, args } = call;
    if (args.length !== 1)
      throw new InputError(
        `${name} takes one value, as in ${/count/i.test(name) ? 'count(items)' : `${name}(Payroll)`}.`,
      );
    const [arg] = args;
    const counted = /^count$/i.test(name) && arg.kind === 'name' ? named(COUNTED, arg.name) : undefined;
    const level = counted === ITEM && from === PERIOD ? PAST_ITEM : (counted ?? this.levelOf(call, from));
    const each = counted ? () => Exact.ONE : this.compile(arg, level);
    const across = aggregateIn(call)!;
    this.reads.isOfThePast ||= isWithin(level, PERIOD);
    this.reads.countsPeriods ||= counted === PERIOD;
    if (level !== from && isWithin(level, from)) return (scope) => across(scope.members(level), each);
    if (from.kind === 'group' && level.kind === 'group' && !isWithin(from, level)) {
      const both = [...new Set([...from.by, ...level.by])].map((factor) => factor.name);
      throw new InputError(
        `a ${levelName(level)} can span more than one ${levelName(from)}. Run its steps with \`per: [${both.join(', ')}]\`.`,
      );
    }
    // Across the whole policy, so it is the same for every scope that asks.
    const { slot } = this.newSlot(POLICY);
    return ({ outer: [policy] }) => (policy.values[slot] ??= across(policy.members(level), each));
  }
}
