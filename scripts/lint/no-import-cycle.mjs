// An ESLint rule that refuses a circle of imports, those of types included.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const sourceOf = (file, specifier) =>
  ['.ts', '.tsx']
    .map((ending) => resolve(dirname(file), specifier.replace(/\.js$/, ending)))
    .find(existsSync);

const importsIn = (file, text) =>
  ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({ target: sourceOf(file, fileName), pos }))
    .filter(({ target }) => target);

const known = new Map();

/** Read again when the file changes, since an editor keeps ESLint running. */
function targetsOf(file) {
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const targets = importsIn(file, readFileSync(file, 'utf8')).map(({ target }) => target);
    known.set(file, { mtimeMs, targets });
  }
  return known.get(file).targets;
}

function pathBetween(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of targetsOf(from)) {
    const rest = pathBetween(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export default {
  meta: { type: 'problem', messages: { cycle: 'This import comes back here: {{path}}.' } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      const seen = new Set();
      for (const { target, pos } of importsIn(filename, sourceCode.text)) {
        const path = pathBetween(target, filename, seen)?.map((file) => relative(cwd, file));
        if (!path) continue;
        context.report({
          loc: sourceCode.getLocFromIndex(pos),
          messageId: 'cycle',
          data: { path: path.join(' → ') },
        });
      }
    },
  }),
};
