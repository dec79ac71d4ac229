// The generated pages of docs/reference: what each covers, and how it begins.
import { format, resolveConfig } from 'prettier';
import { Manifest } from '../../src/book/schema/manifest.ts';
import { createProgram } from '../../src/cli/program.ts';
import { Model } from '../../src/modelling/model.ts';
import { studies } from '../../src/modelling/studies/catalogue.ts';
import { Quote } from '../../src/pricing/schema/quote.ts';
import { RiskInput } from '../../src/pricing/schema/risk.ts';
import { TableSource } from '../../src/tables/table.ts';
import { commandReference } from './commands.mjs';
import { KeyWriter } from './keys.mjs';
import { libraryExports, libraryReference } from './library.mjs';
import { code, escaped, series } from './markdown.mjs';
import { Sections } from './sections.mjs';

const NOTATION = `In a heading, \`[]\` means each entry of a list and \`NAME\` is a name that you choose.
"Named numbers" means names with a number each, such as \`{ fire: 500, theft: 250 }\`.
Rates and shares are fractions, so 0.15 is 15%, and dates are written as 2027-01-31.
The [glossary](../glossary.md) explains the insurance terms.`.replaceAll('\n', ' ');

const OPTIONAL = 'A key is optional unless it is marked as required.';

// A shape that several pages use is described on the first of them.
const KEY_PAGES = {
  'risk-keys.md': {
    title: 'Risk keys',
    about: `These are the keys of a risk: a YAML or JSON file for \`ratebook quote\`, or the body of a request for a price. [Risks](risks.md) has an example, and the rules that involve several keys. ${OPTIONAL}`,
    roots: [
      {
        heading: 'Table source',
        schema: TableSource,
        about:
          'These keys say how to read a table, wherever a risk, model or study names one. [Files](files.md) describes the formats.',
        isAppendix: true,
      },
      { heading: 'The risk', schema: RiskInput },
    ],
  },
  'quote-keys.md': {
    title: 'Quote keys',
    about:
      "These are the keys of a quote, as `ratebook quote --json`, the library's `price` and the HTTP API return it. Amounts are in the rate book's currency. [Pricing](../method/pricing.md) explains how they are calculated.",
    roots: [{ heading: 'The quote', schema: Quote }],
    isOutput: true,
  },
  'book-keys.md': {
    title: 'Rate book keys',
    about: `These are the keys of a rate book's \`manifest.yaml\`. [Rate books](rate-books.md), [tariffs](tariffs.md) and [charges](charges.md) have examples, the layout of the CSV files, and the rules that involve several keys. ${OPTIONAL}`,
    roots: [{ heading: 'The manifest', schema: Manifest }],
  },
  'model-keys.md': {
    title: 'Model keys',
    about: `These are the keys of a model file, which tells \`ratebook fit\` how to make a rate book from your data. [Models](../method/models.md) explains the method. Keys that pass unchanged into the book link to the [rate book keys](book-keys.md). ${OPTIONAL}`,
    roots: [{ heading: 'The model', schema: Model }],
  },
  'study-keys.md': {
    title: 'Study keys',
    about: `These are the keys of a study file for \`ratebook study\`. Its \`method\` key chooses one of ${series(
      studies.map(({ method }) => `[${code(method)}](#${method})`),
      'or',
    )}.\n\n[Studies](../method/studies.md) and [expenses](../method/expenses.md) explain the methods. ${OPTIONAL}`,
    roots: studies.map(({ method, schema, summary }) => ({
      heading: code(method),
      schema,
      about: escaped(summary),
      prefix: `${method}: `,
    })),
  },
};

const COMMANDS = `Run a command as \`npx ratebook COMMAND\`. Every command takes \`--help\`, and \`--json\` to print its result as one JSON document. Results go to standard output; warnings, progress and errors go to standard error. \`ratebook --version\` prints the version.

The exit status is 0 for success and 2 for an error in what you gave the command. It is 1 for any other failure, and where a command below says so.

Where a flag has an environment variable, the flag takes precedence. \`serve\` ignores a variable that is blank.`;

const LIBRARY = `Ratebook is an ES module for Node.js, with TypeScript declarations. [Integrate](../guides/integrate.md) shows how to install it and get a first price. The examples below run in a copy of Ratebook's repository, or in \`node_modules/ratebook\`, and use its example books and simulated data. The keys of a [risk](risk-keys.md), a [quote](quote-keys.md), a [rate book](book-keys.md), a [model](model-keys.md) and a [study](study-keys.md) have their own pages.`;

function keyPages() {
  const sections = new Sections();
  return Object.entries(KEY_PAGES).map(([name, { title, about, roots, isOutput }]) => {
    const added = roots.map((root) => ({
      ...root,
      section: sections.add(name, root.heading, root.schema, root.prefix),
    }));
    const writer = new KeyWriter(sections, name, isOutput);
    const text = [
      ...added.filter(({ isAppendix }) => !isAppendix),
      ...added.filter(({ isAppendix }) => isAppendix),
    ]
      .map(({ section, about }) => writer.write(section, 2, about))
      .join('\n\n');
    const { undescribed } = writer;
    return {
      name,
      title,
      about: `${about}\n\n${NOTATION}`,
      source: 'the schemas in the source',
      text,
      undescribed,
    };
  });
}

/** The text of each page by its path, what lacks a description, and the library's examples by name. */
export async function generateReference() {
  const exports = libraryExports();
  const parts = [
    ...keyPages(),
    {
      name: 'commands.md',
      title: 'Commands',
      about: COMMANDS,
      source: 'the help texts in the source',
      ...commandReference(createProgram()),
    },
    {
      name: 'library.md',
      title: 'Library',
      about: LIBRARY,
      source: 'the doc comments in the source',
      ...libraryReference(exports),
    },
  ];
  const pages = {};
  for (const { name, title, about, source, text } of parts) {
    const filepath = `docs/reference/${name}`;
    const notice = `_This page is generated from ${source}. To change it, edit those and run \`npm run docs\`._`;
    const page = [`# ${title}`, notice, about, text].join('\n\n');
    pages[filepath] = await format(page, { ...(await resolveConfig(filepath)), filepath });
  }
  return {
    pages,
    undescribed: parts.flatMap(({ undescribed }) => undescribed),
    examples: exports.filter(({ example }) => example),
  };
}
