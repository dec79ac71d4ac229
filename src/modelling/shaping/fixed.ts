import type { TermSpec } from '../model-parts.js';

/** The relativities that a term's shape fixes. An interaction's are keyed "North:Van", in the term's order. */
export const fixedCells = ({ factors, shape: { fixed } }: TermSpec) =>
  Object.entries(typeof fixed === 'object' ? fixed : {}).map(([key, relativity]) => ({
    key,
    levels: factors.length === 1 ? [key] : key.split(':').map((level) => level.trim()),
    relativity,
  }));
