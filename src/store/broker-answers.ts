// What a broker's headings and words were said to mean, for the next time that they send files.
import { labelKey } from '../core/label.js';
import type { Ownership } from './records/quote.js';
import type { Database } from './tables.js';

export interface BrokerOfBook {
  /** Whose memory it is: a team's, or a user's who has none. With no teams it is everyone's. */
  holder: Ownership | undefined;
  broker: string;
  book: string;
}

/** A longer one is of a sentence that will not come again, and would not fit an index. */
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
