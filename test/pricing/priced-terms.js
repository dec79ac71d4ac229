import { compileBook } from '../../src/book/compile/book.js';
import { sealBook } from '../../src/book/seal.js';
import { price } from '../../src/pricing/price.js';
import { vans } from '../support/vans.js';

export async function pricedTerms(risk, book = vans()) {
  const compiled = await compileBook(sealBook(book));
  return { compiled, risk, premium: price(compiled, risk).premium };
}
