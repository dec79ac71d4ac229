// The command reference, from the same definitions that give `--help`.
import { anchorOf, code, entry, escaped, fenced, series } from './markdown.mjs';

const withSubcommands = (command) => command.commands.flatMap((each) => [each, ...withSubcommands(each)]);
const nameOf = (command) =>
  command.parent.parent ? `${nameOf(command.parent)} ${command.name()}` : command.name();

/** Help is written in lower case with no full stop, as terminals show it. */
const sentence = (text) =>
  text &&
  `${escaped(text)
    .replace(/^./, (first) => first.toUpperCase())
    .replace(/\.?$/, '.')}`;
const withFlagsAsCode = (text) => text.replace(/(?<![\w`-])--[a-z][a-z-]*/g, code);

function exampleOf(command) {
  let help = '';
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  return /^Example:\n\s*(.*)/m.exec(help)[1];
}

/** A default or a variable that Commander does not apply itself is written at the end of the help text. */
function partsOf({ description, defaultValue, envVar, argChoices, mandatory }) {
  const noted = (name) => new RegExp(` ?\\(${name}: ([^)]*)\\)`).exec(description)?.[1];
  const hasDefault = defaultValue !== undefined && !Array.isArray(defaultValue);
  const usual = hasDefault ? code(defaultValue) : noted('default');
  const variable = envVar ?? noted('env');
  return {
    facts: [
      argChoices && series(argChoices.map(code), 'or'),
      mandatory && 'required',
      usual && `default: ${usual}`,
      variable && `environment: ${code(variable)}`,
    ].filter(Boolean),
    text: description.replace(/ ?\((default|env): [^)]*\)/g, ''),
  };
}

function lineFor(name, argumentOrOption) {
  const { facts, text } = partsOf(argumentOrOption);
  return entry(code(name), facts, withFlagsAsCode(sentence(text)));
}

const usageOf = (argument) => {
  const name = `${argument.name()}${argument.variadic ? '...' : ''}`;
  return argument.required ? `<${name}>` : `[${name}]`;
};

function sectionFor(command) {
  const heading = `${command.parent.parent ? '###' : '##'} ${code(nameOf(command))}`;
  if (command.commands.length > 0) return [heading, escaped(command.description())].join('\n\n');
  const lines = [
    ...command.registeredArguments.map((argument) => lineFor(usageOf(argument), argument)),
    ...command.options.filter(({ long }) => long !== '--json').map((option) => lineFor(option.flags, option)),
  ];
  const description = withFlagsAsCode(escaped(command.description()));
  return [heading, description, fenced('sh', exampleOf(command)), lines.join('\n')].join('\n\n');
}

export function commandReference(program) {
  const commands = withSubcommands(program);
  const contents = program.commands.map((each) => `[${code(each.name())}](#${anchorOf(each.name())})`);
  return {
    text: [`The commands are ${series(contents, 'and')}.`, ...commands.map(sectionFor)].join('\n\n'),
    undescribed: commands.flatMap((command) =>
      command.options
        .filter((option) => !partsOf(option).text)
        .map(({ long }) => `ratebook ${nameOf(command)} ${long}`),
    ),
  };
}
