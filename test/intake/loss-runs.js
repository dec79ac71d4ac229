import { readLossRun } from '../../src/intake/loss-run.js';
import { localFolder } from '../../src/tables/folder.js';
import { scratchFolder } from '../support/scratch.js';

export const HEADINGS = 'Claim,Date,Paid,Reserve';
export const ONE_PERIL = { currency: 'GBP', perils: { all: {} } };
export const TWO_PERILS = { currency: 'GBP', perils: { damage: {}, injury: {} } };

/** Reads lines of text, or a workbook. `costs` has each claim's paid plus outstanding. */
export async function lossRun(content, keys = {}, book = ONE_PERIL, otherFiles = {}) {
  const files = { run: Array.isArray(content) ? `${content.join('\n')}\n` : content, ...otherFiles };
  const source = { file: 'run', lossDate: 'Date', paid: 'Paid', outstanding: 'Reserve', ...keys };
  const read = await readLossRun(source, localFolder(scratchFolder(files)), book);
  return { ...read, costs: read.claims.map(({ paid, outstanding }) => paid + outstanding) };
}
