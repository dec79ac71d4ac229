import { quoted } from '../../core/label.js';
import { suggestion } from '../../core/nearest.js';
import { named } from '../../core/records.js';
import { levelsInCell } from '../schema/intake.js';
import { levelKey } from '../schema/levels.js';
import type { BookContent } from '../schema/rate-book.js';
import { checkLevel, noSuchFactor, noSuchPeril, NUMERIC_KINDS, within, type Report } from './report.js';

/** Every name in the book's words for intake and for the quotation must be one of its own. */
export function checkIntake(book: BookContent, report: Report): void {
  const { intake = {}, quotation = {} } = book;
  const perils = Object.keys(book.perils);
  const checkPerils = (names: string[], ...path: string[]) => {
    for (const name of names) if (!perils.includes(name)) report(path, noSuchPeril(name, perils));
  };
  checkPerils(Object.keys(intake.perils ?? {}), 'intake', 'perils');
  checkPerils(intake.excessOn ?? [], 'intake', 'excessOn');
  checkPerils(Object.keys(quotation.perils ?? {}), 'quotation', 'perils');
  for (const name of Object.keys(intake.columns ?? {})) {
    if (named(book.factors, name))
      report(['intake', 'columns', name], `${name} is a factor. Give its headings under \`factors\`.`);
  }
  for (const [name, { synonyms = {}, lookUps = [], parts }] of Object.entries(intake.factors ?? {})) {
    const here = within(report, 'intake', 'factors', name);
    const factor = named(book.factors, name);
    if (!factor) here([], noSuchFactor(name, Object.keys(book.factors)));
    else if (factor.expression !== undefined)
      here(
        [],
        `${name} is derived from other factors, so it is not read from a file. Name those factors instead.`,
      );
    else {
      if (parts && !NUMERIC_KINDS.some((kind) => kind === factor.kind))
        here(['parts'], `${name} is not a number, so it cannot be added up from \`parts\`. Remove them.`);
      if (factor.kind === 'categorical') {
        for (const level of Object.keys(synonyms))
          checkLevel(name, level, factor.levels, within(here, 'synonyms', level));
        lookUps.forEach((table, at) =>
          checkLookUp(book, table, name, factor.levels, within(here, 'lookUps', at)),
        );
      } else if (lookUps.length + Object.keys(synonyms).length > 0)
        here(
          [],
          `Synonyms and look-ups apply only to a categorical factor, and ${name} is not one. Remove them, or derive it by an \`expression\`.`,
        );
    }
  }
}

function checkLookUp(
  book: BookContent,
  name: string,
  factor: string,
  levels: string[],
  report: Report,
): void {
  const tables = book.tariff?.tables ?? {};
  const table = named(tables, name);
  if (!table)
    return report(
      [],
      `There is no table ${quoted(name)}. ${suggestion(name, Object.keys(tables), 'tables')}`,
    );
  const columns = [...Object.keys(book.intake?.columns ?? {}), ...Object.keys(book.factors)];
  for (const key of table.keys) {
    if (!columns.includes(key))
      report(
        [],
        `Its key ${quoted(key)} is neither a factor nor one of the \`columns\`. ${suggestion(key, columns, 'columns')}`,
      );
  }
  const isLevel = (text: string) => levels.some((level) => levelKey(level) === levelKey(text));
  for (const cell of new Set(table.rows.map((row) => row.at(-1) ?? null))) {
    if (cell !== null)
      for (const level of levelsInCell(String(cell), isLevel)) checkLevel(factor, level, levels, report);
  }
}
