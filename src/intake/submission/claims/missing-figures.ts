// Asks for the size, number of claims and excess of past periods where the files do not give them.
import { counted, formatCell } from '../../../core/format.js';
import { sumOf } from '../../../core/sum-of.js';
import { unitsOf } from '../../../pricing/policy/terms-in-force.js';
import type { ExperiencePeriod } from '../../../pricing/schema/experience.js';
import type { Item } from '../../../pricing/schema/item.js';
import type { Context } from '../context.js';
import { choice, KEEP, YOUR_ANSWER } from '../enquiry.js';
import { asByPeril, byPerilText, type ByPeril } from '../risk/terms.js';

/** What the rest of the submission says of the risk as it is now. */
export interface CurrentRisk {
  inception: string | undefined;
  items: Item[];
  hasSchedule: boolean;
  excess: ByPeril | undefined;
  pastExcess: ByPeril | undefined;
}

/** Asks for each figure that some periods lack. Today's size is only ever a suggestion: a fleet may have doubled. */
export function completePeriods(
  periods: ExperiencePeriod[],
  present: CurrentRisk,
  needsCounts: boolean,
  context: Context,
): void {
  const { enquiry, vocabulary } = context;
  function askEach(
    id: string,
    lacking: ExperiencePeriod[],
    text: string,
    suggestion: string | undefined,
    give: (period: ExperiencePeriod, figure: number) => void,
    label: string,
  ) {
    const parts = lacking.map(({ start, end }) => ({ id: `${id}:${start}`, label: `${start} to ${end}` }));
    const which =
      lacking.length === periods.length
        ? 'each past period'
        : lacking.length === 1
          ? `the period from ${lacking[0].start}`
          : counted(lacking.length, 'past period');
    const question = { id, text: text.replace('%', which), suggestion, ...(parts.length > 1 && { parts }) };
    const figures = lacking.map((period, at) => {
      const figure = enquiry.askNumber(question, parts[at].id);
      if (figure !== undefined) give(period, figure);
      return figure;
    });
    if (figures.length > 0 && !figures.includes(undefined))
      enquiry.found(
        label,
        [...new Set(figures)].map((figure) => formatCell(figure, 'number')).join('; '),
        YOUR_ANSWER,
      );
  }
  const units = unitsOf(present.items);
  const unsized = periods.filter(({ exposure, units }) => (exposure ?? units) === undefined);
  if (!present.hasSchedule && units === 1) for (const period of unsized) period.units = 1;
  else {
    spreadOverItems(periods, present, context);
    askEach(
      'past:units',
      unsized.filter((period) => period.units === undefined),
      `The files do not give the number of ${vocabulary.units} in %. How many were there, on average?`,
      String(units),
      (period, figure) => (period.units = figure),
      `Past number of ${vocabulary.units}`,
    );
  }
  const uncounted = periods.filter(
    ({ claimCount, byPeril }) =>
      needsCounts &&
      claimCount === undefined &&
      !Object.values(byPeril ?? {}).some((part) => part.claimCount !== undefined),
  );
  askEach(
    'past:count',
    uncounted,
    'The files do not give the number of claims in %. How many were there?',
    undefined,
    (period, figure) => (period.claimCount = figure),
    'Past number of claims',
  );

  const { compiled, perils } = vocabulary;
  // A form's own excess is not known until its scale is.
  const isAwaited = [...enquiry.open.keys()].some((id) => /^scale:.*:(excess|deductible)/i.test(id));
  if (compiled.perils.length === 0 || isAwaited) return;
  const { excess, pastExcess } = present;
  const known = pastExcess ?? excess ?? present.items.find((item) => item.excess !== undefined)?.excess;
  const amounts = typeof known === 'object' ? [...new Set(Object.values(known))] : [known];
  const scope =
    typeof known === 'object' && amounts.length === 1
      ? Object.keys(known)
      : (compiled.book.intake?.excessOn ?? perils);
  const unstated = periods.filter((period) => period.excess === undefined);
  if (amounts.length > 1 && unstated.length > 0) {
    const text = `Past claims are net of the excess that applied then. Was that ${byPerilText(known!)}?`;
    const answer = enquiry.ask({
      id: 'past:excess',
      text,
      input: 'number',
      choices: [choice(KEEP, 'Yes, the same')],
    });
    for (const period of answer === undefined ? [] : unstated)
      period.excess =
        answer === KEEP ? known : asByPeril(new Map(scope.map((peril) => [peril, Number(answer)])), perils);
    return;
  }
  askEach(
    'past:excess',
    unstated,
    `What ${scope.length < perils.length ? `${scope.join(' and ')} ` : ''}excess applied in %? Past claims are taken as net of it, so give 0 if they are from the ground up.`,
    amounts[0] === undefined ? undefined : String(amounts[0]),
    (period, figure) => (period.excess = asByPeril(new Map(scope.map((peril) => [peril, figure])), perils)),
    'Past excess',
  );
}

/** A past turnover or sum insured is of the whole risk. With several items, it says how large the risk then was. */
function spreadOverItems(periods: ExperiencePeriod[], { items }: CurrentRisk, { enquiry }: Context): void {
  const units = unitsOf(items);
  for (const period of periods) {
    const [name, then] = Object.entries(period.overrides ?? {}).at(0) ?? [];
    if (name === undefined || units === 1) continue;
    delete period.overrides;
    const now = sumOf(items, ({ exposure = 1, factors }) => exposure * Number(factors?.[name]));
    if ((period.exposure ?? period.units) !== undefined || !(now > 0)) continue;
    period.units = Number(((units * Number(then)) / now).toFixed(2));
    enquiry.warn(`Each past period is taken as today's schedule, scaled by its ${name}.`);
  }
}
