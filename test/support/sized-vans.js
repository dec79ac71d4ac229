/** Claims are exponential with a mean of 1,000 up to 1,000, and then Pareto: of shape 2 in area A, and 1 in B. */
export const sizedVans = () => ({
  name: 'vans',
  currency: 'GBP',
  factors: { Area: { kind: 'categorical', levels: ['A', 'B'] } },
  perils: {
    all: {
      frequency: { base: 0.1, tables: [] },
      severity: { base: 1000, tables: [] },
      cap: 10_000,
      cover: { limit: 50_000 },
      sizes: {
        bands: [
          { from: 0, shape: 1 },
          { from: 1000, shape: 2 },
        ],
        tables: [
          { factors: ['Area', 'Ground-up loss'], rows: [{ levels: ['B', '1000 and over'], value: 0.5 }] },
        ],
      },
    },
  },
});
