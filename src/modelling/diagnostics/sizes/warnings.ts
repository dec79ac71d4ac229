// Where a book's claim sizes miss the claims by more than chance, and by enough to matter.
import type { Peril } from '../../../book/schema/rate-book.js';
import { counted, formatCell } from '../../../core/format.js';
import { listed, quoted } from '../../../core/label.js';
import { named } from '../../../core/records.js';
import { SOLE_PERIL } from '../../model-parts.js';
import type { Model } from '../../model.js';
import { beyondChance, deviationOf } from './chance.js';
import { layerLabel } from './experience.js';
import type { Grouping } from './groups.js';
import type { GroupTotals, Measured, Tally } from './tally.js';

/** In a large portfolio, a ratio nearer 1 than this can be beyond chance and still not worth a warning. */
const MATERIAL = 1.25;
/** A layer that fewer claims reach adds only noise to a test. */
const FEWEST_CLAIMS = 20;
const MOST_NAMED = 3;

const ratio = ({ actual, expected }: Omit<Measured, 'weight'>) => actual / expected;
const isMaterial = (value: number) => value > MATERIAL || value < 1 / MATERIAL;
const claims = (count: number, noun: string) => counted(Math.round(count), noun);

/**
 * A group must stand out from the whole, and from its own capped cost too: one with more claims of every
 * size has the wrong frequency, and not the wrong load.
 */
function deviationTo(tally: Tally, group: GroupTotals, end: number): number {
  const large = tally.aboveCap(group, end);
  const level = ratio(tally.aboveCap(tally.whole, end));
  const capped = ratio(tally.capped(group)) / ratio(tally.capped(tally.whole));
  // Under an excess above the cap, there is no capped cost to go by.
  const deviations = [level, level * (capped > 0 ? capped : 1)].map((base) =>
    isMaterial(ratio(large) / base) ? deviationOf(ratio(large) / base, large.weight * base) : 0,
  );
  return deviations[0] * deviations[1] > 0
    ? Math.sign(deviations[0]) * Math.min(...deviations.map(Math.abs))
    : 0;
}

/** A few huge claims hide what the rest show, so the cost is also tested as far as each edge above the cap. */
function misfits(tally: Tally): { grouping: Grouping; groups: GroupTotals[] }[] {
  const { whole, claimCounts, layers, byFactor } = tally;
  const ends = claimCounts.flatMap((count, layer) =>
    layer >= layers.firstLarge && count >= FEWEST_CLAIMS ? [layer + 1] : [],
  );
  const bar = beyondChance(byFactor.flatMap(({ groups }) => groups).length);
  const level = ratio(tally.aboveCap(whole));
  const strength = (group: GroupTotals) => {
    const shown = ratio(tally.aboveCap(group)) / level;
    if (!isMaterial(shown)) return 0;
    return Math.max(0, ...ends.map((end) => Math.sign(shown - 1) * deviationTo(tally, group, end)));
  };
  return byFactor
    .map(({ grouping, groups }) => ({
      grouping,
      groups: groups.filter((group) => strength(group) > bar).sort((a, b) => strength(b) - strength(a)),
    }))
    .filter(({ groups }) => groups.length > 0);
}

function groupsInWords(tally: Tally, groups: GroupTotals[]): string {
  const parts = groups
    .slice(0, MOST_NAMED)
    .map(
      (group) =>
        `${ratio(tally.aboveCap(group)).toFixed(2)} for ${quoted(group.label)} (${claims(group.largeClaims, 'large claim')})`,
    );
  return `above the cap, actual ÷ expected is ${listed(parts)}, which is beyond chance`;
}

function layerWarnings(tally: Tally): string[] {
  const { whole, layers, claimCounts } = tally;
  const [capped, large] = [tally.capped(whole), tally.aboveCap(whole)];
  // Against the capped cost, so that a year with more claims of every size is no misfit.
  const level = ratio(capped.expected > 0 ? capped : large);
  const parts = claimCounts.flatMap((count, layer) => {
    const measured = tally.inLayer(layer);
    const relative = ratio(measured) / level;
    const deviation = Math.abs(deviationOf(relative, measured.weight * level));
    return isMaterial(relative) && isMaterial(ratio(measured)) && deviation > beyondChance(claimCounts.length)
      ? `${ratio(measured).toFixed(2)} in the layer ${layerLabel(layers, layer)} (${claims(count, 'claim')})`
      : [];
  });
  if (parts.length === 0) return [];
  return [
    `The claim sizes do not fit every layer: actual ÷ expected is ${listed(parts)}, which is beyond chance. ` +
      'Excesses and limits there will be mispriced. Check for a limit that the model does not state, and check the severity trend and development.',
  ];
}

function fixForOneLoad({ cap }: Peril, model: Model, name: string): string {
  const own = named(model.perils, name);
  const large = { ...model.large, ...own?.large };
  const keys = [
    ...(large.basis === 'empirical' || large.basis === 'table' ? ['large.basis'] : []),
    ...(['load', 'loadTable', 'catastropheLoad', 'meanExcess'] as const)
      .filter((key) => large[key] !== undefined)
      .map((key) => `large.${key}`),
    ...((own?.curve ?? model.curve) === undefined ? [] : ['curve']),
  ];
  return keys.length > 0
    ? `Remove ${listed(keys.map((key) => `\`${key}\``))}, to give each item its own claim sizes.`
    : `The claims have too few different sizes to fit each item's own, so raise the cap from ${formatCell(cap, 'number')}.`;
}

export function sizeWarnings(tally: Tally, model: Model, name: string, peril: Peril): string[] {
  const basis = named(model.perils, name)?.large?.basis ?? model.large?.basis;
  const hasOneLoad = !peril.sizes || basis === 'empirical';
  const byFactor = misfits(tally).map(({ grouping: { factor, isTerms }, groups }) => {
    const finding = groupsInWords(tally, groups);
    if (hasOneLoad)
      return `One large-claim load does not fit every ${factor}: ${finding}. ${fixForOneLoad(peril, model, name)}`;
    const fix = isTerms
      ? `The risks that buy each ${factor} may differ: add a factor that tells them apart to \`severity.terms\`.`
      : `Check the largest claims there, and any selections on ${factor}. A term that crosses it with another factor, or other bands or groups, may fit better.`;
    return `The claim sizes do not fit every ${factor}: ${finding}. ${fix}`;
  });
  // One curve has its own check against the claims that it was fitted to.
  return [...byFactor, ...(peril.sizes ? layerWarnings(tally) : [])].map((warning) =>
    name === SOLE_PERIL ? warning : `${name}: ${warning}`,
  );
}
