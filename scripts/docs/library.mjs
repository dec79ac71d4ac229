// The library reference, from the declarations and doc comments of what src/index.ts exports.
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { code, entry, fenced, series } from './markdown.mjs';

const INDEX = fileURLToPath(new URL('../../src/index.ts', import.meta.url));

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

/** Only the index and the files that it names, since loading everything that they import is slow. */
function indexProgram() {
  const { importedFiles } = ts.preProcessFile(ts.sys.readFile(INDEX));
  const named = importedFiles.map(({ fileName }) => join(dirname(INDEX), fileName.replace(/js$/, 'ts')));
  const options = { module: ts.ModuleKind.NodeNext, noResolve: true, lib: ['lib.es5.d.ts'], types: [] };
  return ts.createProgram([INDEX, ...named], options);
}

/** What the package exports, in the order of src/index.ts. A comment there comes before one at the declaration. */
export function libraryExports() {
  const program = indexProgram();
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
      if (isType) return { name, isType, description };
      const example = textOf(doc?.tags?.find(({ tagName }) => tagName.text === 'example')?.comment);
      return { name, description, example, signature: signatureOf(name, declaration, checker) };
    });
}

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
      types.map(({ name, description }) => entry(code(name), [], description)).join('\n'),
    ].join('\n\n'),
    undescribed: [
      ...exports.filter(({ description }) => !description).map(({ name }) => `src/index.ts: ${name}`),
      ...values.filter(({ example }) => !example).map(({ name }) => `src/index.ts: an @example for ${name}`),
    ],
  };
}
