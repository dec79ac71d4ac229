import { Argument, type Command } from 'commander';
import { subcommand } from '../output.js';

const SCHEMAS = {
  model: async () => (await import('../../modelling/model.js')).Model,
  risk: async () => (await import('../../pricing/schema/risk.js')).RiskInput,
  study: async () => {
    const { studies } = await import('../../modelling/studies/catalogue.js');
    return { anyOf: studies.map(({ schema, summary }) => ({ description: summary, ...schema })) };
  },
  manifest: async () => (await import('../../book/schema/manifest.js')).Manifest,
  quote: async () => (await import('../../pricing/schema/quote.js')).Quote,
};

export const addSchema = (program: Command): Command =>
  subcommand(
    program,
    'schema',
    'Print the JSON Schema of a kind of file, for editors and validators.',
    'schema model > model.schema.json',
  )
    .addArgument(
      new Argument('<kind>', 'the kind of file; a manifest is the main file of a rate book').choices(
        Object.keys(SCHEMAS),
      ),
    )
    .action(async (kind: keyof typeof SCHEMAS) => {
      const heading = { $schema: 'http://json-schema.org/draft-07/schema#', title: `Ratebook ${kind}` };
      process.stdout.write(`${JSON.stringify({ ...heading, ...(await SCHEMAS[kind]()) }, null, 2)}\n`);
    });
