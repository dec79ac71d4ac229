import { LIMITS } from '../core/limits.js';

const LARGE_CHARACTERS = 200_000;

/**
 * JSON is YAML, and the YAML parser gives line numbers, but it is slow. A large file goes through
 * JSON.parse, unless it has an error or a repeated key, whose line we need.
 */
export function parseLargeJson(text: string): unknown {
  if (text.length < LARGE_CHARACTERS) return undefined;
  const { keys, depth } = outline(text);
  if (depth > LIMITS.nesting) return undefined;
  try {
    const value: unknown = JSON.parse(text);
    return countKeys(value) === keys ? value : undefined;
  } catch {
    return undefined;
  }
}

function outline(json: string): { keys: number; depth: number } {
  let [keys, open, depth, inString] = [0, 0, 0, false];
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') inString = !inString;
    else if (inString) at += Number(character === '\\');
    else if (character === ':') keys++;
    else if (character === '{' || character === '[') depth = Math.max(depth, ++open);
    else if (character === '}' || character === ']') open--;
  }
  return { keys, depth };
}

function countKeys(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const children = Object.values(value);
  return children.reduce<number>(
    (sum, child) => sum + countKeys(child),
    Array.isArray(value) ? 0 : children.length,
  );
}
