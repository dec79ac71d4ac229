import { quoted } from '../../core/label.js';

const SAYS_SCALE =
  /(?:\p{Sc}|\b[A-Z]{3})\s?['’]?000s?(?![\d,.])|(?<![\d,.])(?:['’]000s?|000['’]?s)\b|\(000\)|\b[Ii]n (?:thousands|millions)\b|\p{Sc}[km]\b|\b[Tk](?:EUR|CHF|USD)\b/u;

export const saysScale = (text: string): boolean => SAYS_SCALE.test(text);

/** Whether a title's scale is that of the columns read is a guess, so it only warns. */
export function scaleWarning(titlesAndHeadings: string[]): string | undefined {
  const text = titlesAndHeadings.find(saysScale);
  return (
    text &&
    `${quoted(text)} suggests amounts in thousands or millions, but they were read as they are written. If so, multiply them out.`
  );
}
