import { counted, formatCell } from '../core/format.js';
import { markup, type Content, type Markup } from './markup.js';
import { STYLE } from './style.js';

const MANY_WARNINGS = 25;

export interface Section {
  title: string;
  body: Content;
}

interface Page {
  title: string;
  subtitle: string;
  warnings: string[];
  /** The few figures that a reader should take away. */
  figures: [label: string, value: string][];
  sections: Section[];
}

export const paragraph = (text: string): Markup => markup`<p>${text}</p>`;
export const heading = (text: string): Markup => markup`<h3>${text}</h3>`;
export const list = (items: string[]): Markup =>
  markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
export const notes = (texts: string[] = []): Content =>
  texts.map((text) => markup`<p class="note">${text}</p>`);

/** Some systems hide a scroll bar until it is used. */
export const scrollNote = (count: number, things: string): Markup =>
  markup`<p class="note on-screen">Scroll for all ${formatCell(count, 'integer')} ${things}.</p>`;

const warningBox = (
  warnings: string[],
) => markup`<section class="warnings${warnings.length > MANY_WARNINGS && ' tall'}">
<h2>${counted(warnings.length, 'warning')}</h2>
<div class="scroll" tabindex="0">${list(warnings)}</div>
${warnings.length > MANY_WARNINGS && scrollNote(warnings.length, 'warnings')}
</section>`;

/** One whole file. It has no script, and its policy forbids the browser to fetch anything. */
export function page({ title, subtitle, warnings, figures, sections }: Page): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<header><h1>${title}</h1><p>${subtitle}${warnings.length === 0 && ' No warnings.'}</p></header>
<main>
${warnings.length > 0 && warningBox(warnings)}
<dl class="figures">${figures.map(([label, value]) => markup`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>
<nav>${sections.map((section, index) => markup`<a href="#part-${index + 1}">${section.title}</a>`)}</nav>
${sections.map(
  (section, index) =>
    markup`<section id="part-${index + 1}"><h2>${section.title}</h2>\n${section.body}</section>\n`,
)}</main>
</body>
</html>
`.source;
}
