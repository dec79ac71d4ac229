import type { BookListing } from '../../../server/api/books.js';
import type { StoredQuote } from '../../../server/api/quote-shapes.js';
import { call } from '../../api/client.js';
import { useAction } from '../../api/use-load.js';
import { Select } from '../../controls/inputs.js';
import { Section } from '../../controls/layout.js';
import { Faults } from '../../controls/notices.js';
import { toDraft } from '../../draft/convert.js';
import { keysAt, textAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { ChoiceField, TypedField } from '../../draft/fields.js';
import { inWords } from '../../text/format.js';
import { FactorFields } from './factor-fields.js';
import { givenFactors, unitName, withoutBookValues } from './factors.js';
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
  return (
    <>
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
            onChange={(name) => set([], { ...withoutBookValues(draft), book: name })}
          />
          <TypedField path={['inception']} label="Inception" kind="date" />
          <TypedField path={['expiry']} label="Last day of cover" kind="date" blank="A year's term" />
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
        <Section title="Shared factors" note="These stand wherever a row of the schedule is blank.">
          <FactorFields path={['factors']} blank="By row" />
        </Section>
      )}
      {overridden.length > 0 && (
        <p className="notice caution">
          Whatever the schedule says, every item is priced with {overridden.join(', ')}. This is set under
          Cover.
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
          bare
          blank="Others…"
          value=""
          choices={examples.slice(1)}
          onChange={load}
        />
      )}
    </>
  );
}
