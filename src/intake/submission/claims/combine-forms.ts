// Combines the years of several experience forms into one record.
import { groupBy } from '../../../core/group-by.js';
import { quoted } from '../../../core/label.js';
import { sumOf } from '../../../core/sum-of.js';
import type { Context } from '../context.js';
import { KEEP, keepOrLeaveOut } from '../enquiry.js';
import { hasClaims, type FormYear } from './form.js';
import { totalsOf } from './years.js';

/** Forms from successive insurers follow on. Where two cover the same years, the underwriter must choose. */
export function combineForms(all: FormYear[], { enquiry }: Context): FormYear[] {
  const claimed = all.filter(hasClaims);
  const sizes = all.filter((year) => !hasClaims(year));
  const overlap = (a: FormYear, b: FormYear) => a.table !== b.table && a.start < b.end && b.start < a.end;
  const kept = [...groupBy(claimed.length > 0 ? claimed : sizes, ({ table }) => table)].flatMap(
    ([{ source, block }, years], _, tables) => {
      if (!years.some((year) => tables.some(([, others]) => others.some((other) => overlap(year, other)))))
        return years;
      const text = `The experience ${quoted(block.titles[0])} covers the same years as another. Should it be counted? The tables that you count are added together.`;
      return enquiry.ask({
        id: `table:${source}`,
        text,
        source,
        choices: keepOrLeaveOut('Count it', 'Leave it out'),
      }) === KEEP
        ? years
        : [];
    },
  );
  return [...groupBy(kept, ({ start, end }) => `${start} ${end}`).values()]
    .map(([first, ...others]) => {
      const size = sizes.find(({ start }) => start === first.start)?.figures;
      const figures =
        others.length > 0 ? addedUp([first, ...others].map((year) => year.figures)) : first.figures;
      const isSized = (figures.exposure ?? figures.units) !== undefined;
      return {
        ...first,
        figures: {
          ...figures,
          ...(size && !isSized && { exposure: size.exposure, units: size.units }),
          overrides: figures.overrides ?? size?.overrides,
        },
      };
    })
    .sort((a, b) => a.start - b.start);
}

/** Whether they are for the same items or for others is not known, so their size is asked afresh unless it agrees. */
function addedUp(all: FormYear['figures'][]): FormYear['figures'] {
  const sum = (key: 'claimCount' | 'paid' | 'outstanding') => sumOf(all, (figures) => totalsOf(figures)[key]);
  const agreed = <Key extends 'exposure' | 'units'>(key: Key) =>
    new Set(all.map((figures) => figures[key])).size === 1 ? all[0][key] : undefined;
  return {
    ...all[0],
    byPeril: undefined,
    exposure: agreed('exposure'),
    units: agreed('units'),
    claimCount: sum('claimCount'),
    paid: sum('paid'),
    outstanding: sum('outstanding'),
  };
}
