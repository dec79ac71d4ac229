// The library reference, from the declarations and doc comments of what src/index.ts exports.
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { code, entry, fenced, series } from './markdown.mjs';

const INDEX = fileURLToPath(new URL('../../src/index.ts', import.meta.url));

const OPTIONS = { module: ts.ModuleKind.NodeNext, lib: ['lib.es2023.d.ts'], types: [], strict: true };

const textOf = (comment) => ts.getTextOfJSDocComment(comment)?.trim() ?? '';
const docOf = (node) => ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc);
const unwrapped = (text) => text.replace(/(?<!\n)\n(?![\n-])\s*/g, ' ');

/** As it is written in the source, since the checker would spell out every type that a schema defines. */
function signatureOf(name, declaration, checker) {
  const parametersOf = ({ parameters }) =>
    parameters
      .map(({ name, type, initializer, questionToken }) => {
        const typeText = type?.getText() ?? checker.typeToString(checker.getTypeAtLocation(name));
        const optional = initializer || questionToken ? '?' : '';
        return `${ts.isIdentifier(name) ? name.text : 'options'}${optional}: ${typeText}`;
      })
      .join(', ');
  if (ts.isClassDeclaration(declaration)) {
    const members = declaration.members.map((member) =>
      ts.isConstructorDeclaration(member)
        ? `constructor(${parametersOf(member)});`
        : member.type
          ? member.getText()
          : '',
    );
    return `class ${name} ${declaration.heritageClauses?.[0].getText() ?? ''} {${members.join('')}}`;
  }
  const callable = ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  const returned =
    callable.type?.getText() ??
    checker.typeToString(checker.getSignatureFromDeclaration(callable).getReturnType());
  return `function ${name}(${parametersOf(callable)}): ${returned};`;
}

/** The keys of an object of options, with those that it inherits. */
const membersOf = (type, checker) =>
  checker.getPropertiesOfType(type).map((member) => ({
    name: member.name,
    isRequired: !(member.flags & ts.SymbolFlags.Optional),
    type: member.valueDeclaration?.type?.getText().replace(/\s+/g, ' '),
    description: unwrapped(ts.displayPartsToString(member.getDocumentationComment(checker))),
  }));

/** What the package exports, in the order of src/index.ts. A comment there comes before one at the declaration. */
export function libraryExports() {
  const program = ts.createProgram([INDEX], OPTIONS);
  const checker = program.getTypeChecker();
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(INDEX)))
    .sort((a, b) => a.declarations[0].pos - b.declarations[0].pos)
    .map((exported) => {
      const { name } = exported;
      const [here] = exported.declarations;
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isType = ts.isTypeOnlyImportOrExportDeclaration(here);
      const declaration = isType ? symbol.declarations.at(-1) : symbol.valueDeclaration;
      const doc = docOf(here) ?? docOf(declaration);
      const description = unwrapped(textOf(doc?.comment));
      if (isType) {
        const members = name.endsWith('Options')
          ? membersOf(checker.getDeclaredTypeOfSymbol(symbol), checker)
          : [];
        return { name, isType, description, members };
      }
      const example = textOf(doc?.tags?.find(({ tagName }) => tagName.text === 'example')?.comment);
      return { name, description, example, signature: signatureOf(name, declaration, checker) };
    });
}

const typeLines = ({ name, description, members }) => [
  entry(code(name), [], description),
  ...members.map(({ name, type, isRequired, description }) => {
    const facts = [type && code(type), isRequired && 'required'].filter(Boolean);
    return `  ${entry(code(name), facts, description)}`;
  }),
];

export function libraryReference(exports) {
  const values = exports.filter(({ isType }) => !isType);
  const types = exports.filter(({ isType }) => isType);
  const contents = values.map(({ name }) => `[${code(name)}](#${name.toLowerCase()})`);
  return {
    text: [
      `The package exports ${series(contents, 'and')}, with their [types](#types).`,
      ...values.flatMap(({ name, signature, description, example }) => [
        `## ${code(name)}`,
        fenced('ts', signature),
        description,
        fenced('js', example),
      ]),
      '## Types',
      types.flatMap(typeLines).join('\n'),
    ].join('\n\n'),
    undescribed: [
      ...exports.filter(({ description }) => !description).map(({ name }) => `src/index.ts: ${name}`),
      ...values.filter(({ example }) => !example).map(({ name }) => `src/index.ts: an @example for ${name}`),
    ],
  };
}
