import { stringify } from 'yaml';
import type { BookContent } from '../../book/schema/rate-book.js';
import { sealBook } from '../../book/seal.js';
import { partOf } from '../../core/progress.js';
import { unlessEmpty } from '../../core/records.js';
import { timelineOf } from '../backtest/periods.js';
import { perilSpec } from '../model-parts.js';
import { bookFactors } from './book-factors.js';
import { fitPeril, type FitTask, type FittedPeril } from './fit-peril.js';
import type { FitResult } from './fit-result.js';

/** A book of claims costs, with no loadings or credibility. */
export async function fitRates(task: FitTask): Promise<FitResult> {
  const { model, data } = task;
  const { factors, levels } = bookFactors(model, data, task.last);
  const names = [...data.claims.keys()];
  const perils: [string, FittedPeril][] = [];
  for (const [at, name] of names.entries()) {
    const progress = partOf(task.progress, at / names.length, (at + 1) / names.length);
    perils.push([name, await fitPeril(perilSpec(model, name), { ...task, progress }, { factors, levels })]);
  }
  const each = <Part extends keyof FittedPeril>(part: Part) =>
    perils.map(([name, peril]) => [name, peril[part]] as const);

  const { name, description, currency, exposureUnit, costDate, referrals } = model;
  const { exposure, account, period, premium, excess, limit } = model.policies;
  const assumptions = Object.fromEntries(each('provenance').filter(([, studies]) => unlessEmpty(studies)));
  const content: BookContent = {
    name,
    description,
    currency,
    exposureUnit,
    costDate,
    layout: { exposure, account, period, premium, excess, limit },
    factors: Object.fromEntries(factors),
    perils: Object.fromEntries(each('peril')),
    referrals,
    provenance: {
      files: data.hashes,
      data: data.reconciliation,
      periods: unlessEmpty(timelineOf(data).periods.map(({ label }) => label)),
      assumptions: unlessEmpty(assumptions),
      // As text, which a quote does not have to parse.
      model: stringify(model, { lineWidth: 0 }),
    },
  };
  return {
    book: sealBook(content),
    data: data.reconciliation,
    perils: Object.fromEntries(each('summary')),
    exhibits: perils.flatMap(([, peril]) => peril.exhibits),
    warnings: [...new Set(perils.flatMap(([, peril]) => peril.warnings))],
    details: new Map(each('detail')),
  };
}
