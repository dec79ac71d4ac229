// Brokers' words, with the differences of spelling that carry no meaning taken out.
import { labelKey } from '../../core/label.js';

const singular = (word: string) => (word.length > 3 && /[^su]s$/.test(word) ? word.slice(0, -1) : word);

export const wordsOf = (text: string): string[] =>
  labelKey(text.slice(0, 300).replace(/(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll})/gu, ' '))
    .normalize('NFD')
    .replace(/\p{M}|'/gu, '')
    .replace(/\bo\/s(tanding|tg)?\b/g, 'outstanding')
    .replace(/\b(\p{L})[./](?=\p{L}\b)/gu, '$1')
    .replaceAll('&', ' and ')
    .replaceAll('#', ' no ')
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean)
    .map(singular);

export const phraseOf = (text: string): string => wordsOf(text).join(' ');

/** Equal for "F&T", "F & T" and "f.t.". Figures and signs keep their marks, so that 1.5 is not 15, nor A+ A. */
export const wordKey = (text: string): string =>
  /\d|[+<>]$|^[<>]/.test(text)
    ? labelKey(text).replaceAll(' ', '')
    : wordsOf(text)
        .filter((word) => word !== 'and')
        .join('');

const FILLER =
  /^(the|of|in|for|and|vehicle|veh|location|risk|required|requested|gbp|usd|eur|kg|kgs|t|tonne|lb|lbs|yn|y|n|000|code|annual|estimated|projected)$/;

/** A heading without its units and the words that any heading may have. */
export const coreKey = (heading: string): string =>
  wordsOf(heading.replace(/\byes ?(\/|or) ?no\b/i, ''))
    .filter((word) => !FILLER.test(word))
    .join('');

export const hasPhrase = (text: string, phrase: string): boolean =>
  phraseOf(phrase) !== '' && ` ${phraseOf(text)} `.includes(` ${phraseOf(phrase)} `);

const LINES = {
  motor: /\b(motor|fleet|vehicle|auto)\b/,
  "employers' liability": /\b(employer liability|el|worker comp\w*)\b/,
  liability: /\b((?<!employer )liability|pl)\b/,
  property: /\b((?<!party )property(?! damage)|material damage|building)\b/,
};

const linesIn = (text: string) =>
  Object.entries(LINES).flatMap(([line, form]) => (form.test(phraseOf(text)) ? line : []));

/** The line of business that a text names, where that is not the one that `own` names. */
export function otherLineIn(text: string, own: string): string | undefined {
  const [theirs, ours] = [linesIn(text), linesIn(own)];
  return ours.length === 0 || theirs.some((line) => ours.includes(line)) ? undefined : theirs[0];
}

export const namesLine = (text: string): boolean => linesIn(text).length > 0;

/** A sheet's name or a heading that is only the name of a line, as a client's name is not. */
export const isLineHeading = (text: string): boolean =>
  namesLine(text) &&
  wordsOf(text).every((word) =>
    /^(motor|fleet|auto|employer|public|product|liability|el|pl|property|material|damage|commercial|and|insurance|section|cover|term|detail|\w|\d+)$/.test(
      word,
    ),
  );
