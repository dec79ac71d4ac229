import type { BookListing } from '../../server/api/books.js';

const LABELS = { simulated: 'Simulated data', textbook: 'Textbook example' };

/** Marks a book that came with the package, so that nobody trades on it. */
export const ExampleLabel = ({ example }: Pick<BookListing, 'example'>) =>
  example && <span className="status caution">{LABELS[example]}</span>;
