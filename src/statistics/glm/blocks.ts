import type { Cells } from './cells.js';
import { INTERCEPT, type Layout, type PlacedTerm } from './layout.js';
import { codedVariables, combinationCount, isMargin, jointCodes, levelOf } from './terms.js';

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
export function blocksOf({ terms, wide }: Layout, { count: cellCount, variables }: Cells): Block[] {
  const limit = Math.min(LARGEST_JOINT_BLOCK, 0.7 * Math.sqrt(cellCount));
  const fitted = terms.filter((term) => term.columnCount > 0);
  const groups: PlacedTerm[][] = [];
  const coded = fitted.filter((term) => !term.values);
  const hostOf = (margin: PlacedTerm) =>
    margin === wide || margin.term.variables.length > 1
      ? undefined
      : coded.find((host) => host !== wide && isMargin(margin.term, host.term));
  const largestFirst = coded
    .filter((term) => !hostOf(term))
    .sort((a, b) => Number(b === wide) - Number(a === wide) || b.entryCount - a.entryCount);
  for (const term of largestFirst) {
    const group = groups.find((each) => combinationCount([...each, term].map(asVariable)) <= limit);
    if (group) group.push(term);
    else groups.push([term]);
  }

  const blocks = (groups.length > 0 ? groups : [[]]).map((group) => joinTerms(group, cellCount));
  // A two-way table's code gives the level of each of its factors, so their own tables need no room.
  for (const margin of coded.filter(hostOf)) {
    const host = hostOf(margin)!;
    const at = groups.findIndex((group) => group.includes(host));
    const entries = entriesByCode(groups[at], groups[at].indexOf(host));
    const levels = codedVariables(host.term, variables);
    const position = host.term.variables.indexOf(margin.term.variables[0]);
    blocks[at].members.push(entries.map((entry) => margin.columns[levelOf(levels, position, entry)]));
  }
  const last = blocks[blocks.length - 1];
  last.members.push(new Int32Array(last.size).fill(INTERCEPT));
  const numeric = fitted.filter((term) => term.values);
  return [...blocks, ...numeric.map((term) => ({ ...joinTerms([term], cellCount), values: term.values }))];
}

const asVariable = ({ entries, entryCount }: PlacedTerm) => ({ codes: entries, levelCount: entryCount });

function entriesByCode(terms: PlacedTerm[], position: number): Int32Array {
  const variables = terms.map(asVariable);
  return new Int32Array(combinationCount(variables)).map((_, code) => levelOf(variables, position, code));
}

function joinTerms(terms: PlacedTerm[], cellCount: number): Block {
  const variables = terms.map(asVariable);
  const members = terms.map(({ columns }, at) => entriesByCode(terms, at).map((entry) => columns[entry]));
  return {
    size: combinationCount(variables),
    codes: jointCodes(variables, cellCount),
    values: undefined,
    members,
  };
}
