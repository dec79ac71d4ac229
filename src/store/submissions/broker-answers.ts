// Underwriters' answers about a broker's headings and wording, remembered for that broker's next submission.
import { labelKey } from '../../core/label.js';
import type { Ownership } from '../records/quote.js';
import type { Database } from '../tables.js';

export interface BrokerOfBook {
  /** The team that shares the answers, or a user who has no team. Undefined if teams are not in use. */
  holder: Ownership | undefined;
  broker: string;
  book: string;
}

/** A longer id quotes a sentence that is unlikely to recur, and would not fit in an index. */
const LONGEST_QUESTION = 300;

const keyOf = ({ holder, broker, book }: BrokerOfBook) => ({
  holder: !holder ? '' : holder.team === null ? `user ${holder.owner}` : `team ${holder.team}`,
  broker: labelKey(broker)
    .replace(/[.,]| (ltd|limited|llp|plc|inc)\b/g, '')
    .slice(0, 200),
  book,
});

export async function rememberedAnswers(db: Database, whose: BrokerOfBook): Promise<Record<string, string>> {
  const rows = await db
    .selectFrom('brokerAnswers')
    .select(['question', 'answer'])
    .where((row) => row.and(keyOf(whose)))
    .execute();
  return Object.fromEntries(rows.map(({ question, answer }) => [question, answer]));
}

export async function rememberAnswers(
  tx: Database,
  whose: BrokerOfBook,
  answers: [question: string, answer: string][],
): Promise<void> {
  for (const [question, answer] of answers.filter(([id]) => id.length <= LONGEST_QUESTION)) {
    await tx
      .insertInto('brokerAnswers')
      .values({ ...keyOf(whose), question, answer })
      .onConflict((conflict) =>
        conflict.columns(['holder', 'broker', 'book', 'question']).doUpdateSet({ answer }),
      )
      .execute();
  }
}
