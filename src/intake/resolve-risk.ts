import type { CompiledBook } from '../book/compile/book.js';
import { InputError, type Fault } from '../core/errors.js';
import { MAX_CLAIMS } from '../pricing/schema/experience.js';
import type { Risk, RiskInput } from '../pricing/schema/risk.js';
import type { Folder } from '../tables/folder.js';

export interface ResolvedRisk {
  risk: Risk;
  warnings: string[];
  /** Moves a fault in an item or a claim that came from a file to that file. */
  locate: (fault: Fault) => Fault;
}

/** Makes a risk stand alone: dates it, and reads the schedule and the loss run that it names. */
export async function resolveRisk(
  compiled: CompiledBook,
  input: RiskInput,
  folder: Folder,
  today: string,
): Promise<ResolvedRisk> {
  const { schedule, experience, ...given } = input;
  if (!given.items && !schedule) {
    throw new InputError({
      path: 'items',
      message: 'There is nothing to price. Give `items`, or a file in `schedule`.',
    });
  }
  const risk: Risk = { ...given, inception: given.inception ?? today, items: given.items ?? [] };
  const warnings: string[] = [];
  const sources: { list: RegExp; first: number; file: string; place: (row: number) => string }[] = [];
  if (schedule) {
    const { readSchedule } = await import('./schedule.js');
    const { items, table, warnings: found } = await readSchedule(compiled, schedule, folder, risk.items);
    sources.push({
      list: /^items\[(\d+)]/,
      first: risk.items.length,
      file: table.file,
      place: (row) => table.place(row),
    });
    risk.items = risk.items.concat(items);
    warnings.push(...found);
  }
  if (experience) {
    const { lossRun, ...figures } = experience;
    risk.experience = figures;
    if (lossRun) {
      const { readLossRun } = await import('./loss-run.js');
      const typed = figures.claims ?? [];
      const {
        claims,
        file,
        place,
        warnings: found,
      } = await readLossRun(lossRun, folder, compiled.book, MAX_CLAIMS - typed.length);
      sources.push({
        list: /^experience\.claims\[(\d+)]/,
        first: typed.length,
        file,
        place,
      });
      risk.experience = { ...figures, claims: typed.concat(claims) };
      warnings.push(...found);
    }
  }
  function locate(fault: Fault): Fault {
    for (const { list, first, file, place } of sources) {
      const row = Number(list.exec(fault.path ?? '')?.[1]) - first;
      if (row >= 0) return { file, place: place(row), message: fault.message };
    }
    return fault;
  }
  return { risk, warnings, locate };
}
