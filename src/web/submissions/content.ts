import type { Intake } from '../../intake/submission/schema.js';
import { type SubmissionLine, SubmissionContent, type Submission } from '../../store/records/submission.js';

export const contentOf = (submission: Submission): SubmissionContent =>
  Object.fromEntries(Object.entries(submission).filter(([key]) => key in SubmissionContent.properties));

/** The content with one line changed, or added. */
export function withLine(
  content: SubmissionContent,
  book: string,
  change: (line: SubmissionLine) => Partial<SubmissionLine>,
): SubmissionContent {
  const { lines = [] } = content;
  const all = lines.some((line) => line.book === book) ? lines : [...lines, { book }];
  return { ...content, lines: all.map((line) => (line.book === book ? { ...line, ...change(line) } : line)) };
}

/** Fills the submission's blank fields from its files, without replacing anything that was typed. */
export function withParticulars(
  content: SubmissionContent,
  { risk, particulars }: Intake,
): SubmissionContent {
  const { address, business, deadline, expiringPremium, targetPremium } = particulars;
  const found = { client: risk.account, broker: risk.broker, address, business, deadline };
  const given = Object.fromEntries(Object.entries(content).filter(([, value]) => value !== undefined));
  return withLine({ ...found, ...given }, risk.book!, (line) => ({
    expiringPremium: line.expiringPremium ?? expiringPremium,
    targetPremium: line.targetPremium ?? targetPremium,
  }));
}
