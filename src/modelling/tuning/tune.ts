import type { Credibility } from '../../book/schema/assumptions.js';
import { sealBook } from '../../book/seal.js';
import { named } from '../../core/records.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { timelineOf } from '../backtest/periods.js';
import { selectRows } from '../data/model-data.js';
import type { FitResult } from '../fit/fit-result.js';
import { chooseConstants, isBlend, isOpen } from './choose.js';
import { pooled, replayRenewals, type TuningContext } from './evidence.js';
import { TUNING_TITLE } from './exhibit.js';
import { accountRecords, samplingStride } from './records.js';
import type { CredibilitySpec } from './spec.js';

/** The fit with the credibility that its model states, and the constants that it leaves to the data. */
export async function withCredibility(fit: FitResult, context: TuningContext): Promise<FitResult> {
  const { model, data } = context;
  const { book } = fit;
  const names = Object.keys(book.perils);
  const { periods, warnings: periodWarnings } = timelineOf(data);
  const stride = samplingStride(data);
  const exhibits: Exhibit[] = [];
  const warnings: string[] = [];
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

  async function settle(
    spec: CredibilitySpec | undefined,
    perils: string[],
    title: string,
  ): Promise<Credibility | undefined> {
    if (spec === 'none') return {};
    if (spec && !isOpen(spec)) return spec;
    // One vehicle differs from the next far more than one fleet does, so rows stand in for accounts only on request.
    if (!spec && !data.account) return undefined;
    if (perils.some((peril) => !book.perils[peril].frequency)) {
      if (spec)
        warnings.push(`${title}: it rests on claim counts, so experience gets no weight. Add \`frequency\`.`);
      return undefined;
    }
    const given = spec ?? {};
    const choice = chooseConstants(given, {
      title,
      accounts: accountRecords(fit, perils, stride, periods.length > 1),
      renewals: isBlend(given) ? await renewalsFor(perils) : [],
    });
    const sampled = stride > 1 ? [`One account in ${stride} was used.`] : [];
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
      : await settle(shared, names, names.length > 1 ? `${TUNING_TITLE}, perils together` : TUNING_TITLE);
  const perils = [];
  for (const name of names) {
    const inherits = !ownSpec(name) && (isStated || names.length === 1);
    const own = inherits
      ? undefined
      : await settle(ownSpec(name) ?? shared, [name], `${TUNING_TITLE}, ${name}`);
    perils.push([name, { ...book.perils[name], credibility: own }] as const);
  }
  return {
    ...fit,
    book: sealBook({ ...book, perils: Object.fromEntries(perils), credibility }),
    exhibits: [...fit.exhibits, ...exhibits],
    warnings: [...fit.warnings, ...(replayed ? [...periodWarnings, ...replayed.warnings] : []), ...warnings],
  };
}
