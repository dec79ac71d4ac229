import { INTERCEPT, type Layout, type PlacedTerm } from './layout.js';
import { combinationCount, jointCodes, strideOf } from './terms.js';

/** Two blocks' cross-tabulation should stay in the processor's cache. */
const LARGEST_JOINT_BLOCK = 256;

/** Terms that share one code a cell. Each pair of blocks costs a pass over the cells, so fewer is faster. */
export interface Block {
  size: number;
  codes: Int32Array;
  values?: Float64Array;
  /** For each term in the block, the column of each code; negative for none. */
  members: Int32Array[];
}

/**
 * Packs the coded terms into blocks, largest first; a term with values stands alone, after them. The wide
 * term leads, so that in every pair it gives the matrix's row, as the border needs.
 */
export function blocksOf({ terms, wide }: Layout, cellCount: number): Block[] {
  const limit = Math.min(LARGEST_JOINT_BLOCK, 0.7 * Math.sqrt(cellCount));
  const fitted = terms.filter((term) => term.columnCount > 0);
  const groups: PlacedTerm[][] = [];
  const largestFirst = fitted
    .filter((term) => !term.values)
    .sort((a, b) => Number(b === wide) - Number(a === wide) || b.entryCount - a.entryCount);
  for (const term of largestFirst) {
    const group = groups.find((each) => combinationCount([...each, term].map(asVariable)) <= limit);
    if (group) group.push(term);
    else groups.push([term]);
  }

  const blocks = (groups.length > 0 ? groups : [[]]).map((group) => joinTerms(group, cellCount));
  const last = blocks[blocks.length - 1];
  last.members.push(new Int32Array(last.size).fill(INTERCEPT));
  const numeric = fitted.filter((term) => term.values);
  return [...blocks, ...numeric.map((term) => ({ ...joinTerms([term], cellCount), values: term.values }))];
}

const asVariable = ({ entries, entryCount }: PlacedTerm) => ({ codes: entries, levelCount: entryCount });

function joinTerms(terms: PlacedTerm[], cellCount: number): Block {
  const variables = terms.map(asVariable);
  const size = combinationCount(variables);
  const members = terms.map(({ columns }, position) => {
    const stride = strideOf(variables, position);
    return new Int32Array(size).map((_, code) => columns[Math.floor(code / stride) % columns.length]);
  });
  return { size, codes: jointCodes(variables, cellCount), values: undefined, members };
}
