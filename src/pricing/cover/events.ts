// What an excess and a limit take off a rate that comes from a catastrophe scenario.
import { skipLine, times, valueOf } from '../../actuarial/formula.js';
import type { CompiledBook, CompiledRate } from '../../book/compile/book.js';
import { ratioOr } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import { amountFor, coverAmount, type Basis } from '../exposure/basis.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import { hasOwnTerms } from '../exposure/item-terms.js';
import type { EventClass, OwnTerms } from '../exposure/totals.js';
import type { Notes } from '../notes.js';
import type { Terms } from '../schema/terms.js';
import type { Worksheet } from '../worksheet.js';

/** The yearly charge of each rate on exposure, on the policy's terms. */
export function coveredCharges(
  { basis, totals, risk }: CostedRisk,
  terms: Terms,
  notes: Notes,
  sheet?: Worksheet,
): number[] {
  const hasTerms =
    (terms.excess ?? terms.limit ?? terms.excessShare) !== undefined ||
    Boolean(risk?.items.some(hasOwnTerms));
  if (!totals.eventClasses && !hasTerms) return totals.charges;
  return basis.rates.map((rate, at) => {
    const charge = totals.charges[at];
    if (charge === 0) return charge;
    if (!rate.damage) {
      if (hasTerms && rate.kind === 'catastrophe' && isFromScenario(basis.compiled)) {
        notes.warn(
          `The rate for ${rate.label} takes no account of the excess or limit. Refit the book on a scenario that gives the damage to each item.`,
        );
      }
      return charge;
    }
    const policy = termsFor(basis, rate, terms, notes);
    const classes = [...totals.eventClasses!.values()].filter((each) => each.rate === at);
    const share = 1 - sumOf(classes, (each) => each.charge * shareUncovered(each, policy)) / charge;
    if (share === 1) return charge;
    if (share < 1e-9 && rate.kind === 'catastrophe') {
      notes.refer(
        'cover',
        `The excess is above the damage in the book's scenario for ${rate.label}, so nothing is charged for it, although a worse event could exceed the excess.`,
      );
    }
    const [id, line] = [`rate${at + 1}`, sheet?.line ?? skipLine];
    const note = 'From the damage that each event would do to an item that it hits.';
    const factor = line('factor', `${id}Cover`, `Share covered: ${rate.label}`, Math.max(0, share), note);
    return valueOf(
      line('money', id, `On this cover: ${rate.label}`, times(sheet?.figure(id, charge) ?? charge, factor)),
    );
  });
}

const isFromScenario = ({ book }: CompiledBook): boolean =>
  Object.keys(book.provenance?.loadings ?? {}).some((key) => key.startsWith('pricing.catastrophe'));

/** Those of the rate's peril. One with none takes the terms that every quoted peril has. */
function termsFor({ compiled, perils }: Basis, rate: CompiledRate, terms: Terms, notes: Notes): OwnTerms {
  const own = perils.filter(({ peril }) => (rate.peril ?? peril.name) === peril.name);
  const [excess, limit, excessShare] = (['excess', 'limit', 'excessShare'] as const).map((key) => {
    const amounts = new Set(
      own.map(({ peril }) =>
        key === 'excessShare'
          ? amountFor(compiled, peril, terms[key], key)
          : coverAmount(compiled, peril, terms, key),
      ),
    );
    if (amounts.size === 1) return [...amounts][0];
    if (terms[key] !== undefined && rate.kind === 'catastrophe') {
      notes.warn(
        `The rate for ${rate.label} names no peril and the quoted perils differ in their ${key}, so it is priced with no ${key}.`,
      );
    }
    return undefined;
  });
  return { excess, limit, excessShare };
}

function shareUncovered({ events, value, terms }: EventClass, policy: OwnTerms): number {
  const excess = Math.max(
    terms?.excess ?? policy.excess ?? 0,
    value * (terms?.excessShare ?? policy.excessShare ?? 0),
  );
  const limit = terms?.limit ?? policy.limit ?? Infinity;
  return sumOf(events, ({ share, damage }) => {
    const loss = damage * value;
    return share * (1 - ratioOr(Math.min(Math.max(loss - excess, 0), limit), loss));
  });
}
