// An expression once it is parsed, and what can be read from it without working it out.

export type Call = { kind: 'call'; name: string; args: Syntax[] };

export type Syntax =
  | { kind: 'constant'; value: number | string | boolean }
  | { kind: 'name'; name: string }
  /** By mathjs's name for it, and as it is written. */
  | { kind: 'operator'; name: string; sign: string; args: Syntax[] }
  | Call;

export interface Parsed {
  text: string;
  syntax: Syntax;
  /** Why it is no longer allowed. It is still read as it used to be, so that a stored book keeps its prices. */
  refusal?: string;
}

/** Every part, outermost first. It does not look inside a call that `isClosed`. */
export const partsOf = (syntax: Syntax, isClosed?: (call: Call) => boolean): Syntax[] =>
  'args' in syntax && !(syntax.kind === 'call' && isClosed?.(syntax))
    ? [syntax, ...syntax.args.flatMap((arg) => partsOf(arg, isClosed))]
    : [syntax];

export const namesIn = (syntax: Syntax, isClosed?: (call: Call) => boolean): string[] => [
  ...new Set(partsOf(syntax, isClosed).flatMap((part) => (part.kind === 'name' ? part.name : []))),
];

export interface Comparison {
  name: string;
  text: string;
}

/** Each name that is tested for being equal to a fixed text. */
export const comparisonsIn = (syntax: Syntax): Comparison[] =>
  partsOf(syntax).flatMap((part) => {
    if (!('args' in part) || !/^(equal|unequal|oneof)$/i.test(part.name)) return [];
    const name = part.args.find((arg) => arg.kind === 'name')?.name;
    return part.args.flatMap((arg) =>
      name !== undefined && arg.kind === 'constant' && typeof arg.value === 'string'
        ? { name, text: arg.value }
        : [],
    );
  });
