import type { PolicyView } from '../../../server/api/quote-shapes.js';
import { Section } from '../../controls/layout.js';
import { Table } from '../../controls/table.js';
import { useEditor } from '../../draft/editor.js';
import { href } from '../../shell/route.js';
import { useSession } from '../../shell/session.js';
import { date, inWords, money, period, quantity } from '../../text/format.js';
import { unitName } from '../risk/factors.js';

const link = ({ quote, reference }: { quote: string; reference: string }) => (
  <a href={href(['quotes', quote])}>{reference}</a>
);

export function TimelineTab({ policy }: { policy: PolicyView }) {
  const { id, currency, periods, transactions, terms } = policy;
  const { today } = useSession();
  const { book } = useEditor();
  return (
    <>
      <Section title="Periods of cover">
        {periods.length === 0 ? (
          <p className="note">The policy is cancelled from its first day.</p>
        ) : (
          <Table
            label="Periods of cover"
            rows={periods}
            columns={[
              {
                label: 'Period',
                cell: ({ from, to }) => `${period(from, to)}${from <= today && today <= to ? ' (now)' : ''}`,
              },
              { label: 'Transaction', cell: link },
              { label: inWords(unitName(book)), kind: 'figure', cell: ({ exposure }) => quantity(exposure) },
              { label: 'Full-term premium', kind: 'figure', cell: ({ premium }) => money(premium, currency) },
              {
                label: 'Terms',
                kind: 'buttons',
                cell: ({ from }) =>
                  from === terms.from ? (
                    <span className="note">Currently shown</span>
                  ) : (
                    <a href={href(['quotes', id], { on: from })}>Show these terms</a>
                  ),
              },
            ]}
          />
        )}
      </Section>
      <Section title="Transactions" note={`Written premium: ${money(policy.written, currency)}`}>
        <Table
          label="Transactions"
          rows={transactions}
          columns={[
            { label: 'Reference', cell: link },
            { label: 'Type', cell: ({ kind }) => inWords(kind) },
            { label: 'Takes effect', cell: ({ effective }) => date(effective) },
            { label: 'Premium', kind: 'figure', cell: ({ premium }) => money(premium, currency) },
            { label: 'Tax', kind: 'figure', cell: ({ tax }) => money(tax, currency) },
            { label: 'Payable', kind: 'figure', cell: ({ payable }) => money(payable, currency) },
          ]}
        />
      </Section>
    </>
  );
}
