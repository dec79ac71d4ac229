const STEPS = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5];

/** The round numbers from `low` to `high`, both positive and finite, each at most a third above the last. */
export function roundNumbers(low: number, high: number, steps: readonly number[] = STEPS): number[] {
  const numbers: number[] = [];
  for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high); power++) {
    numbers.push(...steps.map((step) => Number(`${step}e${power}`)));
  }
  return numbers.filter((number) => number >= low && number <= high);
}

/** The finest run of them that has no more than `most`; failing that, the powers of ten. */
export function fewRoundNumbers(low: number, high: number, most: number): number[] {
  const choices = [[1, 2, 5], [1, 3], [1]].map((steps) => roundNumbers(low, high, steps));
  return choices.find(({ length }) => length <= most) ?? choices[2];
}
