import { named } from '../../../core/records.js';
import type { Risk } from '../../../pricing/schema/risk.js';
import type { Assessment } from '../../../server/api/quote-shapes.js';
import { toCsv } from '../../../tables/write-csv.js';
import { download } from '../../controls/files.js';
import { Section } from '../../controls/layout.js';
import { Empty } from '../../controls/notices.js';
import { useEditor } from '../../draft/editor.js';
import { withOverrides, ItemTable } from '../../quotation/item-table.js';
import { inWords } from '../../text/format.js';
import { factorLabel, unitName } from '../risk/factors.js';

/** `risk` is the one that `quote` is the price of. */
export function ItemsTab({ quote, risk }: { quote: Assessment; risk: Risk }) {
  const { book } = useEditor();
  const premiums = quote.items?.map(({ quoted }) => quoted);
  if (!premiums)
    return (
      <Empty title="No premiums by item">
        This quote was priced by an earlier release of Ratebook. They will appear when it is repriced.
      </Empty>
    );
  const { items, factors } = withOverrides(risk);
  const asCsv = () =>
    toCsv([
      ['Reference', `Premium (${quote.currency})`],
      ...items.map(({ id }, at) => [id ?? at + 1, premiums[at]]),
    ]);
  return (
    <Section
      title="Premium by item"
      note={`${quote.movement ? 'For the full term, before tax.' : 'Before tax.'} Policy costs, experience and adjustments are spread over the items in proportion.`}
      actions={
        <button type="button" className="link" onClick={() => download('premium-by-item.csv', asCsv())}>
          Download CSV
        </button>
      }
    >
      <ItemTable
        {...{ items, premiums }}
        shared={factors}
        currency={quote.currency}
        unit={inWords(unitName(book))}
        premiumLabel={quote.premium.whole ? 'Premium, our share' : 'Premium'}
        factorName={(name) => factorLabel(name, named(book.factors, name))}
        mostDetails={3}
      />
    </Section>
  );
}
