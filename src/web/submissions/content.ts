import { SubmissionContent, type Submission, type SubmissionLine } from '../../store/records/submission.js';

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
