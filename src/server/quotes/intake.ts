// Intake over HTTP: which files, which book, and what is remembered of the broker.
import type { CompiledBook } from '../../book/compile/book.js';
import { InputError } from '../../core/errors.js';
import { listed } from '../../core/label.js';
import type { Answers, Intake } from '../../intake/submission/schema.js';
import { homeTeam } from '../../store/access/teams.js';
import { inForce } from '../../store/books/publications.js';
import type { Ownership } from '../../store/records/quote.js';
import { rememberedAnswers } from '../../store/submissions/broker-answers.js';
import { readSubmission } from '../../store/submissions/submissions.js';
import { scopeOf } from '../access/teams.js';
import type { Api } from '../api/operations.js';
import { NO_BOOK_PUBLISHED, versionFor } from '../books/version-in-force.js';
import type { Context } from '../context.js';
import { withNamedFiles } from '../files/copies.js';
import { uploadsFor } from '../files/find-uploads.js';
import { FILE_WORK } from '../pool/work.js';

export const answersOwner = ({ shared, caller }: Context, submission?: Ownership): Ownership | undefined =>
  shared.teams.length === 0 ? undefined : (submission ?? { owner: caller.name, team: homeTeam(caller) });

/** The version in force on a day, or else the first that will be. */
function bookOn({ service, shared }: Context, name: string, day: string): Promise<CompiledBook> {
  const publications = shared.publications.get(name) ?? [];
  return service.bookCache(
    inForce(publications, day) ?? publications.at(-1) ?? versionFor(shared, name, day),
  );
}

export async function runIntake(context: Context, request: Api['intake']['body']): Promise<Intake> {
  const { service, shared } = context;
  const { db } = service;
  const submission =
    request.submission === undefined
      ? undefined
      : await readSubmission(db, request.submission, scopeOf(context));
  if (submission && request.files)
    throw new InputError({ path: 'files', message: 'Give `files` or a `submission`, not both.' });
  const files = submission?.files ?? request.files ?? [];
  if (files.length === 0)
    throw new InputError({ path: 'files', message: "There are no files to read. Add the broker's files." });
  const names = request.book === undefined ? [...shared.publications.keys()].sort() : [request.book];
  const references = Object.fromEntries(files.map((file, at) => [`files[${at}]`, file]));

  return withNamedFiles(submission ? { db } : uploadsFor(context), references, async (copies) => {
    async function read(books: CompiledBook[], remembered?: Answers): Promise<Intake> {
      const ask = {
        books: Object.fromEntries(books.entries()),
        files,
        copies,
        answers: request.answers,
        remembered,
      };
      const intake = await service.pricer.run('intake', ask, FILE_WORK);
      if (intake) return intake;
      const message =
        names.length === 0
          ? NO_BOOK_PUBLISHED
          : `The files do not show which book they are for. Choose one of ${listed(names)}.`;
      throw new InputError({ path: 'book', message });
    }
    // The files say who the broker is and when cover starts, and so which answers and which version apply.
    const candidates = await Promise.all(names.map((name) => bookOn(context, name, service.today())));
    const first = await read(candidates);
    const { book, inception = service.today() } = first.risk;
    const broker = request.broker ?? submission?.broker ?? first.risk.broker;
    const remembered =
      broker === undefined
        ? {}
        : await rememberedAnswers(db, { holder: answersOwner(context, submission), broker, book: book! });
    const own = await bookOn(context, book!, inception);
    return candidates.includes(own) && Object.keys(remembered).length === 0 ? first : read([own], remembered);
  });
}
