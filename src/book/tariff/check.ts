// What can be checked of a book with a tariff before its expressions are parsed.
import { within, type Report } from '../check/report.js';
import { PREMIUM_STEPS, WITHIN_NET } from '../premium/steps.js';
import { hasCostModel, type BookContent } from '../schema/rate-book.js';
import { TariffTables } from './tables/tables.js';

export function checkTariffBook(book: BookContent, report: Report): void {
  const { tariff, pricing = {}, credibility } = book;
  if (tariff?.tables) new TariffTables(tariff.tables, within(report, 'tariff', 'tables'));
  if (hasCostModel(book)) return;
  if (!tariff?.steps)
    return report(['perils'], 'A book needs `perils`, or a `tariff` with `steps`. Give one, or both.');
  const unused =
    'This is part of a technical premium, and the book has no `perils` to give one. Make it a step of the tariff, or remove it.';
  for (const key of PREMIUM_STEPS.flatMap(({ stage, keys }) => (WITHIN_NET.includes(stage) ? keys : []))) {
    if (pricing[key] !== undefined) report(['pricing', key], unused);
  }
  if (credibility) report(['credibility'], unused);
}
