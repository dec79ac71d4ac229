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
