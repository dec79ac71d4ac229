// Prices the example risks that a book carries, and compares each with what the book expects of it.
import { hasTariff, type CompiledBook } from '../book/compile/book.js';
import { asNumber } from '../book/expression/values.js';
import type { Example } from '../book/schema/examples.js';
import { InputError, type Fault } from '../core/errors.js';
import { quoted } from '../core/label.js';
import { LIMITS } from '../core/limits.js';
import { suggestion } from '../core/nearest.js';
import { checkShape } from '../core/schema/check.js';
import { costRisk } from './cost-risk.js';
import { basisOf } from './exposure/basis.js';
import { priceTerms, type Priced } from './premium/price-terms.js';
import { Risk } from './schema/risk.js';
import { partsFor } from './tariff/run.js';

/** What stops a book from being published: an example that it fails, or an expression that is no longer allowed. */
export function publicationErrors(compiled: CompiledBook): Fault[] {
  const { book, factors, rules } = compiled;
  const refusals = [
    ...factors.all.map(({ name, expression }) => ({
      path: `factors.${name}.expression`,
      message: expression?.refusal,
    })),
    ...rules.map(({ expression }, at) => ({ path: `referrals[${at}].when`, message: expression.refusal })),
  ].filter((fault): fault is Required<typeof fault> & Fault => fault.message !== undefined);
  const failures = (book.examples ?? []).flatMap((example, at) =>
    failuresOf(compiled, example).map(({ path, message }) => ({
      path: `examples[${at}]${path ? `.${path}` : ''}`,
      message: `The example ${quoted(example.name)} fails. ${message}`,
    })),
  );
  return [...refusals, ...failures].slice(0, LIMITS.faults);
}

/** A tariff is typed in by hand, so it is not published on trust. */
export const missingExamples = (compiled: CompiledBook): string | undefined =>
  hasTariff(compiled) && !compiled.book.examples?.length
    ? 'A book with a tariff cannot be published until it has `examples`: risks whose premiums are known.'
    : undefined;

function failuresOf(compiled: CompiledBook, { risk: given, expect, refers }: Example): Fault[] {
  let priced: Priced;
  try {
    const risk = checkShape(Risk, given);
    priced = priceTerms(costRisk(basisOf(compiled, risk), risk), risk);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.faults.map(({ path, message }) => ({ path: path ? `risk.${path}` : 'risk', message }));
  }
  const figures = figuresOf(compiled, priced);
  const faults = Object.entries(expect).flatMap(([name, wanted]): Fault[] => {
    const found = figures.get(name)?.();
    const path = `expect.${name}`;
    if (!found)
      return [
        {
          path,
          message: `There is no figure ${quoted(name)}. ${suggestion(name, [...figures.keys()], 'figures')}`,
        },
      ];
    const list = [wanted].flat();
    const agrees =
      list.length === found.length &&
      list.every((figure, at) => Math.abs(figure - found[at]) <= 1e-12 * Math.max(1, Math.abs(figure)));
    return agrees
      ? []
      : [
          {
            path,
            message: `${name} is ${found.join(', ') || 'not worked out'}, and should be ${list.join(', ')}.`,
          },
        ];
  });
  const [referral] = priced.notes.referrals;
  if (refers === undefined || refers === Boolean(referral)) return faults;
  return [
    ...faults,
    {
      path: 'refers',
      message: referral
        ? `It is referred, but should not be: ${referral.reason}`
        : 'It should be referred, but is not.',
    },
  ];
}

/** A step or a charge comes before a figure of the premium with the same name. */
function figuresOf({ steps }: CompiledBook, { premium, stepped }: Priced): Map<string, () => number[]> {
  const ofPremium = Object.entries(premium).flatMap(([name, value]) =>
    typeof value === 'number' ? [[name, () => [value]] as const] : [],
  );
  const all = [...(steps?.tariff ?? []), ...(steps?.charges ?? []).map(({ step }) => step)];
  const ofSteps = all.map(
    (step) =>
      [
        step.definition.id,
        () => partsFor(stepped!.scopes, step).map(({ values }) => asNumber(values[step.slot])),
      ] as const,
  );
  return new Map<string, () => number[]>([...ofPremium, ...ofSteps]);
}
