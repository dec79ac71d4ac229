import { expect } from 'vitest';

/** What a user might type as a name, and a page must show as typed. */
export const AWKWARD = `<img src=x> & "O'Neil" </td>`;

export const textOf = (html) =>
  html.replace(/<[^>]*>/g, '').replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

const matches = (html, pattern) => Array.from(html.matchAll(pattern), ([, inner]) => inner);

export const sectionTitles = (html) => matches(html, /<h2>(.*?)<\/h2>/gs).map(textOf);

export const figuresNamed = (html, caption) =>
  matches(html, /<figure[^>]*>(.*?)<\/figure>/gs).filter(
    (figure) => textOf(matches(figure, /<figcaption>(.*?)<\/figcaption>/gs)[0]) === caption,
  );

/** The rows of a figure's table, each as its cells' text by heading. */
export function rowsOf(figure) {
  const [headings, ...rows] = matches(figure, /<tr[^>]*>(.*?)<\/tr>/gs).map((row) =>
    matches(row, /<t[hd](?: [^>]*)?>(.*?)<\/t[hd]>/gs).map(textOf),
  );
  return rows.map((cells) => Object.fromEntries(cells.map((cell, at) => [headings[at], cell])));
}

export const headlineFigures = (html) =>
  Object.fromEntries(
    Array.from(html.matchAll(/<dt>(.*?)<\/dt><dd>(.*?)<\/dd>/g), (pair) => pair.slice(1).map(textOf)),
  );

/** It runs nothing, fetches nothing, and has no failed sum in its text or its drawings. */
export function expectSoundPage(html) {
  expect(html).not.toMatch(/<(script|img|link|iframe|object)|href="[^#]|url\(|@import/);
  expect(html).not.toMatch(/NaN|Infinity|∞|undefined|\bnull\b|\[object/);
}
