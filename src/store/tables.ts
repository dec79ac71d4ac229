// The tables as the latest migration leaves them. Documents are JSON text, and instants ISO text, so
// that both databases give back exactly what they were given.
import type { Generated, Kysely } from 'kysely';
import type { JobSummary } from './records/job.js';
import type { QuoteKind, QuoteStatus } from './records/quote.js';

type Numbered<Columns> = { seq: Generated<number> } & Columns;
type Made = { createdBy: string; createdAt: string };

export interface Tables {
  counters: { name: 'format' | 'generation'; value: number };
  users: Numbered<{
    name: string;
    roles: string;
    authority: string;
    password: string | null;
    disabled: number;
    teams: string;
    singleSignOn: number;
    /** The identity provider and its name for the user, from their first sign-in through it. */
    subject: string | null;
  }>;
  credentials: Numbered<{
    id: string;
    hash: string;
    kind: 'token' | 'session';
    userName: string;
    label: string;
    createdAt: string;
    expiresAt: string | null;
    revoked: number;
  }>;
  bookVersions: Numbered<
    Made & {
      name: string;
      version: string;
      currency: string;
      description: string | null;
      note: string | null;
      job: string | null;
      approvedBy: string | null;
      approvedAt: string | null;
      content: string;
    }
  >;
  publications: Numbered<{
    name: string;
    version: string;
    effective: string | null;
    publishedBy: string;
    publishedAt: string;
    withdrawnBy: string | null;
    withdrawnAt: string | null;
  }>;
  /** The latest revision of each quote, for searching and summing. Amounts are whole numbers, at `columnDigits`. */
  quotes: Numbered<{
    id: string;
    kind: QuoteKind;
    parent: string | null;
    underwriter: string;
    owner: string;
    team: string | null;
    createdAt: string;
    revision: number;
    status: QuoteStatus;
    updatedAt: string;
    validUntil: string | null;
    account: string | null;
    broker: string | null;
    search: string;
    book: string;
    bookVersion: string;
    currency: string;
    inception: string;
    expiry: string;
    quoted: number;
    technical: number;
    written: number;
    claims: number;
    /** For a renewal, its premium had the rate not changed. */
    asIf: number | null;
  }>;
  /** A step that leaves the price alone points to the pricing of an earlier revision. */
  revisions: Numbered<{ quoteId: string; revision: number; pricing: number; state: string }>;
  pricings: Numbered<{ quoteId: string; revision: number; document: string }>;
  /** A quotation as it was offered, at that revision of its quote. */
  issuedQuotations: Numbered<{ quoteId: string; revision: number; document: string }>;
  submissions: Numbered<
    Made & {
      id: string;
      revision: number;
      owner: string;
      team: string | null;
      updatedBy: string;
      updatedAt: string;
      client: string | null;
      broker: string | null;
      deadline: string | null;
      closed: number;
      lineCount: number;
      search: string;
      document: string;
    }
  >;
  submissionQuotes: Numbered<{ submissionId: string; book: string; quoteId: string }>;
  submissionUploads: Numbered<{ submissionId: string; uploadId: string }>;
  /** Answers about a broker's wording. `holder` is the team that gave them, or the user if they have no team. */
  brokerAnswers: Numbered<{ holder: string; broker: string; book: string; question: string; answer: string }>;
  idempotencyKeys: Numbered<{ userName: string; key: string; request: string; receipt: string }>;
  audit: Numbered<{ at: string; actor: string; action: string; subject: string; detail: string }>;
  /** The audit entries in the order of their commits. A trigger adds each. */
  events: Numbered<{ auditSeq: number }>;
  uploads: Numbered<Made & { id: string; files: string }>;
  uploadChunks: Numbered<{ uploadId: string; name: string; position: number; bytes: Uint8Array }>;
  jobs: Numbered<
    Made & {
      id: string;
      request: string;
      status: JobSummary['status'];
      step: string;
      done: number;
      errors: string;
      result: string | null;
      finishedAt: string | null;
      /** Each claim adds one, so it also tells a runner whether the job is still its own. */
      attempt: number;
      leaseUntil: string | null;
    }
  >;
  jobReports: Numbered<{ jobId: string; name: string; html: string }>;
  claimListings: Numbered<
    Made & {
      id: string;
      asAt: string;
      file: string;
      books: string;
      complete: number;
      uniqueNumbers: number;
      outcome: string;
      withdrawnBy: string | null;
      withdrawnAt: string | null;
    }
  >;
  /** A listing's claims on a run of policies. */
  listedClaims: Numbered<{ listingId: string; book: string; bucket: number; document: string }>;
  /** Worked out from the quotes, and kept only to save time. A backup leaves it out. */
  expectedCovers: { policy: number; revision: number; release: string; document: string };
}

/** The database, or a transaction on it. */
export type Database = Kysely<Tables>;
