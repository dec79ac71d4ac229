// The work of `intake`.
import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { stringify } from 'yaml';
import { loadBook } from '../book/files/load.js';
import { InputError, withFileContext } from '../core/errors.js';
import { counted } from '../core/format.js';
import { listed, quoted } from '../core/label.js';
import { mapValues } from '../core/records.js';
import { checkShape } from '../core/schema/check.js';
import { readBrokersFiles } from '../intake/submission/files.js';
import { takeIn } from '../intake/submission/intake.js';
import { Answers, type Intake, type Question } from '../intake/submission/schema.js';
import { readDocument } from '../tables/document.js';
import { localFolder } from '../tables/folder.js';
import { writeFileAtomically } from '../tables/write-atomically.js';

interface Options {
  book: string;
  out?: string;
  answers?: string;
  answer: string[];
}

async function answersOf({ answers: file, answer }: Options): Promise<Answers> {
  const filed = file === undefined ? {} : await readDocument(file, localFolder());
  const typed = answer.map((text) => {
    const at = text.lastIndexOf('=');
    if (at < 1) throw new InputError(`--answer ${quoted(text)} has no "=". Give it as "ID=VALUE".`);
    return [text.slice(0, at), text.slice(at + 1)] as const;
  });
  const asText = (value: unknown) => (typeof value === 'number' ? String(value) : value);
  const given =
    typeof filed === 'object' && filed && !Array.isArray(filed)
      ? mapValues(filed as Record<string, unknown>, asText)
      : filed;
  return {
    ...(await withFileContext(file ?? '', () => checkShape(Answers, given))),
    ...Object.fromEntries(typed),
  };
}

export async function intakeFiles(paths: string[], options: Options): Promise<Intake> {
  const { out } = options;
  const missing = paths.find((path) => !existsSync(path));
  if (missing !== undefined)
    throw new InputError({ file: missing, message: 'There is no such file. Check its name.' });
  if (out !== undefined && paths.some((path) => resolve(path) === resolve(out)))
    throw new InputError({
      file: out,
      message: "This is one of the broker's files. Give --out another name.",
    });
  const compiled = await loadBook(options.book);
  const isDistinct =
    new Set(paths.map((path) => basename(path))).size === new Set(paths.map((path) => resolve(path))).size;
  const files = await readBrokersFiles(paths, localFolder(), (path) => (isDistinct ? basename(path) : path));
  const intake = takeIn(compiled, files, { answers: await answersOf(options) });
  if (out !== undefined) {
    const { risk } = intake;
    await writeFileAtomically(
      out,
      /\.json$/i.test(out)
        ? `${JSON.stringify(risk, null, 2)}\n`
        : stringify(risk, { lineWidth: 0, aliasDuplicateObjects: false }),
    );
  }
  return intake;
}

function questionText(
  { id, text, source, choices = [], input, suggestion, problem, parts }: Question,
  at: number,
): string {
  const allowed = [
    ...(input ? [`a ${input === 'text' ? 'value' : input === 'percent' ? 'percentage' : input}`] : []),
    ...choices.map(({ value, label }) => (value === label ? quoted(value) : `${quoted(value)} (${label})`)),
  ];
  const lines = [
    source,
    problem,
    `Give ${listed(allowed, 12)}.`,
    `--answer ${JSON.stringify(`${id}=${suggestion ?? '...'}`)}`,
    parts && `It has ${parts.length} parts, which can be answered separately. Add --json to see their ids.`,
  ];
  return [`${at + 1}. ${text}`, ...lines.filter(Boolean)].join('\n   ');
}

export function intakeText({ findings, questions }: Intake, out?: string): string {
  const width = Math.max(...findings.map(({ label }) => label.length), 0) + 2;
  const found = findings.map(
    ({ label, value, source }) => `${label.padEnd(width)}${value}\n${' '.repeat(width)}  from: ${source}`,
  );
  const written =
    out === undefined
      ? ''
      : ` The risk is in ${out}${questions.length > 0 ? ', and its quote will fail or be referred until they are answered' : ''}.`;
  return [
    found.join('\n'),
    ...questions.map(questionText),
    `${questions.length > 0 ? `${counted(questions.length, 'question')} to answer.` : 'There are no questions to answer.'}${written}`,
  ].join('\n\n');
}
