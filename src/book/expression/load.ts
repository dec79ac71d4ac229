import type { Expression } from './compiler.js';

export type { Expression, ExpressionValue } from './compiler.js';

/** Throws an InputError for a faulty expression. The parser is loaded only by books that have one. */
export async function compileExpression(text: string): Promise<Expression> {
  const { compile } = await import('./compiler.js');
  return compile(text);
}
