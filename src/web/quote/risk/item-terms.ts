import type { RateBook } from '../../../book/schema/rate-book.js';
import { textAt, type Draft } from '../../draft/draft.js';
import type { Column } from '../../grid/columns.js';
import { hasCostModel, hasInterruption, hasValues } from '../terms/applicable.js';

const always = () => true;

const TERMS: [Column, appliesTo: (book: RateBook) => boolean][] = [
  [{ path: ['from'], label: 'On cover from', kind: 'date', span: 1.2 }, always],
  [{ path: ['to'], label: 'On cover to', kind: 'date', span: 1.2 }, always],
  [{ path: ['excess'], label: 'Own excess', kind: 'number', span: 1.4 }, hasCostModel],
  [{ path: ['excessShare'], label: 'Excess, share of value', kind: 'percent', span: 1.4 }, hasValues],
  [{ path: ['limit'], label: 'Own limit', kind: 'number', span: 1.6 }, hasCostModel],
  [{ path: ['indemnityMonths'], label: 'Indemnity months', kind: 'number' }, hasInterruption],
  [{ path: ['waitingDays'], label: 'Waiting days', kind: 'number' }, hasInterruption],
];

/** The columns for an item's own dates and terms: those in use, or `all` that the book can price. */
export const itemTermColumns = (book: RateBook, items: Draft[], all: boolean): Column[] =>
  TERMS.filter(
    ([{ path }, appliesTo]) => (all && appliesTo(book)) || items.some((item) => textAt(item, path) !== ''),
  ).map(([column]) => column);
