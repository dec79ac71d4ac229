import type { Credibility } from '../../book/schema/assumptions.js';
import { sealBook } from '../../book/seal.js';
import { named } from '../../core/records.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { timelineOf } from '../backtest/periods.js';
import { selectRows, type Claims, type ModelData } from '../data/model-data.js';
import type { FitResult } from '../fit/fit-result.js';
import { hasNoCounts, SOLE_PERIL } from '../model-parts.js';
import { chooseConstants, isBlend, isOpen } from './choose.js';
import { pooled, replayRenewals, type TuningContext } from './evidence.js';
import { TUNING_TITLE } from './exhibit.js';
import { impliedClaims, withImpliedFrequency } from './implied-frequency.js';
import { accountRecords, samplingStride } from './records.js';
import type { CredibilitySpec } from './spec.js';

/** The fit with the credibility that its model states, and the constants that it leaves to the data. */
export async function withCredibility(rates: FitResult, setting: TuningContext): Promise<FitResult> {
  const { model, data } = setting;
  const implied = impliedClaims(model, rates);
  const counted = (each: FitResult) => ({ ...each, book: withImpliedFrequency(each.book, implied) });
  const fit = counted(rates);
  const context = { ...setting, refit: async (earlier: ModelData) => counted(await setting.refit(earlier)) };
  const { book } = fit;
  const names = Object.keys(book.perils);
  const { periods, warnings: periodWarnings } = timelineOf(data);
  const stride = samplingStride(data);
  const exhibits: Exhibit[] = [];
  const warnings = [...implied.keys()].map(
    (name) =>
      `With no claim counts${name === SOLE_PERIL ? '' : ` of ${name}`}, the book's frequency is the one that its Tweedie model implies. It only sets the weight of a risk's experience, and is not a forecast of its number of claims. A past period's \`claimCount\` does not move the premium: give 1 if it had any cost.`,
  );
  let replayed: Awaited<ReturnType<typeof replayRenewals>> | undefined;

  async function renewalsFor(perils: string[]) {
    const { account } = data;
    if (!account || periods.length < 2) return [];
    const sample = () => selectRows(data, (row) => account.codes[row] % stride === 0);
    replayed ??= await replayRenewals(fit, sample(), periods, context);
    return pooled(
      replayed.renewals,
      perils.map((peril) => names.indexOf(peril)),
    );
  }

  async function resolveCredibility(
    spec: CredibilitySpec | undefined,
    perils: string[],
    title: string,
  ): Promise<Credibility | undefined> {
    if (spec === 'none') return {};
    if (spec && !isOpen(spec)) return spec;
    // One vehicle differs from the next far more than one fleet does, so rows stand in for accounts only on request.
    if (!spec && !data.account) return undefined;
    if (perils.some((peril) => !book.perils[peril].frequency)) {
      const fix = perils.some((peril) => hasNoCounts(model, peril))
        ? 'Give `method: buhlmann-straub`'
        : 'Add `frequency`';
      warnings.push(
        `${title}: this method needs a model of claim counts, so experience gets no weight. ${fix}, or \`credibility: none\`.`,
      );
      return undefined;
    }
    const isImplied = perils.some((peril) => implied.has(peril));
    const given: Credibility = spec ?? (isImplied ? { method: 'buhlmann-straub' } : {});
    const choice = chooseConstants(given, {
      title,
      accounts: accountRecords(fit, perils, stride, periods.length > 1, implied),
      only: isImplied
        ? 'amounts'
        : costAlike(perils.map((peril) => data.claims.get(peril)!))
          ? 'counts'
          : undefined,
      renewals: isBlend(given) || isImplied ? await renewalsFor(perils) : [],
    });
    const sampled = stride > 1 ? [`A sample of one account in ${stride} was used.`] : [];
    exhibits.push({ ...choice.exhibit, notes: [...(choice.exhibit.notes ?? []), ...sampled] });
    if (choice.warning) warnings.push(`${title}: ${choice.warning}`);
    if (!data.account)
      warnings.push(`${title}: with no \`policies.account\`, each row was taken as an account.`);
    return choice.credibility;
  }

  const ownSpec = (peril: string) => named(model.perils, peril)?.credibility;
  const shared = model.credibility;
  const isStated = shared === 'none' || (shared !== undefined && !isOpen(shared));
  const credibility =
    names.length === 1 && ownSpec(names[0])
      ? undefined
      : await resolveCredibility(
          shared,
          names,
          names.length > 1 ? `${TUNING_TITLE}, perils together` : TUNING_TITLE,
        );
  const perils = [];
  for (const name of names) {
    const inherits = !ownSpec(name) && (isStated || names.length === 1);
    const own = inherits
      ? undefined
      : await resolveCredibility(ownSpec(name) ?? shared, [name], `${TUNING_TITLE}, ${name}`);
    perils.push([name, { ...book.perils[name], credibility: own }] as const);
  }
  return {
    ...fit,
    book: sealBook({ ...book, perils: Object.fromEntries(perils), credibility }),
    exhibits: [...fit.exhibits, ...exhibits],
    warnings: [...fit.warnings, ...(replayed ? [...periodWarnings, ...replayed.warnings] : []), ...warnings],
  };
}

function costAlike(perils: Claims[]): boolean {
  const size = perils[0].amounts[0] / perils[0].counts[0];
  return perils.every(({ amounts, counts }) =>
    amounts.every((amount, claim) => Math.abs(amount / counts[claim] - size) <= 1e-9 * size),
  );
}
