import { useState } from 'react';
import type { BookListing } from '../../../server/api/books.js';
import type { StoredQuote } from '../../../server/api/quote-shapes.js';
import { call } from '../../api/client.js';
import { useAction } from '../../api/use-action.js';
import { Dialog } from '../../controls/dialog.js';
import { Select } from '../../controls/inputs.js';
import { Section } from '../../controls/layout.js';
import { Faults, Lines } from '../../controls/notices.js';
import { toDraft } from '../../draft/convert.js';
import { keysAt, listAt, textAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { ChoiceField, TypedField } from '../../draft/fields.js';
import { inWords } from '../../text/format.js';
import { FactorFields } from './factor-fields.js';
import { bookValuesIn, givenFactors, unitName, withoutBookValues } from './factors.js';
import { Items } from './items.js';

interface Props {
  books: BookListing[];
  stored?: StoredQuote;
  isEditable: boolean;
}

export function RiskTab({ books, stored, isEditable }: Props) {
  const { book, draft, set, faultAt } = useEditor();
  const overridden = keysAt(draft, ['overrides']).map(
    (name) => `${inWords(name)}: ${textAt(draft, ['overrides', name])}`,
  );
  const [nextBook, setNextBook] = useState<string>();
  const losses = bookValuesIn(draft);
  const changeBook = (name: string) => set([], { ...withoutBookValues(draft), book: name });
  return (
    <>
      {nextBook !== undefined && (
        <Dialog
          title={`Change to ${nextBook}?`}
          onClose={() => setNextBook(undefined)}
          submit={{ label: 'Change the book', run: () => Promise.resolve(changeBook(nextBook)) }}
        >
          <p>
            That book has different factors and perils, so this clears {losses.join(', ')}. You can undo the
            change.
          </p>
          <p>To quote on both books, create a submission with a line for each.</p>
        </Dialog>
      )}
      {listAt(draft, ['openQuestions']).length > 0 && (
        <div className="notice caution">
          <strong>
            These questions about the broker's files have not been answered, so the quote needs approval.
          </strong>
          <Lines lines={listAt(draft, ['openQuestions']).map((question) => textAt(question, []))} />
          {isEditable && (
            <button type="button" onClick={() => set(['openQuestions'], undefined)}>
              Mark as resolved
            </button>
          )}
        </div>
      )}
      <Section
        title="Account"
        actions={!stored && <Examples book={books.find(({ name }) => name === book.name)} />}
      >
        <div className="fields">
          <TypedField path={['account']} label="Account" kind="text" wide />
          <TypedField path={['broker']} label="Broker" kind="text" wide />
          <Select
            label="Rate book"
            value={textAt(draft, ['book'])}
            choices={books.map(({ name }) => name)}
            disabled={stored !== undefined}
            fault={faultAt.get('book')}
            onChange={(name) => (losses.length > 0 ? setNextBook(name) : changeBook(name))}
          />
          <TypedField path={['inception']} label="Inception" kind="date" />
          <TypedField
            path={['expiry']}
            label="Last day of cover"
            kind="date"
            blank="One year from inception"
          />
          {stored?.movement ? (
            <TypedField
              path={['effective']}
              label={stored.kind === 'declaration' ? 'Figures as at' : 'Takes effect'}
              kind="date"
              readOnly={!isEditable}
            />
          ) : (
            <ChoiceField
              path={['business']}
              label="Business"
              blank="New"
              choices={businessChoices(draft.business)}
            />
          )}
        </div>
      </Section>
      {givenFactors(book).length > 0 && (
        <Section
          title="Shared factors"
          note="These apply to every row of the schedule that does not have its own value."
        >
          <FactorFields path={['factors']} blank="Set in each row" />
        </Section>
      )}
      {overridden.length > 0 && (
        <p className="notice caution">
          Regardless of the schedule, every item is priced with {overridden.join(', ')}. To change this, see
          “Changes at inception” on the Cover tab.
        </p>
      )}
      <Items title="Schedule" path={['items']} exposure={inWords(unitName(book))} height={14} />
    </>
  );
}

const businessChoices = (chosen: unknown) =>
  (chosen === 'new' ? ['new', 'renewal'] : ['renewal']).map((kind) => [kind, inWords(kind)] as const);

function Examples({ book }: { book?: BookListing }) {
  const { set } = useEditor();
  const action = useAction();
  if (!book?.examples.length) return null;
  const { name, examples } = book;
  const load = (example: string) =>
    action.run(async () => {
      const risk = await call('GET /v1/books/:name/examples/:example', { params: { name, example } });
      set([], toDraft({ ...risk, book: name }));
    });
  return (
    <>
      <Faults faults={action.faults} />
      <button type="button" aria-busy={action.busy} title={examples[0]} onClick={() => load(examples[0])}>
        Load an example
      </button>
      {examples.length > 1 && (
        <Select
          label="Another example"
          hideLabel
          blank="Other examples…"
          value=""
          choices={examples.slice(1)}
          onChange={load}
        />
      )}
    </>
  );
}
