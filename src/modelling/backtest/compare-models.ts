// Several models back-tested on the same hold-outs, account by account.
import { InputError, withFileContext } from '../../core/errors.js';
import { counted, formatCell } from '../../core/format.js';
import { partOf } from '../../core/progress.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { tabulate } from '../../exhibits/tabulate.js';
import type { Folder } from '../../tables/folder.js';
import { loadModelData } from '../data/load.js';
import { readModel } from '../read-model.js';
import { alternativesOf } from './alternatives.js';
import { priceHoldouts, type BacktestOptions } from './backtest.js';
import { readingOf } from './exhibits.js';
import { SCORE_LABELS, type BacktestResult, type MethodScores, type ScoreDifference } from './result.js';
import { differenceOf, methodScoresOf, type PricedAccount } from './scoring/scores.js';
import { quotedMethod } from './scoring/summarise.js';

export interface ModelComparisonOptions extends BacktestOptions {
  /** Also tries the first model as a pure premium, or as frequency and severity, and with `terms: auto`. */
  alternatives?: boolean;
}

/** A model as it would have been quoted: blended, where accounts have earlier periods. */
export interface ComparedModel extends MethodScores {
  name: string;
  /** Its deviance less the first model's. */
  differences: Omit<ScoreDifference, 'method' | 'against'>[];
}

export interface ModelComparison extends Pick<
  BacktestResult,
  'design' | 'holdouts' | 'currency' | 'accounts'
> {
  /** `gross` where the models cap claims differently. */
  cost: 'capped' | 'gross';
  /** In the order given, and then the premiums charged if the first model has them. */
  models: ComparedModel[];
  verdict: string[];
  exhibits: Exhibit[];
  warnings: string[];
}

interface Entrant {
  name: string;
  setting: Pick<BacktestResult, 'design' | 'holdouts' | 'currency'>;
  /** By hold-out and account. */
  accounts: Map<string, PricedAccount>;
}

const CHARGED = 'Premiums charged';
const SCORES = ['lossDeviance', 'countDeviance'] as const;

/**
 * Back-tests several model files on the same held-out data, and compares each with the first. With
 * `alternatives: true`, it also tries other forms of the first model, so one file is enough. It returns what
 * `ratebook backtest --json` prints for several models. It also takes the options of `backtestModel`.
 *
 * @example
 * import { compareModels, localFolder } from 'ratebook';
 *
 * const folder = localFolder('models/liability');
 * const { verdict } = await compareModels(['by-trade.yaml', 'by-turnover.yaml'], folder);
 * console.log(verdict.join('\n'));
 */
export async function compareModels(
  names: string[],
  folder: Folder,
  options: ModelComparisonOptions = {},
): Promise<ModelComparison> {
  if (names.length < (options.alternatives ? 1 : 2))
    throw new InputError('Name at least two model files to compare.');
  const files = await Promise.all(names.map(async (file) => ({ file, ...(await readModel(file, folder)) })));
  const entries = [
    ...files.map((each) => ({ ...each, name: each.file, isOptional: false })),
    ...(options.alternatives ? alternativesOf(files[0].model) : []).map((each) => ({
      ...files[0],
      ...each,
      isOptional: true,
    })),
  ];
  const entrants: Entrant[] = [];
  const warnings = new Set<string>();
  for (const [at, { name, file, model, folder: beside, isOptional }] of entries.entries()) {
    const part = partOf(options.progress, at / entries.length, (at + 1) / entries.length);
    const progress = (step: string, done: number) => part?.(`${name}: ${step}`, done);
    try {
      await withFileContext(file, async () => {
        const data = await loadModelData(model, beside);
        const { priced, setting } = await priceHoldouts(model, data, beside, { ...options, progress });
        for (const warning of data.warnings) warnings.add(warning);
        for (const warning of setting.warnings) warnings.add(`${name}: ${warning}`);
        entrants.push({
          name,
          setting,
          accounts: new Map(priced.map((each) => [`${each.holdout}\n${each.account}`, each])),
        });
      });
    } catch (error) {
      if (!isOptional || !(error instanceof InputError)) throw error;
      warnings.add(`${name} could not be fitted. ${error.faults[0].message}`);
    }
  }
  return compared(entrants, [...warnings]);
}

const isSame = (one: number, other: number) => Math.abs(one - other) <= 1e-9 * Math.abs(one);

/** Most of the first model's accounts must be in each other's hold-out, with the same claims. */
const LEAST_SHARED = 0.9;

function sharedAccounts([first, ...others]: Entrant[]): string[] {
  let keys = [...first.accounts.keys()];
  for (const { name, accounts, setting } of others) {
    const shared = keys.filter((key) => accounts.has(key));
    const unlike = shared.find((key) => {
      const [own, other] = [accounts, first.accounts].map((each) => each.get(key)!.actual);
      return !isSame(own.gross, other.gross);
    });
    const why =
      setting.currency !== first.setting.currency
        ? 'it is in another currency'
        : shared.length < LEAST_SHARED * keys.length
          ? 'it holds out other accounts'
          : unlike && `${accounts.get(unlike)!.account} has other claims in it`;
    if (why) {
      throw new InputError({
        file: name,
        message: `This cannot be compared with ${first.name}: ${why}. Give both the same files, \`where\`, \`account\` and \`period\`.`,
      });
    }
    keys = shared;
  }
  return keys;
}

