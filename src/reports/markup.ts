/** HTML or SVG that is safe to put in a page. Only `markup` makes it from text. */
export interface Markup {
  readonly source: string;
}

/** Strings are text. Nothing is shown for the values that a failed `&&` leaves. */
export type Content = Markup | string | number | false | undefined | Content[];

function sourceOf(content: Content): string {
  if (content === false || content === undefined) return '';
  if (Array.isArray(content)) return content.map(sourceOf).join('');
  if (typeof content === 'object') return content.source;
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template whose values are escaped, unless they are markup already. */
export const markup = (parts: TemplateStringsArray, ...values: Content[]): Markup => ({
  source: parts.reduce((source, part, index) => source + sourceOf(values[index - 1]) + part),
});
