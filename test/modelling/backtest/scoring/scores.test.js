import { describe, expect, it } from 'vitest';
import { differenceOf, methodScoresOf, scoresOf } from '../../../../src/modelling/backtest/scoring/scores.js';
import { verdictOf } from '../../../../src/modelling/backtest/scoring/verdict.js';

const claims = (claimCount, capped, gross = capped) => ({ claimCount, capped, large: gross - capped, gross });
const account = (name, actual, predicted, more) => ({
  account: name,
  exposure: 1,
  actual,
  predicted,
  ...more,
});

describe('scores', () => {
  const accounts = [
    account('a', claims(0, 0), { book: claims(0.5, 400, 500), experience: claims(0, 0) }),
    account('b', claims(3, 900, 2000), { book: claims(2, 400, 500), experience: claims(0, 0) }),
    account('c', claims(1, 100), { book: claims(1, 25, 50), experience: claims(1, 100) }),
  ];

  it("match the means of R's dev.resids for poisson() and statmod's tweedie(1.5)", () => {
    const { countDeviance, lossDeviance, actualOverExpected } = scoresOf(accounts, 'book');
    expect(countDeviance).toBeCloseTo(0.4775969, 6);
    expect(lossDeviance).toBeCloseTo(40, 10);
    expect(actualOverExpected).toEqual({
      count: 4 / 3.5,
      capped: 1000 / 825,
      large: 1100 / 225,
      gross: 2100 / 1050,
    });
  });

  it('take the cost above the cap by itself', () => {
    // 4(√y − √μ)² ÷ √μ for 0 against 100, 1,100 against 100, and 0 against 25.
    const deviances = 40 + (4 * (Math.sqrt(1100) - 10) ** 2) / 10 + 20;
    expect(scoresOf(accounts, 'book').largeDeviance).toBeCloseTo(deviances / 3, 10);
    expect(scoresOf(accounts, 'experience').largeDeviance).toBeNull();
  });

  it('do not exist for a method that predicted nil where there was a cost', () => {
    expect(scoresOf(accounts, 'experience')).toMatchObject({
      countDeviance: null,
      lossDeviance: null,
      zeroPredictions: 1,
    });
    expect(differenceOf(accounts, 'experience', 'book', 'lossDeviance')).toBeUndefined();
  });

  it('count a net recovery as no cost', () => {
    const recovered = [account('a', claims(1, -50), { book: claims(1, 25) })];
    expect(scoresOf(recovered, 'book').lossDeviance).toBe(4 * 5);
  });

  it('measure volatility on renewals alone', () => {
    const priced = (exposure, rate, last) =>
      account(
        'a',
        claims(1, 1),
        { flat: claims(1, 1), book: claims(1, 1) },
        { exposure, rates: { book: rate }, lastRates: last && { book: last } },
      );
    const { volatility } = methodScoresOf([priced(1, 120, 100), priced(3, 45, 50), priced(9, 999)], 'book');
    expect(volatility).toBeCloseTo((20 + 3 * 5) / (100 + 3 * 50), 12);
  });
});

describe('the interval on a difference', () => {
  // With no cost the deviance is 4√μ, so the gaps are −4 and +4 in turn: mean 0, standard deviation 4.
  const gaps = (count, nameOf) =>
    Array.from({ length: count }, (_, at) =>
      account(nameOf(at), claims(0, 0), { book: claims(1, 4), blend: claims(1, at % 2 ? 9 : 1) }),
    );

  it('is about 1.96 standard errors each way', () => {
    const { difference, low, high } = differenceOf(gaps(400, String), 'blend', 'book', 'lossDeviance');
    expect(difference).toBe(0);
    expect((high - low) / 2).toBeCloseTo((1.96 * 4) / Math.sqrt(400), 1);
  });

  it("does not narrow when an account's periods repeat one another", () => {
    const { low, high } = differenceOf(
      gaps(1600, (at) => String(at % 400)),
      'blend',
      'book',
      'lossDeviance',
    );
    expect((high - low) / 2).toBeCloseTo((1.96 * 4) / Math.sqrt(400), 1);
  });
});

describe('the verdict', () => {
  const scores = (lossDeviance) => ({
    lossDeviance,
    zeroPredictions: 0,
    actualOverExpected: { capped: 1, large: null },
  });

  it.each([
    [-3, -5, -1, 'The blend beats the book on cost'],
    [-3, -7, 1, 'The blend is not shown to beat the book on cost'],
    [0, 0, 0, 'The blend and the book predict the same cost.'],
    [3, -1, 7, 'The blend does not beat the book on cost'],
    [3, 1, 5, 'The blend is worse than the book on cost'],
  ])('reads a difference of %d in (%d, %d)', (difference, low, high, words) => {
    const methods = { book: scores(100), blend: scores(100 + difference) };
    const differences = [{ method: 'blend', against: 'book', score: 'lossDeviance', difference, low, high }];
    expect(verdictOf({ methods, differences }, 'blend')).toEqual([expect.stringContaining(words)]);
  });

  it('says so where the cost above the cap cannot be scored', () => {
    const capped = (large, largeDeviance) => ({
      ...scores(100),
      largeDeviance,
      actualOverExpected: { capped: 1, large },
    });
    const methods = { book: capped(1, 500), inForce: capped(1.4, null) };
    const differences = [
      { method: 'book', against: 'inForce', score: 'lossDeviance', difference: 0, low: 0, high: 0 },
    ];
    expect(verdictOf({ methods, differences }, 'book')).toEqual([
      'The book and the book in force predict the same capped cost. They differ above the cap.',
      expect.stringContaining('The cost above the cap is not scored for the book in force'),
    ]);
  });
});
