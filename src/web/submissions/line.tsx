import { useState } from 'react';
import { Section } from '../controls/layout.js';
import { forgetDraft } from '../draft/storage.js';
import { QuoteTable } from '../quotes/quote-table.js';
import { go, href } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { inWords } from '../text/format.js';
import { withLine } from './content.js';
import { LineFromFiles } from './line-from-files.js';
import { lineDraftId } from './start.js';
import type { LineProps } from './use-submission.js';

export function Line({ editing, line }: LineProps) {
  const { saved, change } = editing;
  const { mayQuote, user } = useSession();
  const { book, draft } = line;
  const quote = saved.quotes.find((each) => each.book.name === book);
  const isQuoted = quote !== undefined && quote.status !== 'declined' && quote.status !== 'lapsed';
  const [showsSources, setShowsSources] = useState(false);
  const hasFiles = Boolean(saved.files?.length);
  const address = href(['drafts', lineDraftId(saved.id, book)]);
  function dropDraft() {
    forgetDraft(user.name, lineDraftId(saved.id, book));
    change((content) => withLine(content, book, () => ({ draft: undefined })));
  }
  return (
    <Section
      title={inWords(book)}
      actions={
        mayQuote &&
        !quote &&
        !draft && (
          <button
            type="button"
            className="link"
            onClick={() =>
              change((content) => ({
                ...content,
                lines: content.lines?.filter((each) => each.book !== book),
              }))
            }
          >
            Remove this line
          </button>
        )
      }
    >
      {quote && <QuoteTable quotes={[quote]} isBrief />}
      {isQuoted ? (
        hasFiles && (
          <details onToggle={({ currentTarget }) => setShowsSources(currentTarget.open)}>
            <summary>What was read from the broker's files (without any later changes to the quote)</summary>
            {showsSources && <LineFromFiles {...{ editing, line }} isRecord />}
          </details>
        )
      ) : draft || !hasFiles ? (
        <div className="notice spaced">
          {draft
            ? 'A quote has been started but not finished.'
            : "Add the broker's files, or enter the risk yourself."}
          {mayQuote && (
            <button
              type="button"
              className="primary"
              onClick={() =>
                void editing.save().then(
                  () => go(address),
                  () => {},
                )
              }
            >
              {draft ? 'Continue' : 'Enter the risk'}
            </button>
          )}
          {mayQuote && draft && hasFiles && (
            <button type="button" onClick={dropDraft}>
              Discard it, and read the files again
            </button>
          )}
        </div>
      ) : (
        <LineFromFiles {...{ editing, line }} isRecord={!mayQuote} />
      )}
    </Section>
  );
}
