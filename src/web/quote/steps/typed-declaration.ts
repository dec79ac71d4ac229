import type { Declaration } from '../../../pricing/schema/movement.js';
import { readNumber } from '../../text/typed.js';

export interface TypedDeclaration {
  amount: string;
  /** A line for each: "12,500", or "fire: 12,500". */
  claims: string;
  hadNoClaims: boolean;
  /** New with each edit, so that different figures are never mistaken for a retry. */
  key: string;
}

export const NOTHING_DECLARED: TypedDeclaration = { amount: '', claims: '', hadNoClaims: false, key: '' };

/** There is no `declaration` while either part has a fault. */
export function readDeclaration({ amount, claims, hadNoClaims }: TypedDeclaration) {
  const declared = amount.trim() ? readNumber(amount.trim()) : undefined;
  const lines = (hadNoClaims ? [] : claims.split('\n')).flatMap((line, at) => {
    const [, peril, text] = /^(?:(.*)[:\t])?(.*)$/.exec(line.trim())!;
    return line.trim()
      ? [{ line: at + 1, peril: peril?.trim() || undefined, ...readNumber(text.trim()) }]
      : [];
  });
  const bad = lines.find(({ fault }) => fault);
  const faults = { amount: declared?.fault, claims: bad && `Line ${bad.line}: ${bad.fault}` };
  const declaration: Declaration | undefined =
    (faults.amount ?? faults.claims)
      ? undefined
      : {
          amount: declared?.value,
          claims:
            hadNoClaims || lines.length > 0
              ? lines.map(({ value, peril }) => ({ amount: value!, peril }))
              : undefined,
        };
  return { declaration, faults };
}
