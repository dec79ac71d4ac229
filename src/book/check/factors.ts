import { labelKey, quoted } from '../../core/label.js';
import { bandLabels } from '../schema/bands.js';
import { levelKey } from '../schema/levels.js';
import type { Factor } from '../schema/rate-book.js';
import { RATE_COLUMNS } from '../schema/rate-columns.js';
import { checkAscending, checkLevel, within, type Factors, type Report } from './report.js';

export function checkFactors(factors: Factors, report: Report): void {
  const taken = new Map<string, string>(Object.values(RATE_COLUMNS).map((name) => [name, name]));
  for (const [name, factor] of Object.entries(factors)) {
    const here = within(report, name);
    const twin = taken.get(labelKey(name));
    if (name.trim() === '') here([], 'A factor needs a name.');
    if (twin)
      here([], `As a column heading, this name would be confused with ${quoted(twin)}. Rename the factor.`);
    taken.set(labelKey(name), name);
    if (factor.judgement && (factor.blank === undefined || factor.expression !== undefined))
      here(
        ['judgement'],
        'A judgement factor is entered by the underwriter, so it needs a neutral value and cannot be derived. Give the neutral value as `blank`, and no `expression`.',
      );
    if (factor.kind === 'categorical') checkCategorical(name, factor, here);
    if ('min' in factor && factor.min! > factor.max!)
      here(['min'], `This is above the \`max\` of ${factor.max}. Swap them.`);
    if (factor.kind === 'curve') checkCurve(factor, here);
    if (factor.kind === 'banded') {
      checkAscending(factor.bands, 'edges', within(here, 'bands'));
      if (factor.base) checkLevel(name, factor.base, bandLabels(factor.bands), within(here, 'base'));
    }
  }
}

function checkCategorical(name: string, factor: Extract<Factor, { kind: 'categorical' }>, report: Report) {
  const { levels, base, groups = {}, unknown, blank } = factor;
  const levelOf = new Map<string, string>();
  levels.forEach((level, at) => {
    if (levelOf.has(levelKey(level))) report(['levels', at], `${quoted(level)} is listed twice. Remove one.`);
    levelOf.set(levelKey(level), level);
  });
  for (const [level, members] of Object.entries(groups)) {
    checkLevel(name, level, levels, within(report, 'groups', level));
    for (const member of members) {
      const other = levelOf.get(levelKey(member));
      if (other !== undefined && levelKey(other) !== levelKey(level)) {
        report(
          ['groups', level],
          `${quoted(member)} already belongs to ${quoted(other)}. Keep it in only one group.`,
        );
      }
      levelOf.set(levelKey(member), level);
    }
  }
  if (base !== undefined) checkLevel(name, base, levels, within(report, 'base'));
  if (blank !== undefined && !levelOf.has(levelKey(blank))) {
    checkLevel(name, blank, levels, within(report, 'blank'));
  }
  if (typeof unknown === 'object') checkLevel(name, unknown.fallback, levels, within(report, 'unknown'));
  if (unknown === 'refer' && base === undefined) {
    report(
      ['unknown'],
      '`unknown: refer` prices an unknown level at the base level. Name that level in `base`.',
    );
  }
}

function checkCurve({ curve, reference, range }: Extract<Factor, { kind: 'curve' }>, report: Report) {
  if (curve === 'log' && reference !== undefined && reference <= 0) {
    report(['reference'], `${reference} has no logarithm. Give a reference above 0.`);
  }
  if (range && range[0] > range[1]) report(['range'], 'Give the lower end first.');
}
