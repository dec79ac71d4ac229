// A factor that both the model and its tariff have must mean the same to both.
import type { CompiledBook } from '../../book/compile/book.js';
import { levelKey } from '../../book/schema/levels.js';
import type { Factor } from '../../book/schema/rate-book.js';
import { FACTS } from '../../book/tariff/scope.js';
import { InputError } from '../../core/errors.js';
import { columnKey, listed, quoted } from '../../core/label.js';
import { presentValues } from '../data/levels.js';
import type { ModelData } from '../data/model-data.js';
import { isNumeric, mayBeBlank, modelFactors, modelFault, type Mistake } from '../model-parts.js';
import type { Model, ModelFactor } from '../model.js';
import { factorsRead } from './read.js';

/** Before the data are read. */
export function checkSharedFactors(model: Model, tariff: CompiledBook): void {
  const theirs = factorsRead(tariff);
  const ownNames = new Set<string>([
    ...(tariff.steps?.tariffReads.facts ?? []),
    ...[...(tariff.steps?.tariff ?? []), ...(tariff.steps?.charges ?? []).map(({ step }) => step)].map(
      ({ definition }) => definition.id,
    ),
    ...(tariff.steps?.charges.length ? Object.keys(FACTS) : []),
    ...tariff.rules.flatMap(({ variables }) => variables),
  ]);
  const inputs = [...theirs.keys()].flatMap((name) => tariff.factors.byName.get(name)!.inputs);
  const faults = [...modelFactors(model)].flatMap(([name, factor]) => {
    const twin = [...theirs.keys()].find((other) => columnKey(other) === columnKey(name));
    const isInput = inputs.some((input) => input.name === name);
    const mistakes: Mistake[] =
      twin === name
        ? [...disagreements(factor, theirs.get(name)!, isInput)]
        : twin !== undefined
          ? [[[], `The tariff calls this ${quoted(twin)}. Spell it the same.`]]
          : ownNames.has(name)
            ? [
                [
                  [],
                  `The tariff already uses the name ${name} for something else. Rename the factor, with \`policies.derive\`.`,
                ],
              ]
            : [];
    return mistakes.map(([path, message]) => modelFault(model, ['factors', name, ...path], message));
  });
  if (faults.length > 0) throw new InputError(faults);
}

const asWritten = (value: unknown) => JSON.stringify(value);
export const withoutSpaces = (text = ''): string =>
  text.replace(/("[^"]*"|'[^']*'|`[^`]*`|\[[^\]]*\])|\s+/g, '$1');

function* disagreements(ours: ModelFactor, theirs: Factor, isInput: boolean): Iterable<Mistake> {
  const isTheirsNumeric = !['categorical', 'text'].includes(theirs.kind);
  if (isNumeric(ours) !== isTheirsNumeric) {
    yield [
      [],
      isTheirsNumeric
        ? 'The tariff reads this as a number, and the model as levels. Give it `bands`, a `curve` or `kind: number`.'
        : 'The tariff reads this as a label, and the model as a number. Rate it by its levels, or band a factor of another name that is derived from it.',
    ];
  }
  if (withoutSpaces(ours.expression) !== withoutSpaces(theirs.expression)) {
    yield [
      [],
      theirs.expression === undefined
        ? 'The tariff takes this factor directly from the risk, but the model derives it. Remove the `expression`, or rename the factor.'
        : `The tariff derives this as ${theirs.expression}. Give it the same \`expression\`, or rename the factor.`,
    ];
  }
  for (const key of ['blank', 'per', 'min', 'max', 'judgement'] as const) {
    const [own, other] = [ours[key], (theirs as ModelFactor)[key]];
    if (own !== undefined && other !== undefined && levelKey(String(own)) !== levelKey(String(other)))
      yield [[key], `The tariff has ${asWritten(other)} here. Give the same, or remove this.`];
  }
  const isOptional = theirs.kind === 'number' && theirs.optional;
  if (mayBeBlank(ours) && !isOptional && (theirs.blank !== undefined || isInput)) {
    const fix =
      theirs.blank === undefined ? 'Say what it stands for in `blank`' : `Give \`blank: ${theirs.blank}\``;
    yield [[], `The model treats a blank as a value of its own, and the tariff does not. ${fix}.`];
  }
}

/** A level that the tariff's own book would refuse, or refer, must not pass for being in the data. */
export function checkSharedLevels(model: Model, data: ModelData, tariff: CompiledBook): void {
  const faults = [...factorsRead(tariff)].flatMap(([name, theirs]) => {
    const [ours, column] = [modelFactors(model).get(name), data.factors.get(name)];
    if (theirs.kind !== 'categorical' || !ours || !column || column instanceof Float64Array) return [];
    const { read } = tariff.factors.byName.get(name)!;
    const { levels = [], groups = {} } = ours;
    const isGroup = (value: string) =>
      Object.keys(groups).some((group) => levelKey(group) === levelKey(value));
    const given = [...presentValues(column), ...levels, ...Object.values(groups).flat(), ours.blank ?? []];
    const strays = [...new Set(given.flat().map(String))].filter((value) => {
      const { remark } = read(value);
      return !isGroup(value) && remark !== undefined && remark.kind !== 'warning';
    });
    if (strays.length === 0) return [];
    const message =
      `The tariff has no level ${listed(strays.map(quoted))}; it has ${listed(theirs.levels.map(quoted))}. ` +
      'Add them to the tariff, recode them with `policies.derive`, or leave their rows out with `policies.where`.';
    return modelFault(model, ['factors', name], message);
  });
  if (faults.length > 0) throw new InputError(faults);
}

/** Nothing can tell whether a column that is derived in place is in the tariff's units before or after. */
export const rederivedWarnings = (
  { policies }: Model,
  { types }: ModelData,
  tariff: CompiledBook,
): string[] =>
  [...factorsRead(tariff).keys()]
    .filter((name) =>
      [policies.derive ?? {}, types].every((each) =>
        Object.keys(each).map(columnKey).includes(columnKey(name)),
      ),
    )
    .map(
      (name) =>
        `The tariff reads ${name} as \`policies.derive\` gives it, and not as the file has it. Check that its tables are in those terms.`,
    );
