// What to say, and what to change, where a book's claim sizes miss the claims.
import { STATED_LOAD_KEYS } from '../../../book/schema/assumptions.js';
import type { Peril } from '../../../book/schema/rate-book.js';
import { isStated } from '../../../book/schema/stated-curves.js';
import { counted, formatCell } from '../../../core/format.js';
import { listed, quoted } from '../../../core/label.js';
import { named } from '../../../core/records.js';
import { SOLE_PERIL } from '../../model-parts.js';
import type { Model } from '../../model.js';
import { layerLabel } from './experience.js';
import { misfitGroups, misfitLayers, ratio } from './misfits.js';
import type { GroupTotals, Tally } from './tally.js';

const MOST_NAMED = 3;

const claims = (count: number, noun: string) => counted(Math.round(count), noun);

function groupsInWords(tally: Tally, groups: GroupTotals[]): string {
  const parts = groups
    .slice(0, MOST_NAMED)
    .map(
      (group) =>
        `${ratio(tally.aboveCap(group)).toFixed(2)} for ${quoted(group.label)} (${claims(group.largeClaims, 'large claim')})`,
    );
  return `above the cap, actual ÷ expected is ${parts.join('; ')}. That is more than chance would explain`;
}

function layerWarnings(tally: Tally): string[] {
  const parts = misfitLayers(tally).map(
    (layer) =>
      `${ratio(tally.inLayer(layer)).toFixed(2)} in the layer ${layerLabel(tally.layers, layer)} (${claims(tally.claimCounts[layer], 'claim')})`,
  );
  if (parts.length === 0) return [];
  return [
    `The claim sizes do not fit every layer: actual ÷ expected is ${parts.join('; ')}. That is more than chance would explain. ` +
      'Excesses and limits there will be mispriced. Check for a limit that the model does not state, and check the severity trend and development.',
  ];
}

function fixForOneLoad({ cap }: Peril, model: Model, name: string): string {
  const own = named(model.perils, name);
  const large = { ...model.large, ...own?.large };
  const keys = [
    ...(large.basis === 'empirical' || large.basis === 'table' ? ['large.basis'] : []),
    ...STATED_LOAD_KEYS.filter((key) => large[key] !== undefined).map((key) => `large.${key}`),
    ...((own?.curve ?? model.curve) === undefined ? [] : ['curve']),
  ];
  return keys.length > 0
    ? `Remove ${listed(keys.map((key) => `\`${key}\``))}, to give each item its own claim sizes.`
    : `The claims have too few different sizes to fit each item's own, so raise the cap from ${formatCell(cap, 'number')}.`;
}

/** Sizes under the lowest excess are a guess, and only a frequency term can put right how many losses pass it. */
function needsFrequencyTerm({ sizes, cover, frequency, severity }: Peril, factor: string): boolean {
  const ratesOn = (glm: Peril['frequency']) => glm?.tables.some(({ factors }) => factors.includes(factor));
  const hidesLosses = sizes?.groundUpFrequency === true && (sizes.lowestExcess ?? cover?.excess ?? 0) > 0;
  return hidesLosses && ratesOn(severity) === true && ratesOn(frequency) === false;
}

export function sizeWarnings(tally: Tally, model: Model, name: string, peril: Peril): string[] {
  // The actuary chose such a curve because the claims say too little.
  if (isStated(peril.curve)) return [];
  const basis = named(model.perils, name)?.large?.basis ?? model.large?.basis;
  const hasOneLoad = !peril.sizes || basis === 'empirical';
  const ofFrequency = hasOneLoad
    ? []
    : misfitGroups(tally, true).filter(({ grouping }) => needsFrequencyTerm(peril, grouping.factor));
  const byCount = ofFrequency.map(
    ({ grouping: { factor }, groups }) =>
      `The cost does not fit every ${factor}: ${groupsInWords(tally, groups)}. ` +
      `Losses below the excess are not recorded, so the claim sizes alone cannot show how many losses exceed it. Add ${factor} to \`frequency.terms\`.`,
  );
  const ofSizes = misfitGroups(tally).filter(
    ({ grouping }) => !ofFrequency.some((each) => each.grouping === grouping),
  );
  const byFactor = ofSizes.map(({ grouping: { factor, isTerms }, groups }) => {
    const finding = groupsInWords(tally, groups);
    if (hasOneLoad)
      return `One large-claim load does not fit every ${factor}: ${finding}. ${fixForOneLoad(peril, model, name)}`;
    const fix = isTerms
      ? `The risks that buy each ${factor} may differ: add a factor that tells them apart to \`severity.terms\`.`
      : `Check the largest claims there, and any selections on ${factor}. An interaction with another factor, or other bands or groups, may fit better.`;
    return `The claim sizes do not fit every ${factor}: ${finding}. ${fix}`;
  });
  // One curve has its own check against the claims that it was fitted to.
  return [...byCount, ...byFactor, ...(peril.sizes ? layerWarnings(tally) : [])].map((warning) =>
    name === SOLE_PERIL ? warning : `${name}: ${warning}`,
  );
}
