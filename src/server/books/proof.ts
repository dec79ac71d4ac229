// Whether a book gives the premiums that its examples expect.
import type { CompiledBook } from '../../book/compile/book.js';
import type { Example } from '../../book/schema/examples.js';
import { describeFault, type Fault } from '../../core/errors.js';
import { missingExamples, publicationErrors } from '../../pricing/examples.js';
import type { Proof } from '../api/books.js';

/** Examples are not part of the version hash, so those of a cached book may be out of date. */
export const withExamples = (compiled: CompiledBook, examples: Example[] | undefined): CompiledBook => ({
  ...compiled,
  book: { ...compiled.book, examples },
});

export const isExampleFailure = ({ path = '' }: Fault): boolean => path.startsWith('examples[');

export function proofOf(compiled: CompiledBook): Proof {
  const faultsWith = (examples: Example[]) => publicationErrors(withExamples(compiled, examples));
  // One at a time, as a list of faults is cut short and would let the later examples seem to pass.
  const examples = (compiled.book.examples ?? []).map((example) => ({
    name: example.name,
    failures: faultsWith([example])
      .filter(isExampleFailure)
      .map(({ message }) => message),
  }));
  const obstacles = [
    ...faultsWith([]).map(describeFault),
    ...examples.flatMap(({ failures }) => failures),
    missingExamples(compiled) ?? [],
  ].flat();
  return { examples, obstacles };
}
