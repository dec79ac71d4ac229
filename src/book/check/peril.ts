import { InputError } from '../../core/errors.js';
import { severityCurve } from '../../statistics/severity-curve.js';
import type { Credibility } from '../schema/assumptions.js';
import { levelsOf } from '../schema/levels.js';
import { tableSetsOf } from '../schema/peril-tables.js';
import { hasClaimSizes, type Peril } from '../schema/rate-book.js';
import { isInterruption, isStated } from '../schema/stated-curves.js';
import {
  checkAscending,
  checkLevel,
  factorOfKind,
  NUMERIC_KINDS,
  within,
  type Factors,
  type Report,
} from './report.js';
import { checkSizes } from './sizes.js';
import { checkStatedCurve } from './stated-curves.js';
import { checkTables, RATED_KINDS } from './tariff.js';

export function checkPeril(peril: Peril, factors: Factors, report: Report): void {
  const { frequency, severity, purePremium, exposure, appliesTo = {}, cover } = peril;
  if (purePremium ? severity : !(frequency && severity)) {
    report([], 'Give either `frequency` and `severity`, or `purePremium`.');
  }
  const areBandsSound = checkSizes(peril, factors, report);
  for (const set of tableSetsOf(peril, factors)) {
    if (areBandsSound || !set.isSparse) checkTables(set, within(report, ...set.path));
  }
  if (exposure) factorOfKind(factors, exposure.factor, NUMERIC_KINDS, within(report, 'exposure'));
  for (const [name, levels] of Object.entries(appliesTo)) {
    const here = within(report, 'appliesTo', name);
    const factor = factorOfKind(factors, name, ['categorical', 'banded'], here);
    if (factor) for (const level of levels) checkLevel(name, level, levelsOf(factor) ?? [], here);
  }
  if (cover?.excessFactor !== undefined) {
    const here = within(report, 'cover', 'excessFactor');
    factorOfKind(factors, cover.excessFactor, RATED_KINDS, here);
    if (cover.excess)
      here(
        [],
        'An excess is priced either by a factor or by the severity curve. Remove `excessFactor` or `excess`.',
      );
  }
  if (isStated(peril.curve)) checkStatedCurve(peril, peril.curve, factors, report);
  else checkCurve(peril, within(report, 'curve'));
  if ((cover?.indemnityMonths ?? cover?.waitingDays) !== undefined && !isInterruption(peril.curve))
    report(
      ['cover'],
      'An indemnity period and a waiting period need `curve.outages`. Give that, or remove them.',
    );
  checkLargeClaims(peril, within(report, 'large'));
  for (const [kind, pattern] of Object.entries(peril.development ?? {})) {
    const ages = pattern.map(({ months }) => months);
    checkAscending(ages, 'ages', within(report, 'development', kind));
  }
  for (const [kind, trend] of Object.entries(peril.trend ?? {})) {
    const dates = typeof trend === 'number' ? [] : trend.map(({ date }) => date);
    checkAscending(dates, 'dates', within(report, 'trend', kind));
  }
  if (peril.credibility) checkCredibility(peril.credibility, [peril], within(report, 'credibility'));
}

function checkCurve({ curve, cover, large }: Peril, report: Report): void {
  if (!curve) return;
  try {
    const isBounded = cover?.limit ?? (large?.maximum && large.catastropheLoad);
    if (severityCurve(curve).limitedMean(Infinity) === Infinity && isBounded === undefined) {
      report(
        [],
        `The tail's shape of ${curve.tail?.shape} gives claims no finite mean. Give the limit of ` +
          'indemnity in `cover.limit`, or both `large.maximum` and `large.catastropheLoad`.',
      );
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report([], error.message);
  }
}

function checkLargeClaims({ large, cap, curve, sizes }: Peril, report: Report): void {
  if (!large) return;
  const { basis = 'empirical', load, maximum, loadTable, limitTable } = large;
  if (cap === undefined && (basis !== 'empirical' || load || limitTable || maximum)) {
    report([], 'A large-claim load is for the cost above a cap. Give the peril its `cap`.');
  }
  if (maximum !== undefined && cap !== undefined && maximum < cap) {
    report(['maximum'], `${maximum} is under the cap of ${cap}. Raise it.`);
  }
  if (basis === 'curve' && !curve)
    report(['basis'], 'The peril has no `curve` to take the load from. Add one, or change the basis.');
  if (basis === 'table' && !loadTable)
    report(['basis'], 'There is no `loadTable` to take the load from. Add one, or change the basis.');
  if (limitTable && !curve && !sizes && basis !== 'table') {
    report(
      ['limitTable'],
      "An attritional limit that varies with the size of the risk needs the peril's `curve`, or `basis: table`. Give one of them.",
    );
  }
  checkAscending(loadTable?.map((row) => row.limit) ?? [], 'limits', within(report, 'loadTable'));
  const counts = limitTable?.map((row) => row.expectedClaims) ?? [];
  checkAscending(counts, 'expected claims', within(report, 'limitTable'));
  limitTable?.forEach(({ low, medium, high }, row) => {
    if (Math.min(low, medium, high) === 0) report(['limitTable', row], 'Give limits above 0.');
  });
}

export function checkCredibility(credibility: Credibility, perils: Peril[], report: Report): void {
  const { method, fullCredibility, change, probability } = credibility;
  if (method === 'square-root' && fullCredibility === undefined) {
    report(
      [],
      'The square-root rule needs `fullCredibility`: the number of claims that earns full credibility.',
    );
  }
  if (method !== 'limited-fluctuation') return;
  if (change === undefined || probability === undefined) {
    report(
      [],
      'Limited fluctuation needs `change`, the largest random move in the premium that is acceptable, and `probability`, the chance of a larger one.',
    );
  }
  if (perils.some((peril) => !hasClaimSizes(peril))) {
    report([], 'Limited fluctuation needs the spread of claim sizes. Give every peril a `curve`.');
  }
}
