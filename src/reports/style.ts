import { markup } from './markup.js';

export const STYLE = markup`
:root { --ink: #1c2733; --soft: #55616e; --rule: #dde2e7; --wash: #f5f7f9; --blue: #1f5fa8; --amber: #b4690e; }
* { box-sizing: border-box; print-color-adjust: exact; }
body { margin: 0 auto; padding: 2.5rem 1.5rem 4rem; max-width: 68rem; color: var(--ink); background: #fff;
  font: 15px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: break-word; }
nav a { text-decoration: none; }
nav a:hover { text-decoration: underline; }
h1 { margin: 0; font-size: 1.9rem; line-height: 1.2; font-weight: 600; }
h2 { margin: 3rem 0 1rem; padding-bottom: .35rem; font-size: 1.3rem; font-weight: 600; border-bottom: 2px solid var(--ink); }
h3 { margin: 2.25rem 0 .5rem; font-size: 1.05rem; font-weight: 600; }
p { margin: .6rem 0; max-width: 50rem; }
a { color: var(--blue); }
header p, .note { color: var(--soft); }
.note { margin: .35rem 0 0; font-size: .82rem; }
.figures { display: flex; flex-wrap: wrap; gap: .75rem 2.75rem; margin: 1.5rem 0; }
.figures dt { color: var(--soft); font-size: .82rem; }
.figures dd { margin: 0; font-size: 1.35rem; font-weight: 600; }
.warnings { margin: 1.5rem 0; padding: .8rem 1.1rem; background: #fdf7ec; border-left: 4px solid var(--amber); }
.warnings h2 { margin: 0; padding: 0; border: 0; font-size: 1rem; }
ul { margin: .4rem 0; padding-left: 1.2rem; }
li + li { margin-top: .25rem; }
nav { display: flex; flex-wrap: wrap; gap: .25rem 1.5rem; padding: .6rem 0; font-size: .9rem; border-block: 1px solid var(--rule); }
figure { margin: 1.25rem 0; min-width: 0; }
figcaption { margin-bottom: .3rem; font-size: .9rem; font-weight: 600; }
.scroll { overflow: auto; }
.tall .scroll { max-height: 35rem; }
table { width: 100%; border-collapse: separate; border-spacing: 0; font-size: .85rem; font-variant-numeric: tabular-nums; }
.narrow { max-width: 40rem; }
th, td { padding: .28rem .6rem; text-align: right; vertical-align: top; border-bottom: 1px solid var(--rule); }
td { white-space: nowrap; }
th { position: sticky; top: 0; vertical-align: bottom; font-weight: 600; color: var(--soft); background: var(--wash); }
.text { text-align: left; white-space: normal; }
td:not(.text) + .text, th:not(.text) + .text { padding-left: 2rem; }
.long { overflow-wrap: anywhere; min-width: 12em; }
.total td { font-weight: 600; border-top: 1px solid var(--ink); border-bottom: 0; }
.charts { display: grid; grid-template-columns: 1fr 1fr; gap: 0 2rem; }
.charts figure { margin: .75rem 0; }
.wide { grid-column: 1 / -1; }
svg { display: block; width: 100%; height: auto; overflow: visible; font-size: 11.5px; }
svg text { fill: var(--soft); }
.grid { stroke: #e9edf0; }
.axis { stroke: #9aa5b1; }
.guide { stroke: var(--soft); stroke-dasharray: 3 3; }
.volume { fill: #c9d2db; }
.legend { display: flex; flex-wrap: wrap; gap: 0 1rem; min-height: 1.2rem; font-size: .8rem; color: var(--soft); }
.legend svg { display: inline; width: 20px; margin-right: .3rem; }
@media screen and (min-width: 46rem) {
  html { scroll-padding-top: 6.6rem; }
  nav { position: sticky; top: 0; z-index: 1; max-height: 6rem; overflow: auto; background: #fff; }
}
@media screen and (max-width: 46rem) { .charts { grid-template-columns: 1fr; } }
@page { margin: 15mm 12mm; @bottom-right { content: counter(page); font: 8pt sans-serif; color: #55616e; } }
@media print {
  html { font-size: 12px; }
  body { padding: 0; max-width: none; font-size: 1rem; }
  nav, .on-screen { display: none; }
  .scroll, .tall .scroll { overflow: visible; max-height: none; }
  th { position: static; }
  th, td { padding: .2rem .4rem; }
  h2, h3, figcaption { break-after: avoid; }
  tr, .chart, .short { break-inside: avoid; }
  .note { break-before: avoid; }
}
`;
