import { describe, expect, it } from 'vitest';
import { modelsFolder } from '../../../bench/models/folder.mjs';
import { sealBook } from '../../../src/book/seal.js';
import { backtestModel } from '../../../src/modelling/backtest/backtest.js';
import { compareBooks } from '../../../src/modelling/comparison/compare.js';
import { fitBook } from '../../../src/modelling/fit/fit-book.js';
import { loadModelData } from '../../../src/modelling/data/load.js';
import { readModel } from '../../../src/modelling/read-model.js';
import { lacksPublicData } from '../../support/environment.js';

// The book's deviances are those of R 4.2's glm on the same years.
describe.skipIf(lacksPublicData())('on public data', () => {
  it('the property fund: blending beats the book on counts in 2010, without harm on cost', async () => {
    const { accounts, methods } = await backtestModel('property-fund.yaml', modelsFolder, {
      holdout: '2010',
    });
    expect(accounts).toBe(1110);
    expect(methods.book.countDeviance).toBeCloseTo(2.7430593, 5);
    expect(methods.book.lossDeviance).toBeCloseTo(264.48863, 3);
    expect(methods.blend.countDeviance).toBeLessThan(1.6);
    expect(methods.blend.lossDeviance).toBeLessThan(272);
  });

  it('the French fleets: blending does no harm in 2013, though they are tiny', async () => {
    const { book, blend } = (await backtestModel('french-fleets.yaml', modelsFolder)).methods;
    expect(book.countDeviance).toBeCloseTo(0.5129863, 5);
    expect(blend.countDeviance / book.countDeviance).toBeLessThan(1.005);
    expect(blend.lossDeviance / book.lossDeviance).toBeLessThan(1.005);
  });

  it('the French fleets: 20% commission puts premiums up by a quarter', async () => {
    const { model, folder } = await readModel('french-fleets.yaml', modelsFolder);
    const { book } = await fitBook(
      { ...model, credibility: 'none' },
      await loadModelData(model, folder),
      folder,
    );
    const dearer = sealBook({ ...book, pricing: { commission: 0.2 } });
    const { change, causes } = await compareBooks(book, dearer, { file: model.policies.file }, folder, {
      inception: '2014-01-01',
    });
    expect(change).toBeCloseTo(0.25, 4);
    expect(causes.map(({ cause }) => cause)).toEqual(['Commission']);
  });
});
