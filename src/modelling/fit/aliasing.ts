// Why terms are aliased, in the levels that the user knows.
import { groupBy } from '../../core/group-by.js';
import { listed, quoted } from '../../core/label.js';
import { isCoded } from '../../statistics/glm/problem.js';
import type { GlmDesign, TermDesign } from './glm-design.js';

const MOST_NAMED = 3;

/** Sets of levels of two factors that share their rows with each other and with no other level, smallest first. */
function linkedLevelSets({ problem }: GlmDesign, pair: TermDesign[]) {
  const [first, second] = pair.map(({ variables }) => problem.variables[variables[0]]).filter(isCoded);
  const leaders = Int32Array.from({ length: first.levelCount + second.levelCount }, (_, level) => level);
  const leaderOf = (level: number): number => {
    while (leaders[level] !== level) level = leaders[level] = leaders[leaders[level]];
    return level;
  };
  const rows = new Int32Array(leaders.length);
  for (let row = 0; row < problem.rowCount; row++) {
    const [one, other] = [first.codes[row], first.levelCount + second.codes[row]];
    leaders[leaderOf(one)] = leaderOf(other);
    rows[one]++;
    rows[other]++;
  }
  const present = [...leaders.keys()].filter((level) => rows[level] > 0);
  return [...groupBy(present, leaderOf).values()]
    .sort((a, b) => a.length - b.length || rows[a[0]] - rows[b[0]])
    .map((levels) =>
      pair.map((term, side) => ({
        term: term.term,
        levels: levels
          .filter((level) => Number(level >= first.levelCount) === side)
          .map((level) => quoted(term.grid.levelsAt(level - side * first.levelCount)[0])),
      })),
    );
}

export function aliasMessage(design: GlmDesign, set: number[]): string {
  const { title, problem } = design;
  const terms = set.map((index) => design.terms[index]);
  const names = listed(
    terms.map(({ term }) => term),
    Infinity,
  );
  const rows = problem.family.name === 'gamma' ? 'the rows with claims' : 'these rows';
  if (terms.length === 1)
    return `In the ${title}, ${names} does not vary on ${rows}. Leave it out of the terms.`;

  const opening = `In the ${title}, these terms are aliased: ${names}. On ${rows},`;
  const mains = terms.filter(({ mainEffect }) => mainEffect);
  const [levelSets] = mains
    .flatMap((term, at) => mains.slice(at + 1).map((other) => linkedLevelSets(design, [term, other])))
    .filter((found) => found.length > 1);
  const general = 'Leave one out, group its levels, or give it `fixed` relativities or `shrink`.';
  if (!levelSets)
    return `${opening} one can be worked out from the rest, so their effects cannot be told apart. ${general}`;

  // The largest is the rest of the data.
  const shared = levelSets.slice(0, -1);
  const causes = shared
    .slice(0, MOST_NAMED)
    .map((sides) => sides.map(({ term, levels }) => `${term} ${listed(levels, 5)}`))
    .map(([one, other]) => `${one} has the same rows as ${other}`)
    .join('; ');
  const finding = `${opening} ${causes}${shared.length > MOST_NAMED ? '; and so on' : ''}, so their effects cannot be told apart.`;
  const lone = shared.length === 1 ? shared[0].findLast(({ levels }) => levels.length === 1) : undefined;
  return lone
    ? `${finding} To keep both terms, rate ${lone.levels[0]} as another level of ${lone.term} by its \`groups\`, or give ${lone.term} \`shrink\`.`
    : `${finding} ${general}`;
}
