import type { Expression } from './expression-compiler.js';

export type { Expression, ExpressionValue } from './expression-compiler.js';

/** Throws an InputError for a faulty expression. The parser is loaded only by books that have one. */
export async function compileExpression(text: string): Promise<Expression> {
  const { compile } = await import('./expression-compiler.js');
  return compile(text);
}
