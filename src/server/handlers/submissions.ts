import { Readable } from 'node:stream';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { isAboutWords } from '../../intake/submission/schema.js';
import { listVersions } from '../../store/books/versions.js';
import { inTransaction } from '../../store/database.js';
import { searchQuotes } from '../../store/quotes/search.js';
import { MOST_IN_A_LIST, renewing, sentBack } from '../../store/quotes/work-lists.js';
import type { Submission, SubmissionContent } from '../../store/records/submission.js';
import { fileName } from '../../store/records/upload.js';
import { found, Refusal } from '../../store/refusal.js';
import { rememberAnswers } from '../../store/submissions/broker-answers.js';
import { searchSubmissions } from '../../store/submissions/search.js';
import { createSubmission, readSubmission, reviseSubmission } from '../../store/submissions/submissions.js';
import type { Database } from '../../store/tables.js';
import { uploadedBytes } from '../../store/uploads.js';
import { hasRole } from '../access/callers.js';
import { newOwnership, scopeOf, teamFor } from '../access/teams.js';
import type { Context, Handlers, Writing } from '../context.js';
import { saveAs } from '../files/download.js';
import { requireFile, uploadsFor } from '../files/find-uploads.js';
import { answersOwner, runIntake } from '../quotes/intake.js';
import { requireLatestRevision } from '../revision.js';

const readOwn = (call: Context, id: string) => readSubmission(call.service.db, id, scopeOf(call));

/** A file that the submission already has is accepted, whoever uploaded it. */
async function checkContent(
  call: Context,
  { files = [], lines = [] }: SubmissionContent,
  before?: Submission,
): Promise<void> {
  for (const [at, file] of files.entries()) {
    const path = `files[${at}]`;
    if (files.findIndex((other) => fileName(other) === fileName(file)) < at)
      throw new InputError({
        path,
        message: `Two files are named ${quoted(fileName(file))}. Remove or rename one.`,
      });
    if (!before?.files?.includes(file)) await requireFile(uploadsFor(call), file, path);
  }
  const twice = lines.findIndex(({ book }, at) => lines.findIndex((other) => other.book === book) < at);
  if (twice >= 0)
    throw new InputError({
      path: `lines[${twice}].book`,
      message: `There are two lines for ${quoted(lines[twice].book)}. Keep one, and quote the alternative terms as an option.`,
    });
}

/** Only new answers are remembered, so that saving an old submission does not undo a later correction. */
function save(
  call: Writing,
  write: (tx: Database) => Promise<Submission>,
  before?: Submission,
): Promise<Submission> {
  return call.commit((db) =>
    inTransaction(db, async (tx) => {
      const saved = await write(tx);
      const { broker, lines = [] } = saved;
      if (broker === undefined) return saved;
      for (const { book, answers = {} } of lines) {
        const earlier =
          before?.broker === broker ? before.lines?.find((line) => line.book === book)?.answers : {};
        const fresh = Object.entries(answers).filter(
          ([id, answer]) => isAboutWords(id) && answer !== earlier?.[id],
        );
        await rememberAnswers(tx, { holder: answersOwner(call, saved), broker, book }, fresh);
      }
      return saved;
    }),
  );
}

export const submissionHandlers = {
  intake: (call) => runIntake(call, call.body),

  async createSubmission(call) {
    const team = teamFor(call.shared, call.caller, call.query.team);
    await checkContent(call, call.body);
    return save(call, (tx) => createSubmission(tx, call.caller.name, team, call.body));
  },

  async editSubmission(call) {
    const { revision, owner, team, ...content } = call.body;
    const current = await readOwn(call, call.params.id);
    requireLatestRevision(current.reference, current, revision);
    const isReassigned =
      (owner ?? current.owner) !== current.owner || (team ?? current.team) !== current.team;
    if (isReassigned && call.caller.name !== current.owner && !hasRole(call.caller, ['approver']))
      throw new Refusal('forbidden', `Only its owner, ${current.owner}, or an approver can reassign it.`);
    const to = isReassigned
      ? newOwnership(call.shared, current, { owner: owner ?? current.owner, team })
      : current;
    await checkContent(call, content, current);
    return save(call, (tx) => reviseSubmission(tx, call.caller.name, current, content, to), current);
  },

  getSubmission: (call) => readOwn(call, call.params.id),

  listSubmissions: (call) => searchSubmissions(call.service.db, { ...call.query, scope: scopeOf(call) }),

  async submissionFile(call) {
    const { db } = call.service;
    const { files = [], reference } = await readOwn(call, call.params.id);
    const { name } = call.query;
    const held = found(
      files.find((file) => fileName(file) === name),
      `file ${quoted(name)} in ${reference}`,
    );
    const { upload, file } = await requireFile({ db }, held, 'name');
    saveAs(call.reply, name);
    return Readable.from(uploadedBytes(db, upload, file), { objectMode: false });
  },

  async work(call) {
    const { service, caller } = call;
    const { db } = service;
    const all = { scope: scopeOf(call), limit: MOST_IN_A_LIST };
    const own = { ...all, owner: caller.name };
    const referred = hasRole(caller, ['approver'])
      ? await searchQuotes(db, { ...all, status: 'referred', sort: 'inception' })
      : undefined;
    const books = hasRole(caller, ['approver', 'actuary']) ? await listVersions(db) : [];
    return {
      due: (await searchSubmissions(db, { ...own, due: true, sort: 'deadline' })).items,
      sentBack: await sentBack(db, own),
      approved: (await searchQuotes(db, { ...own, status: 'approved', sort: 'inception' })).items,
      renewing: await renewing(db, own, service.today()),
      referred: referred?.items ?? [],
      draftBooks: books
        .filter(({ status, createdBy }) => status === 'draft' && (caller.local || createdBy !== caller.name))
        .slice(0, MOST_IN_A_LIST),
    };
  },
} satisfies Partial<Handlers>;
