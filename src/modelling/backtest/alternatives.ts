// The other usual forms of a model, to back-test beside it.
import { mapValues, named } from '../../core/records.js';
import { declaredPerils, partOfCost, ratingFactors } from '../model-parts.js';
import type { Model, ModelPeril } from '../model.js';
import { withoutGaps } from '../search/rewrite.js';

const eachPeril = (model: Model, change: (keys: ModelPeril) => ModelPeril): Model =>
  withoutGaps({
    ...model,
    ...change(model),
    perils: model.perils && mapValues(model.perils, (keys) => withoutGaps({ ...keys, ...change(keys) })),
  });

/**
 * One model of cost, on every term of the two. The frequency stays, for experience to be weighed by. Shapes
 * are left behind: they were stated for other relativities.
 */
function asPurePremium({ frequency, severity }: ModelPeril): ModelPeril {
  const lists = [frequency?.terms ?? [], severity?.terms ?? []];
  const terms = lists.includes('auto') ? ('auto' as const) : [...new Set(lists.flat())];
  const purePremium = (frequency ?? severity) && withoutGaps({ terms, cap: severity?.cap });
  return { frequency, severity: undefined, purePremium };
}

function asFrequencyAndSeverity({ frequency, purePremium }: ModelPeril): ModelPeril {
  const { terms, cap } = purePremium ?? {};
  return {
    frequency: frequency ?? (purePremium && withoutGaps({ terms })),
    severity: purePremium && withoutGaps({ terms, cap }),
    purePremium: undefined,
  };
}

export function alternativesOf(model: Model): { name: string; model: Model }[] {
  const perils = declaredPerils(model);
  const kinds = new Set(perils.flatMap(({ glms }) => glms.map(({ kind }) => kind)));
  const forms = [{ name: model.name, model }];
  if (!partOfCost(model) && !kinds.has('purePremium')) {
    forms.push({ name: 'Pure premium', model: eachPeril(model, asPurePremium) });
  } else if (!kinds.has('severity') && (model.claims ?? model.policies.claimCount)) {
    forms.push({ name: 'Frequency and severity', model: eachPeril(model, asFrequencyAndSeverity) });
  }
  const { account } = model.policies;
  const hasPeriods = model.policies.period !== undefined;
  const isAuto = perils.every(({ glms }) => glms.some((glm) => glm.isAuto));
  const automatic = (isAuto || ratingFactors(model).length === 0 ? [] : forms).map(
    ({ name, model: form }, at) => ({
      name: at === 0 ? 'Automatic terms' : `${name}, automatic terms`,
      model: eachPeril(form, (keys) =>
        mapValues(
          withoutGaps({ frequency: keys.frequency, severity: keys.severity, purePremium: keys.purePremium }),
          (own) => ({ ...own, terms: 'auto' }),
        ),
      ),
    }),
  );
  const base = isAuto ? model : automatic.at(0)?.model;
  const controlled =
    base && account !== undefined && hasPeriods && !named(model.factors, account)
      ? [
          {
            name: 'Automatic terms, accounts as a control',
            model: { ...base, factors: { ...base.factors, [account]: { control: true } } },
          },
        ]
      : [];
  return [...forms.slice(1), ...automatic, ...controlled];
}
