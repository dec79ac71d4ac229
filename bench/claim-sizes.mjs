// Predicts the cost from 50,000 to 1,000,000 of each of the property fund's claims, with its year left out.
import { importSource, showTarget } from './measure.mjs';
import { modelsFolder } from './models/folder.mjs';

const [CAP, LIMIT, GROUPS] = [50_000, 1e6, 4];
const sum = (list, figure) => list.reduce((total, each) => total + figure(each), 0);

/** Each positive claim, with what a book fitted on the other years expects of it. */
async function heldOutClaims(source, keys) {
  const { model: stated, folder } = await source.readModel('property-fund.yaml', modelsFolder);
  const model = { ...stated, ...keys };
  const data = await source.loadModelData(model, folder);
  const { rows, amounts } = data.claims.get('all');
  const claims = [...rows.keys()].filter((claim) => amounts[claim] > 0);
  const heldOut = [];
  for (const year of data.period.levels.keys()) {
    const isFitted = (row) => data.period.codes[row] !== year;
    const { book } = await source.fitRates({ model, data: source.selectRows(data, isFitted), folder });
    const [compiled, itemAt] = [await source.compileBook(book), source.itemReader(data, book)];
    const all = claims.map((claim) => {
      const item = itemAt(rows[claim]);
      const { expected } = source.priceWithoutWorksheet(compiled, {
        inception: '2011-01-01',
        items: [item],
        limit: LIMIT,
      });
      return {
        isFitted: isFitted(rows[claim]),
        sumInsured: item.factors.BCcov,
        actual: Math.min(amounts[claim], LIMIT) - Math.min(amounts[claim], CAP),
        expected: expected.large / expected.claimCount,
      };
    });
    const fitted = all.filter((claim) => claim.isFitted);
    const balance = sum(fitted, ({ actual }) => actual) / sum(fitted, ({ expected }) => expected);
    heldOut.push(
      ...all
        .filter((claim) => !claim.isFitted)
        .map((claim) => ({ ...claim, expected: claim.expected * balance })),
    );
  }
  return heldOut;
}

export async function propertyFundScores(keys = {}) {
  const source = await importSource(
    'modelling/read-model.ts',
    'modelling/data/load.ts',
    'modelling/data/model-data.ts',
    'modelling/data/items.ts',
    'modelling/fit/fit-rates.ts',
    'book/compile/book.ts',
    'pricing/price.ts',
  );
  const claims = (await heldOutClaims(source, keys)).sort((a, b) => a.sumInsured - b.sumInsured);
  const ratios = Array.from({ length: GROUPS }, (_, group) => {
    const own = claims.slice((group * claims.length) / GROUPS, ((group + 1) * claims.length) / GROUPS);
    return sum(own, ({ actual }) => actual) / sum(own, ({ expected }) => expected);
  });
  const deviance = ({ actual, expected }) =>
    (4 * (Math.sqrt(actual) - Math.sqrt(expected)) ** 2) / Math.sqrt(expected);
  return {
    ratios,
    spread: Math.sqrt(sum(ratios, (ratio) => Math.log(ratio) ** 2) / GROUPS),
    deviance: sum(claims, deviance) / claims.length,
  };
}

export default async function claimSizes() {
  const [own, oneLoad] = [
    await propertyFundScores(),
    await propertyFundScores({ large: { basis: 'empirical' } }),
  ];
  const shown = ({ deviance, spread, ratios }) =>
    `deviance ${deviance.toFixed(0)}; ratios ${ratios.map((ratio) => ratio.toFixed(2)).join(', ')}; spread ${spread.toFixed(2)}`;
  return [
    {
      work: "The property fund's large claims, held out",
      ours: shown(own),
      peer: `one load: ${shown(oneLoad)}`,
      ratio: '',
      target: `${showTarget('deviance under 560', own.deviance < 560)}; ${showTarget('spread under 0.38', own.spread < 0.38)}`,
      note: 'The ratios are actual ÷ expected for four equal groups of claims, by sum insured. The spread is the root mean square of their logarithms.',
    },
  ];
}