function compared(entrants: Entrant[], warnings: string[]): ModelComparison {
  const keys = sharedAccounts(entrants);
  const all = entrants.map(({ accounts }) => keys.map((key) => accounts.get(key)!));
  const [first] = all;
  const isCappedAlike = all.every((own) =>
    own.every(({ actual }, at) => isSame(actual.capped, first[at].actual.capped)),
  );
  const scored = <Claims extends { capped: number; gross: number }>(claims: Claims) =>
    isCappedAlike ? claims : { ...claims, capped: claims.gross };
  const quoted = ({ predicted }: PricedAccount) => predicted[quotedMethod(predicted)]!;

  // Each is scored as `blend`, against the first model as `book`.
  const scoresOf = (name: string, predictions: PricedAccount['predicted']['book'][]): ComparedModel => {
    const accounts = first.map((account, at) => ({
      ...account,
      actual: scored(account.actual),
      predicted: {
        flat: scored(account.predicted.flat),
        book: scored(quoted(account)),
        blend: scored(predictions[at]),
      },
      lastRates: undefined,
    }));
    const differences = SCORES.flatMap((score) => {
      const found = differenceOf(accounts, 'blend', 'book', score);
      return found ? { score, difference: found.difference, low: found.low, high: found.high } : [];
    });
    return { name, ...methodScoresOf(accounts, 'blend'), differences };
  };
  const models = all.map((own, at) => scoresOf(entrants[at].name, own.map(quoted)));
  models[0].differences = [];
  const verdict = verdictOf(models);
  if (first[0].predicted.charged)
    models.push(
      scoresOf(
        CHARGED,
        first.map(({ predicted }) => predicted.charged!),
      ),
    );

  const { design, holdouts, currency } = entrants[0].setting;
  const left = Math.max(...entrants.map(({ accounts }) => accounts.size)) - keys.length;
  const findings = {
    design,
    holdouts,
    currency,
    accounts: keys.length,
    cost: isCappedAlike ? ('capped' as const) : ('gross' as const),
    models,
  };
  return {
    ...findings,
    verdict,
    exhibits: exhibitsOf(findings),
    warnings: [
      ...warnings,
      ...(left > 0 ? [`Left out ${counted(left, 'account')} that not every model priced.`] : []),
    ],
  };
}

function verdictOf([first, ...others]: ComparedModel[]): string[] {
  const score = first.lossDeviance === null ? 'countDeviance' : 'lossDeviance';
  const subject = score === 'lossDeviance' ? 'cost' : 'claim counts';
  const readings = others.flatMap((model) => {
    const gap = model.differences.find((each) => each.score === score);
    if (!gap) return [];
    const figures = `deviance ${[model, first].map((each) => formatCell(each[score], 'factor')).join(' against ')}`;
    const verb = {
      better: 'beats',
      worse: 'is worse than',
      'the same': 'is the same as',
      'within chance': 'is within chance of',
    }[readingOf(gap)];
    return `${model.name} ${verb} ${first.name} on ${subject} (${figures}).`;
  });
  return [
    ...readings,
    'A model that is picked for these scores was chosen with the hold-out in view, so they flatter it. Confirm it on a later period.',
  ];
}

function exhibitsOf({
  models,
  accounts,
  holdouts,
  cost,
}: Omit<ModelComparison, 'verdict' | 'exhibits' | 'warnings'>): Exhibit[] {
  const where = holdouts.length > 0 ? `held out in ${holdouts.join(', ')}` : 'by cross-validation';
  return [
    tabulate(
      `Scores of ${formatCell(accounts, 'integer')} accounts, ${where}`,
      models,
      [
        ['Model', 'text', ({ name }) => name],
        [SCORE_LABELS.countDeviance, 'factor', ({ countDeviance }) => countDeviance],
        [SCORE_LABELS.lossDeviance, 'factor', ({ lossDeviance }) => lossDeviance],
        [`A/E ${cost}`, 'factor', ({ actualOverExpected }) => actualOverExpected.capped],
        ['Gini', 'factor', ({ gini }) => gini],
      ],
      [
        "Each model is scored as it would have been quoted, with any weight that it gives to an account's experience.",
        cost === 'gross' && 'The models cap claims differently, so the scores are of the whole cost.',
      ],
    ),
    tabulate(
      `Differences from ${models[0].name}, with 95% intervals`,
      models.flatMap(({ name, differences }) => differences.map((gap) => ({ name, ...gap }))),
      [
        ['Model', 'text', ({ name }) => name],
        ['Score', 'text', ({ score }) => SCORE_LABELS[score]],
        ['Difference', 'factor', ({ difference }) => difference],
        ['Low', 'factor', ({ low }) => low],
        ['High', 'factor', ({ high }) => high],
        ['Reading', 'text', readingOf],
      ],
    ),
  ];
}
