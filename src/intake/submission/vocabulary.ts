// One book's words: its own names, and those under its `intake`.
import type { CompiledBook } from '../../book/compile/book.js';
import type { CompiledFactor } from '../../book/compile/factors.js';
import { levelKey } from '../../book/schema/levels.js';
import { amountIn } from '../../book/tariff/tables/keys.js';
import { truthOf } from '../../core/plain-values.js';
import { named } from '../../core/records.js';
import { givenFactors } from '../../pricing/exposure/factor-columns.js';
import { coreKey, hasPhrase, wordKey, wordsOf } from './words.js';

/** A column that the book has a use for: a factor, a part of one, or the key of a look-up. */
export type BookMeaning = `${'factor' | 'part' | 'column'}:${string}`;

function indexOf(words: Record<string, string[]>): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const [name, own] of Object.entries(words)) {
    for (const key of new Set(own.map(wordKey))) index.set(key, [...(index.get(key) ?? []), name]);
  }
  return index;
}

export class Vocabulary {
  /** Those that a file can give. What is left to the underwriter's judgement is not the broker's to say. */
  readonly factors: CompiledFactor[];
  readonly perils: string[];
  /** What one item is, in the plural. */
  readonly units: string;
  /** The words that say which line of business the book is for. */
  readonly line: string;
  private readonly headings: [heading: string, meaning: BookMeaning][];
  private readonly synonyms = new Map<CompiledFactor, Map<string, string[]>>();
  private readonly perilWords: Map<string, string[]>;

  constructor(readonly compiled: CompiledBook) {
    const { intake = {}, exposureUnit = 'items', name, description = '' } = compiled.book;
    this.factors = givenFactors(compiled).filter(
      ({ definition }) => !definition.judgement || definition.blank === undefined,
    );
    this.perils = compiled.perils.map((peril) => peril.name);
    this.units = exposureUnit;
    this.line = `${name} ${description} ${exposureUnit}`;
    const under = (meaning: BookMeaning, headings: string[] = []) =>
      headings.map((heading): [string, BookMeaning] => [heading, meaning]);
    this.headings = [
      ...this.factors.flatMap((factor) => under(`factor:${factor.name}`, [factor.name, factor.label])),
      ...this.factors.flatMap((factor) => [
        ...under(`factor:${factor.name}`, this.about(factor).headings),
        ...under(`part:${factor.name}`, this.about(factor).parts),
      ]),
      ...Object.entries(intake.columns ?? {}).flatMap(([column, { headings = [] }]) =>
        under(`column:${column}`, [...headings, column]),
      ),
    ];
    for (const factor of this.factors) this.synonyms.set(factor, indexOf(this.about(factor).synonyms ?? {}));
    this.perilWords = indexOf(intake.perils ?? {});
  }

  about({ name }: CompiledFactor) {
    return named(this.compiled.book.intake?.factors, name) ?? {};
  }

  exactMeaningOf(heading: string): BookMeaning | undefined {
    this.byKey ??= new Map(
      this.headings.map(([known, meaning]) => [wordKey(known), meaning] as const).reverse(),
    );
    return this.byKey.get(wordKey(heading));
  }
  private byKey: Map<string, BookMeaning> | undefined;
  private byCore: Map<string, BookMeaning> | undefined;

  meaningOf(heading: string): BookMeaning | undefined {
    this.byCore ??= new Map(
      this.headings.map(([known, meaning]) => [coreKey(known), meaning] as const).reverse(),
    );
    const core = coreKey(heading);
    return this.exactMeaningOf(heading) ?? (core ? this.byCore.get(core) : undefined);
  }

  /** Columns of one meaning are read in the order of the book's headings, so that a make comes before its model. */
  rankOf(heading: string): number {
    return this.headings.findIndex(([known]) => coreKey(known) === coreKey(heading));
  }

  /** For a heading that has one of the book's in it, with other words. The longest counts. */
  likelyMeaningOf(heading: string): BookMeaning | undefined {
    return this.headings
      .filter(([known]) => hasPhrase(heading, known))
      .sort(([a], [b]) => b.length - a.length)
      .at(0)?.[1];
  }

  /** The levels that a word can mean. None where the book does not know it. */
  levelsFor(factor: CompiledFactor, word: string): string[] {
    const { definition } = factor;
    if (definition.kind !== 'categorical' || word === '') return [];
    const values = [...definition.levels, ...Object.values(definition.groups ?? {}).flat()];
    const synonyms = this.synonyms.get(factor)!.get(wordKey(word));
    const exact = values.find((level) => levelKey(level) === levelKey(word));
    if (exact !== undefined) return [exact];
    if (synonyms)
      return definition.levels.filter((level) => synonyms.map(levelKey).includes(levelKey(level)));
    const [truth, amount] = [truthOf(word), amountIn(word)];
    return values.filter(
      (level) =>
        wordKey(level) === wordKey(word) ||
        amountIn(level) === amount ||
        (truth !== undefined && /^(yes|no)$/i.test(level) && truthOf(level) === truth),
    );
  }

  /** The level that some free text mentions, by the longest words that fit. It is only ever a suggestion. */
  levelMentioned(factor: CompiledFactor, text: string): string | undefined {
    if (factor.definition.kind !== 'categorical') return undefined;
    const words = [...factor.definition.levels, ...Object.values(this.about(factor).synonyms ?? {}).flat()];
    return words
      .filter((word) => word.length > 2 && hasPhrase(text, word))
      .sort((a, b) => b.length - a.length)
      .map((word) => this.levelsFor(factor, word))
      .find((levels) => levels.length === 1)?.[0];
  }

  /** The perils that a heading or a cause means. "AD/F&T" means those of AD and those of F&T. */
  perilsFor(text: string): string[] | undefined {
    const known = (words: string[]) => {
      const key = wordKey(words.join(' '));
      const own = this.perils.find((peril) => wordKey(peril) === key);
      return this.perilWords.get(key) ?? (own === undefined ? undefined : [own]);
    };
    const words = wordsOf(text).filter((word) => word !== 'and');
    const found = new Set<string>();
    for (let start = 0; start < words.length;) {
      let end = Math.min(words.length, start + 8);
      while (end > start && !known(words.slice(start, end))) end--;
      if (end === start) return undefined;
      for (const peril of known(words.slice(start, end))!) found.add(peril);
      start = end;
    }
    return found.size > 0 ? this.perils.filter((peril) => found.has(peril)) : undefined;
  }
}
