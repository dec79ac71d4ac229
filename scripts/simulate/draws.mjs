// What the simulated portfolios share. Each is a function from a seeded stream to CSV files.
export const YEARS = [2021, 2022, 2023, 2024, 2025];
export const DAY = 86_400_000;

export const times = (count, each) => Array.from({ length: count }, (_, at) => each(at));

export const csv = (heading, rows) => [heading, ...rows.map((row) => row.join(',')), ''].join('\n');

/** One of the keys, each as likely as its `share`. */
export function choose(random, levels) {
  const entries = Object.entries(levels);
  let left = random.uniform();
  return (entries.find(([, { share }]) => (left -= share) < 0) ?? entries.at(-1))[0];
}

export const yesOrNo = (isSo) => (isSo ? 'yes' : 'no');

export const dayIn = (random, year) => Date.UTC(year, 0, 1) + random.index(365) * DAY;
export const isoDate = (time) => new Date(time).toISOString().slice(0, 10);

/** What carries a figure from 1 July 2026, the examples' cost date, to another day. */
export const trend = (rate, time) => (1 + rate) ** ((time - Date.UTC(2026, 6, 1)) / DAY / 365.25);

/** The share of a year's claims known on 30 June 2026, from a pattern at 12, 24, … months. */
export function knownShare(pattern, year) {
  const at = (age) => pattern[age] ?? 1;
  return (at(2025 - year) + at(2026 - year)) / 2;
}

/** A lognormal size with this mean. */
export const sizeWithMean = (random, mean, sigma) => random.lognormal(Math.log(mean) - sigma ** 2 / 2, sigma);

/**
 * Claims of one kind and year as they stand, given the `share` of their `ultimate` cost that is known.
 * The larger ones are more often still open, and the open ones hold all the shortfall.
 */
function asReported(random, claims, share) {
  const sum = (list) => list.reduce((total, { ultimate }) => total + ultimate, 0);
  const halfOpenAt = ((sum(claims) / claims.length) * share) / (1 - share) / 4;
  const marked = claims.map((claim) => ({
    ...claim,
    isOpen: random.uniform() < claim.ultimate / (claim.ultimate + halfOpenAt),
  }));
  const reserved = 1 - ((1 - share) * sum(claims)) / sum(marked.filter(({ isOpen }) => isOpen));
  return marked.map((claim) => ({ ...claim, incurred: claim.ultimate * (claim.isOpen ? reserved : 1) }));
}

/** The claims as they stand, year by year, under patterns of `counts` and `amounts`. Each has its `time` of loss. */
export const reportedByYear = (random, claims, { counts, amounts }) =>
  YEARS.flatMap((year) =>
    asReported(
      random,
      claims.filter(({ time }) => new Date(time).getUTCFullYear() === year),
      knownShare(amounts, year) / knownShare(counts, year),
    ),
  );
