import type { CompiledBook } from '../book/compile/book.js';
import { isoDate } from '../core/calendar.js';
import { InputError } from '../core/errors.js';
import { quoted } from '../core/label.js';
import { costRisk } from './cost-risk.js';
import { hasTarget, withOption } from './cover/options.js';
import { basisOf } from './exposure/basis.js';
import type { CostedRisk } from './exposure/costed-risk.js';
import { hasOwnTerms } from './exposure/item-terms.js';
import { depositTerms } from './policy/adjustable/deposit.js';
import { breakdownOf } from './premium/breakdown.js';
import { premiumsByItem } from './premium/by-item.js';
import { priceTerms, type Priced } from './premium/price-terms.js';
import { shareOfClaims } from './premium/share.js';
import type { OptionQuote, Quote } from './schema/quote.js';
import type { Risk } from './schema/risk.js';
import type { CoverOption } from './schema/terms.js';
import { Worksheet } from './worksheet.js';

export type QuoteFigures = Pick<
  Quote,
  'exposure' | 'expected' | 'premium' | 'outcomes' | 'referrals' | 'perils' | 'experience' | 'warnings'
>;

type Figures = Pick<Quote, 'premium' | 'referrals'>;

/** What a quote comes to, without its workings. */
export type PremiumOnly = Figures &
  Pick<Quote, 'book' | 'simulated' | 'currency' | 'warnings'> & { options?: ({ name: string } & Figures)[] };

/** The premium for one risk, with its worksheet. It reads no clock, file or database. */
export function price(compiled: CompiledBook, risk: Risk): Quote {
  const basis = basisOf(compiled, risk);
  const sheet = new Worksheet();
  const costed = costRisk(basis, risk, sheet);
  const branches = risk.options?.map(() => sheet.branch());
  const priced = priceRisk(costed, risk, sheet);
  const { name, version, currency } = compiled.book;
  const quote: Quote = {
    book: { name, version },
    ...(compiled.book.simulated && { simulated: true }),
    currency,
    ...(risk.account !== undefined && { account: risk.account }),
    inception: risk.inception,
    expiry: risk.expiry ?? isoDate(basis.end),
    ...quoteFigures(costed, priced),
    items: premiumsByItem(costed, priced, risk),
    breakdown: breakdownOf(costed, priced),
    worksheet: sheet.lines,
  };
  if (risk.options?.length) quote.options = priceOptions(costed, risk, quote.warnings, branches);
  return quote;
}

/** The premiums, referrals and warnings that `price` gives, in a fraction of its time. */
export function pricePremium(compiled: CompiledBook, risk: Risk): PremiumOnly {
  const costed = costRisk(basisOf(compiled, risk), risk);
  const { premium, notes } = priceRisk(costed, risk);
  const { name, version, currency, simulated } = compiled.book;
  const { referrals, warnings } = notes;
  const answer: PremiumOnly = { book: { name, version }, currency, premium, referrals, warnings };
  if (simulated) answer.simulated = true;
  if (risk.options?.length)
    answer.options = priceOptions(costed, risk, warnings).map(({ name, premium, referrals }) => ({
      name,
      premium,
      referrals,
    }));
  return answer;
}

/** The same figures with no worksheet and no options, for pricing many risks. */
export function priceWithoutWorksheet(compiled: CompiledBook, risk: Risk): QuoteFigures {
  const costed = costRisk(basisOf(compiled, risk), risk);
  return quoteFigures(costed, priceTerms(costed, risk));
}

function priceRisk(costed: CostedRisk, risk: Risk, sheet?: Worksheet): Priced {
  const priced = priceTerms(costed, risk, sheet);
  if (risk.adjustable)
    priced.premium.adjustable = depositTerms(
      costed.basis.compiled,
      risk,
      risk.adjustable,
      priced.premium,
      sheet,
    );
  return priced;
}

function quoteFigures(
  { totals, ratings }: CostedRisk,
  { insured, expected, premium, outcomes, notes }: Priced,
): QuoteFigures {
  const perils = insured.costs.map(
    ({ peril, ...cost }) =>
      [peril.name, shareOfClaims({ ...cost, latent: 0 }, premium.whole?.share ?? 1)] as const,
  );
  return {
    exposure: totals.exposure,
    expected,
    premium,
    ...(outcomes && { outcomes }),
    referrals: notes.referrals,
    warnings: notes.warnings,
    perils: Object.fromEntries(perils),
    ...(ratings && { experience: ratings }),
  };
}

/** Adds the options' own warnings to `warnings`. Without `branches`, their worksheets are empty. */
function priceOptions(
  costed: CostedRisk,
  risk: Risk,
  warnings: string[],
  branches?: Worksheet[],
): OptionQuote[] {
  const options = (risk.options ?? []).map((option, at) =>
    priceOption(costed, risk, option, at, branches?.[at], warnings),
  );
  if (hasTarget(risk))
    warnings.push(
      'The target premium is for the main terms. Each option is adjusted by the same percentage.',
    );
  return options;
}

function priceOption(
  shared: CostedRisk,
  risk: Risk,
  option: CoverOption,
  at: number,
  branch: Worksheet | undefined,
  warnings: string[],
): OptionQuote {
  const { basis } = shared;
  const { name } = option;
  try {
    if (risk.options?.findIndex((other) => other.name === name) !== at) {
      throw new InputError({ path: 'name', message: `Two options are called ${quoted(name)}. Rename one.` });
    }
    const varied = withOption(basis.compiled, risk, option);
    const movesItems =
      option.factors !== undefined ||
      // Items' own terms are checked against the policy's.
      risk.items.some(hasOwnTerms) ||
      (option.excess !== undefined && basis.perils.some(({ peril }) => peril.definition.cover?.excessFactor));
    const sheet = branch && movesItems ? new Worksheet() : branch;
    const { expected, premium, outcomes, notes } = priceRisk(
      movesItems ? costRisk(basis, varied, sheet) : shared,
      varied,
      sheet,
    );
    warnings.push(
      ...notes.warnings
        .filter((warning) => !warnings.includes(warning))
        .map((warning) => `${name}: ${warning}`),
    );
    return {
      name,
      expected,
      premium,
      ...(outcomes && { outcomes }),
      referrals: notes.referrals,
      worksheet: sheet?.lines ?? [],
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const inOption = (path = '') => `options[${at}]${path && '.'}${path.replace(/^overrides/, 'factors')}`;
    throw new InputError(
      error.faults.map((fault) => ({
        ...fault,
        path: fault.path?.startsWith('items') ? fault.path : inOption(fault.path),
      })),
    );
  }
}
