import { delimiter } from 'node:path';
import { InvalidArgumentError, type Command, type Option } from 'commander';
import { InputError } from '../core/errors.js';
import { truthOf } from '../core/plain-values.js';

const variableOf = (option: Option) =>
  `RATEBOOK_${option.name().replace(/^no-/, '').replaceAll('-', '_').toUpperCase()}`;

function parsed(option: Option, text: string, isList: boolean): unknown {
  if (!option.required) {
    const truth = truthOf(text);
    if (truth === undefined) throw new InvalidArgumentError('Give true or false.');
    return truth;
  }
  const parts = isList ? text.split(delimiter).filter(Boolean) : [text];
  return parts.reduce<unknown>(
    (earlier, part) => (option.parseArg ? option.parseArg(part, earlier) : part),
    undefined,
  );
}

/**
 * Lets the environment give any option that the command line does not. Commander's own way would take
 * RATEBOOK_JOBS=false as true. `lists` names the options that may be repeated.
 */
export function optionsFromEnvironment(command: Command, lists: string[]): Command {
  const options = command.options.filter(({ envVar }) => envVar === undefined);
  for (const option of options)
    option.description += ` (env: ${variableOf(option)}${option.negate ? '=false' : ''})`;
  return command.hook('preAction', () => {
    for (const option of options) {
      const [name, variable] = [option.attributeName(), variableOf(option)];
      const text = process.env[variable];
      // Kubernetes sets RATEBOOK_PORT to tcp://… wherever there is a service of that name.
      if (!text || text.startsWith('tcp://') || command.getOptionValueSource(name) === 'cli') continue;
      try {
        command.setOptionValueWithSource(name, parsed(option, text, lists.includes(name)), 'env');
      } catch (error) {
        if (!(error instanceof InvalidArgumentError)) throw error;
        throw new InputError(`${variable} is "${text}". ${error.message}`);
      }
    }
  });
}
