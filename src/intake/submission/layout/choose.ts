// Decides which of the tables that were found belong to this risk.
import { quoted } from '../../../core/label.js';
import { idKey } from '../../repeated-items.js';
import type { Context } from '../context.js';
import { choice, KEEP, keepOrLeaveOut, LEAVE_OUT } from '../enquiry.js';
import { filledCells, rowPlace } from '../places.js';
import { TABLE_KINDS, type TableKind } from '../schema.js';
import { isFigure } from '../values.js';
import { otherLineIn, phraseOf } from '../words.js';
import type { Block } from './blocks.js';

/** Words that put it in doubt whether something is to be covered. */
export const OFF_COVER =
  /\b(sold|deleted|deletion|disposed|disposal|removed|scrapped|written off|write off|sorn|laid up|off (cover|risk|road|hire|fleet)|cancelled|lapsed|inactive|demolished|vacated|not (required|insured|covered|to be)|excluded?|returned)\b/;
const NOT_THIS_YEAR =
  /\b(old|previous|prior|last year|expiring|archive|superseded|example|template|summary|driver|trailer|plant)\b/;

export const tableId = ({ sheet, top }: Block): string => `table:${rowPlace(sheet, top)}`;

const KIND_NAMES = {
  schedule: 'A schedule to price',
  experience: 'Claims by year',
  'loss run': 'A list of claims',
};

const OF_ANOTHER_LINE = 'seems to be about';

function reasonToQuery(block: Block, all: Block[], { vocabulary }: Context): string | undefined {
  const { sheet, kind, titles, headings } = block;
  if (sheet.isHidden) return 'is on a hidden sheet';
  const ofUnits =
    kind === 'schedule'
      ? []
      : [
          headings
            .flat()
            .filter((text) => /vehicle|motor/i.test(text))
            .join(' '),
        ];
  const own = [titles.at(-1)!, ...titles.filter((title) => /claim|experience|loss|schedule/i.test(title))];
  // A client's name may have "motor" or "building" in it, so only the part of a title that names the table counts.
  const named = own.flatMap((title, at) =>
    title.split(/ [-–|] |[,:]/).filter((part) => at === 0 || /claim|experience|loss|schedule/i.test(part)),
  );
  const line = [...named, ...ofUnits].map((text) => otherLineIn(text, vocabulary.line)).find(Boolean);
  if (line) return `${OF_ANOTHER_LINE} ${line} insurance`;
  if (kind !== 'schedule') return undefined;
  const isOneOfSeveral = all.filter((other) => other.kind === kind).length > 1;
  const title = [titles[0], titles.at(-1)!].find(
    (text) => OFF_COVER.test(phraseOf(text)) || (isOneOfSeveral && NOT_THIS_YEAR.test(phraseOf(text))),
  );
  return title && `is headed ${quoted(title)}`;
}

/** The other line of business that the tables or the `texts` of a cover sheet are about, where no table is about the book's own. */
export function lineOfFiles(blocks: Block[], texts: string[], { vocabulary }: Context): string | undefined {
  const lines = blocks.map(({ headings, titles }) =>
    otherLineIn(
      `${titles.at(-1)} ${headings
        .flat()
        .map((text) => (/^(reg|registration|vrn|gvw)\b|vehicle/i.test(text) ? 'motor' : ''))
        .join(' ')}`,
      vocabulary.line,
    ),
  );
  const titles = texts
    .flatMap((text) => text.split(/ [-–—|] |: /))
    .filter((text) => /presentation|submission|proposal/i.test(text));
  return blocks.some(({ kind }, at) => kind && !lines[at])
    ? undefined
    : (lines.find(Boolean) ?? otherLineIn(titles.join(' '), vocabulary.line));
}

/** What is listed in a table such as "Disposals", with that table's title. */
export function disposals(blocks: Block[]): Map<string, string> {
  return new Map(
    blocks.flatMap(({ kind, titles, rows }) => {
      const title = [titles[0], titles.at(-1)!].find((text) => OFF_COVER.test(phraseOf(text)));
      if (title === undefined || (kind && kind !== 'schedule')) return [];
      return rows.flatMap((row) => filledCells(row).map(({ text }) => [idKey(text), title] as const));
    }),
  );
}

export function chooseBlocks(blocks: Block[], context: Context): (Block & { kind: TableKind })[] {
  const { enquiry } = context;
  return blocks.flatMap((block) => {
    const { kind, rows, headings } = block;
    const [id, source] = [tableId(block), rowPlace(block.sheet, block.top)];
    const columns = quoted(
      headings
        .map((parts) => parts.join(' '))
        .filter(Boolean)
        .join(', '),
    );
    if (rows.length === 0) return [];
    if (kind === undefined) {
      const mayMatter =
        rows.some(({ cells }) => cells.some(isFigure)) || !blocks.some((other) => other.kind === 'schedule');
      if (
        (!mayMatter ||
          block.sheet.isHidden ||
          /\b(driver|contact)\b/.test(phraseOf(`${block.titles[0]} ${block.titles.at(-1)}`))) &&
        enquiry.answerTo(id) === undefined
      ) {
        enquiry.warn(`${source}: the table with the columns ${columns} is not used.`);
        return [];
      }
      const answer = enquiry.ask({
        id,
        text: `What is the table with the columns ${columns}?`,
        source,
        choices: [
          ...TABLE_KINDS.map((each) => choice(each, KIND_NAMES[each])),
          choice(LEAVE_OUT, 'It is not needed for pricing'),
        ],
      });
      return answer === undefined || answer === LEAVE_OUT ? [] : { ...block, kind: answer as TableKind };
    }
    const doubt = reasonToQuery(block, blocks, context);
    if (!doubt && enquiry.answerTo(id) === undefined) return { ...block, kind };
    // Another line's table needs no question where this line has its own, or can rate nothing in it.
    const hasOwn = blocks.some((other) => other.kind === kind && !reasonToQuery(other, blocks, context));
    const isUnrated =
      kind === 'schedule' && !headings.some((parts) => context.vocabulary.meaningOf(parts.at(-1) ?? ''));
    if (doubt?.startsWith(OF_ANOTHER_LINE) && (hasOwn || isUnrated) && enquiry.answerTo(id) === undefined) {
      enquiry.warn(`${source}: the ${kind} ${doubt}, and is not used.`);
      return [];
    }
    const text = `The ${kind} ${doubt ?? `has the columns ${columns}`}. ${kind === 'schedule' ? 'Should what it lists be priced?' : 'Is it part of this risk?'}`;
    return enquiry.ask({ id, text, source, choices: keepOrLeaveOut('Use it', 'Leave it out') }) === KEEP
      ? { ...block, kind }
      : [];
  });
}
