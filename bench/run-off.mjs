// The development study on every insurer's commercial auto triangle at the end of 1997, against what
// the next nine years brought. Data: NAIC Schedule P, prepared by Glenn Meyers and Peng Shi for the CAS.
import { dirname } from 'node:path';
import { median, sum } from 'simple-statistics';
import { publicData } from '../test/support/environment.js';
import { importSource } from './measure.mjs';

const FILE = 'comauto.csv';
const VALUED = 1997;
const LAST_LAG = 10;

const CASES = [
  { name: 'paid chain ladder', column: 'CumulativePaid' },
  { name: 'paid Cape Cod', column: 'CumulativePaid', keys: { basis: 'cape-cod', exposure: 'NetEP' } },
  { name: 'incurred chain ladder', column: 'CumulativeIncurred' },
];

const percent = (share) => `${(100 * share).toFixed(1)}%`;

/** Each insurer's rows, keyed by column as a study takes them. */
async function readInsurers({ readTable }, folder) {
  const names = [
    'GroupCode',
    'AccidentYear',
    'DevelopmentYear',
    'Lag',
    'CumulativePaid',
    'CumulativeIncurred',
    'NetEP',
  ];
  const table = await readTable(
    { file: FILE },
    names.map((name) => ({ name, type: 'number' })),
    folder,
  );
  const insurers = new Map();
  for (let at = 0; at < table.rowCount; at++) {
    const row = Object.fromEntries(names.map((name) => [name, table.numbers(name)[at]]));
    insurers.set(row.GroupCode, [...(insurers.get(row.GroupCode) ?? []), row]);
  }
  return [...insurers.values()];
}

/** Only an InputError is a refusal. Anything else is a crash, and so is a figure that is not finite. */
async function develop({ runStudy, InputError }, folder, rows, { column, keys }) {
  const spec = {
    method: 'development',
    rows,
    where: { DevelopmentYear: { atMost: VALUED } },
    origin: 'AccidentYear',
    age: 'Lag',
    cumulative: column,
    ...keys,
  };
  try {
    const { result } = await runStudy(spec, folder);
    JSON.stringify(result, (key, value) => {
      if (typeof value !== 'number' || Number.isFinite(value)) return value;
      throw new Error(`Insurer ${rows[0].GroupCode}: ${key} is ${value}.`);
    });
    return { ...result, actual: sum(rows.filter((row) => row.Lag === LAST_LAG).map((row) => row[column])) };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function score({ name, keys }, all) {
  const runs = all.filter(Boolean);
  const miss = ({ ultimate, actual }) => Math.abs(ultimate - actual);
  const over = (each) => sum(runs.map(each));
  const actual = over((run) => run.actual);
  const withClaims = runs.filter((run) => run.actual > 0);
  const withError = runs.filter((run) => run.standardError > 0);
  const covered = withError.filter((run) => miss(run) <= 1.96 * run.standardError);
  return {
    work: `Run-off, ${name}: absolute error in insurers' ultimates, over their total`,
    ours: percent(over(miss) / actual),
    peer: `${percent(over((run) => Math.abs(run.latest - run.actual)) / actual)} undeveloped`,
    ratio: '',
    target: `${runs.length} of ${all.length} developed, ${all.length - runs.length} refused, none crashed`,
    note: [
      `The median insurer is out by ${percent(median(withClaims.map((run) => miss(run) / run.actual)))}.`,
      `The total is ${percent(over((run) => run.ultimate) / actual)} of the actual.`,
      `The errors come to ${percent(over(miss) / over((run) => Math.abs(run.actual - run.latest)))} of the development that followed.`,
      ...(keys ? [] : [`Mack's 95% range holds the outcome for ${covered.length} of ${withError.length}.`]),
    ].join(' '),
  };
}

export default async function runOff() {
  const source = await importSource(
    'modelling/studies/catalogue.ts',
    'tables/read.ts',
    'tables/folder.ts',
    'core/errors.ts',
  );
  const folder = source.localFolder(dirname(publicData(`schedule_p/${FILE}`)));
  const insurers = await readInsurers(source, folder);
  const rows = [];
  for (const each of CASES) {
    rows.push(score(each, await Promise.all(insurers.map((own) => develop(source, folder, own, each)))));
  }
  return rows;
}
