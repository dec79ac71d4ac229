import type { BookContent, Factor } from '../../book/schema/rate-book.js';
import { sealBook } from '../../book/seal.js';
import { partOf } from '../../core/progress.js';
import { mapValues, unlessEmpty } from '../../core/records.js';
import { timelineOf } from '../backtest/periods.js';
import { layoutOf } from '../data/book-columns.js';
import { driftWarnings } from '../diagnostics/drift.js';
import { isReadOutsideTerms } from '../factor-uses.js';
import { partOfCost, perilSpec } from '../model-parts.js';
import { bookFactors } from './book-factors.js';
import { fitPeril, type FitTask, type FittedPeril } from './fit-peril.js';
import type { FitResult } from './fit-result.js';

const NO_PRICE = {
  counts:
    'The book models claim counts alone. It takes each claim to cost 1, so its premiums are not prices.',
  sizes:
    'The book models claim sizes alone. It takes each unit to have one claim, so its premiums are not prices.',
};

/** A risk may give any value of it, such as a year that the data did not have. */
const unrated = ({ kind, label, expression }: Factor): Factor => ({
  kind: kind === 'categorical' ? 'text' : 'number',
  label,
  expression,
});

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

  const { name, description, simulated, currency, exposureUnit, costDate } = model;
  const tables = data.tariffBook?.book.tariff?.tables;
  const part = partOfCost(model);
  const assumptions = Object.fromEntries(each('provenance').filter(([, studies]) => unlessEmpty(studies)));
  const content: BookContent = {
    name,
    description,
    currency,
    simulated,
    exposureUnit,
    costDate,
    layout: await layoutOf(model, data),
    factors: mapValues(Object.fromEntries(factors), (factor, each) =>
      model.factors![each].control && !isReadOutsideTerms(model, each) ? unrated(factor) : factor,
    ),
    perils: Object.fromEntries(each('peril')),
    // A derived factor may look one up.
    tariff: tables && { tables },
    referrals: part && [{ when: 'true', reason: NO_PRICE[part] }],
    provenance: {
      files: data.hashes,
      data: data.reconciliation,
      periods: unlessEmpty(timelineOf(data).periods.map(({ label }) => label)),
      assumptions: unlessEmpty(assumptions),
    },
  };
  return {
    book: sealBook(content),
    data: data.reconciliation,
    perils: Object.fromEntries(each('summary')),
    exhibits: perils.flatMap(([, peril]) => peril.exhibits),
    warnings: [
      ...(part ? [`${NO_PRICE[part]} Every quote will refer.`] : []),
      ...new Set(perils.flatMap(([, peril]) => peril.warnings)),
      ...perils.flatMap(([peril, { detail }]) => driftWarnings(model, peril, detail)),
    ],
    details: new Map(each('detail')),
  };
}
