import { figuresOf } from '../../book/adjust/figures.js';
import { InputError } from '../../core/errors.js';
import { addAdjustedDraft, readStoredBook } from '../../store/books/versions.js';
import { estimatesOf, lineageOf } from '../books/lineage.js';
import { reviewOf } from '../books/review.js';
import type { Handlers } from '../context.js';
import { BOOK_WORK } from '../pool/work.js';

export const adjustmentHandlers = {
  reviewBook: (call) => reviewOf(call, call.params, call.query),

  async bookFigures({ service: { db }, params }) {
    const book = await readStoredBook(db, params);
    return { items: figuresOf(book, await estimatesOf(db, await lineageOf(db, params))) };
  },

  previewAdjustment: (call) => reviewOf(call, call.params, call.body),

  async adjustBook({ service, caller, params, body: { changes, reason }, commit }) {
    if (changes.length === 0)
      throw new InputError({ path: 'changes', message: 'Change at least one figure.' });
    const record = { by: caller.name, on: service.today(), reason: reason.trim() };
    const stored = await readStoredBook(service.db, params);
    const book = await service.pricer.run('adjust', { book: stored, changes, record }, BOOK_WORK);
    return commit((db) => addAdjustedDraft(db, caller.name, book, record.reason));
  },
} satisfies Partial<Handlers>;
