// A fitted book with the tariff of another.
import type { CompiledBook } from '../../book/compile/book.js';
import type { BookContent, Factor } from '../../book/schema/rate-book.js';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { named, unlessEmpty } from '../../core/records.js';
import { borrowColumns } from '../comparison/layouts.js';
import type { ModelData } from '../data/model-data.js';
import { modelFault } from '../model-parts.js';
import type { Model } from '../model.js';
import { withoutGaps } from '../search/rewrite.js';
import { withoutSpaces } from './agreement.js';
import { examplesFor } from './examples.js';
import { factorsRead } from './read.js';

/** Without these, the tariff's premium or what is payable on it would change. */
const CHARGED_KEYS = [
  'commission',
  'commissionBasis',
  'minimumPremium',
  'renewalCap',
  'tax',
  'cancellation',
] as const;

export async function withTariff(fitted: BookContent, model: Model, data: ModelData, tariff: CompiledBook) {
  const { book: theirs } = tariff;
  const read = factorsRead(tariff);
  // An example may give a factor that nothing reads.
  const examples = JSON.stringify(theirs.examples ?? []);
  const given = Object.entries(theirs.factors).filter(
    ([name]) => !named(fitted.factors, name) && examples.includes(`${JSON.stringify(name)}:`),
  );
  const factors = new Map([...Object.entries(fitted.factors), ...given]);
  for (const [name, factor] of read) {
    const own = named(fitted.factors, name);
    if (own && withoutSpaces(own.expression) !== withoutSpaces(factor.expression)) {
      const message = `The fit makes a factor ${quoted(name)}, and the tariff has one. Rename the tariff's.`;
      throw new InputError(modelFault(model, ['tariff', 'book'], message));
    }
    factors.set(name, own ? shared(own, factor) : factor);
  }

  const { charges: own = [] } = fitted.pricing ?? {};
  const charges = [
    ...(theirs.pricing?.charges ?? []).map((charge) => own.find(({ id }) => id === charge.id) ?? charge),
    ...own,
  ];
  const rules = [...(fitted.referrals ?? []), ...(theirs.referrals ?? [])];
  const isOurs = (name: string) => named(fitted.factors, name) ?? named(fitted.layout?.derive, name);
  const { layout } = await borrowColumns(
    { ...fitted, factors: Object.fromEntries([...factors].filter(([name]) => isOurs(name))) },
    theirs,
    { expiring: theirs.layout?.expiring },
    [...read.keys()].filter((name) => !isOurs(name)),
  );
  return {
    ...fitted,
    layout,
    factors: Object.fromEntries(factors),
    tariff: theirs.tariff,
    pricing: unlessEmpty(
      withoutGaps({
        ...Object.fromEntries(CHARGED_KEYS.map((key) => [key, theirs.pricing?.[key]])),
        ...fitted.pricing,
        charges: unlessEmpty([...new Set(charges)]),
      }),
    ),
    referrals: unlessEmpty(
      rules.filter(({ when }, at) => rules.findIndex((rule) => rule.when === when) === at),
    ),
    examples: unlessEmpty(
      examplesFor(
        Object.fromEntries(Object.entries(fitted.factors).filter(([name]) => !mayBeLeftOut(read.get(name)))),
        data,
        theirs,
      ),
    ),
    provenance: { ...fitted.provenance, tariff: { name: theirs.name, version: theirs.version } },
  } satisfies BookContent;
}

/** Steps see a value before it is grouped or banded, so the fitted factor can serve both. */
function shared(fitted: Factor, theirs: Factor): Factor {
  const own = withoutGaps(fitted);
  if (own.kind === 'text' && theirs.kind === 'categorical') return { ...own, ...theirs };
  const { label, per, judgement, blank } = theirs;
  const { min, max, optional } = theirs as Extract<Factor, { kind: 'number' }>;
  const both = { label, ...own, ...withoutGaps({ per, judgement, blank, min, max }) } as Factor;
  if (both.kind === 'number') return { ...both, optional: both.optional ?? optional };
  // The tariff may have a rate for a level that the data did not.
  return both.kind === 'categorical' ? { ...both, unknown: both.unknown ?? 'refer' } : both;
}

const mayBeLeftOut = (factor?: Factor): boolean =>
  factor?.blank !== undefined || (factor?.kind === 'number' && factor.optional === true);
