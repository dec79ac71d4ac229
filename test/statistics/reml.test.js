import fc from 'fast-check';
import { expect, it } from 'vitest';
import { collapse } from '../../src/statistics/glm/cells.js';
import { poisson } from '../../src/statistics/glm/family.js';
import { fitGlm } from '../../src/statistics/glm/fit.js';
import { chainLinks, narrowOrder, nearestLinks, tableLinks } from '../../src/statistics/neighbours.js';
import { seededRandom } from '../../src/statistics/random.js';
import { Dispersion } from '../../src/statistics/reml/dispersion.js';
import { fitByReml } from '../../src/statistics/reml/fit.js';

const coded = (rowCount, levelCount, codeOf) => ({
  codes: Int32Array.from({ length: rowCount }, (_, row) => codeOf(row)),
  levelCount,
  base: 0,
});

it('chooses the strengths that mgcv does, by gam(method = "REML") with paraPen', () => {
  const [group, age] = [coded(96, 8, (row) => Math.floor(row / 12)), coded(96, 12, (row) => row % 12)];
  const scale = Float64Array.from(group.codes, (g, row) => 100 + 10 * ((g * 5 + age.codes[row] * 3) % 7));
  const response = scale.map((units, row) =>
    Math.round(
      units * 0.2 * Math.exp(0.3 * Math.sin(group.codes[row] * 2) + 0.4 * Math.sin(age.codes[row] / 3)),
    ),
  );
  const problem = { family: poisson, rowCount: 96, variables: [group, age], response, scale };
  const cells = collapse(problem);
  const { terms } = fitByReml({ family: poisson, cells, dispersion: new Dispersion(problem, cells) }, [
    { variables: [0], penalty: { ridge: 1000 }, open: ['ridge'], ordered: [] },
    {
      variables: [1],
      penalty: { neighbours: { strength: 1, links: chainLinks(12) } },
      open: ['neighbours'],
      ordered: [1],
    },
  ]);
  expect(terms[0].penalty.ridge / 20.42).toBeCloseTo(1, 1);
  expect(terms[1].penalty.neighbours.strength / 83.74).toBeCloseTo(1, 1);
  expect(1 + terms[0].freedom + terms[1].freedom).toBeCloseTo(14.89, 0);
  // The fall in its REML score, from the model without the groups.
  expect(terms[0].gain / 58.71).toBeCloseTo(1, 1);
});

it('solves a map in a band as it does densely', () => {
  const random = seededRandom(1);
  const positions = Array.from({ length: 260 }, () => [random.uniform(), random.uniform()]);
  const variables = [coded(2000, 260, () => random.index(260)), coded(2000, 5, () => random.index(5))];
  const response = Float64Array.from(variables[0].codes, (place) => random.poisson(1 + positions[place][0]));
  const penalty = { ridge: 2, neighbours: { strength: 7, links: nearestLinks(positions, 6) } };
  // Any smoothing keeps a term among the dense columns.
  const [banded, dense] = [penalty, { ...penalty, smoothing: { strength: 0, order: 1 } }].map((each) =>
    fitGlm({
      family: poisson,
      rowCount: 2000,
      variables,
      response,
      terms: [{ variables: [0], penalty: each }, { variables: [1] }],
    }),
  );
  const figures = ({ terms, parameterCount, interceptStandardError }) => [
    parameterCount,
    interceptStandardError,
    ...terms.flatMap(({ coefficients, standardErrors }) => [...coefficients, ...standardErrors.map(Number)]),
  ];
  expect(figures(banded)).toEqual(figures(dense).map((figure) => expect.closeTo(figure, 8)));
});

it("gives Kish's design effect to a term that is constant within clusters, and none to one that is balanced", () => {
  // 20 rows a cluster, with a mean of 1 and a variance between clusters of 0.25: 1 + 20 × 0.25.
  const random = seededRandom(2);
  const levels = Array.from({ length: 2000 }, () => random.gamma(4, 0.25));
  const clusters = coded(40_000, 2000, (row) => Math.floor(row / 20)).codes;
  const variables = [coded(40_000, 4, (row) => clusters[row] % 4), coded(40_000, 4, (row) => row % 4)];
  const response = Float64Array.from(clusters, (cluster) => random.poisson(levels[cluster]));
  const problem = { family: poisson, rowCount: 40_000, variables, response };
  const cells = collapse(problem);
  const dispersion = new Dispersion(problem, cells, clusters);
  dispersion.update(new Float64Array(cells.count), 1, 4);
  const [constant, balanced] = cells.variables.map(({ codes }) =>
    dispersion.of(() => ({ entries: codes, entryCount: 4 })),
  );
  expect(constant / 6).toBeCloseTo(1, 1);
  expect(balanced).toBeCloseTo(1, 1);
});

it('links each point to its nearest, and orders every point once', () => {
  const point = fc.tuple(fc.integer({ min: 0, max: 30 }), fc.integer({ min: 0, max: 30 }));
  fc.assert(
    fc.property(fc.array(point, { minLength: 1, maxLength: 40 }), (points) => {
      const links = nearestLinks(points, 3);
      points.forEach(([x, y], at) => {
        const nearest = (others) =>
          others
            .map((other) => (points[other][0] - x) ** 2 + (points[other][1] - y) ** 2)
            .sort((a, b) => a - b)
            .slice(0, 3);
        const linked = links.filter((link) => link.includes(at)).map(([a, b]) => a + b - at);
        expect(nearest(linked)).toEqual(nearest([...points.keys()].filter((other) => other !== at)));
      });
      expect(narrowOrder(points.length, links).toSorted((a, b) => a - b)).toEqual([...points.keys()]);
    }),
  );
});

it("links a table's cells along the axes that have an order", () => {
  const links = tableLinks([
    { size: 3, links: chainLinks(3) },
    { size: 2, links: [] },
  ]);
  expect(links.map(String).sort()).toEqual(['0,2', '1,3', '2,4', '3,5']);
});
