import { useState } from 'react';
import { counted, formatCell } from '../../../core/format.js';
import type { WorksheetLine } from '../../../pricing/schema/quote.js';
import type { Assessment, StoredQuote } from '../../../server/api/quote-shapes.js';
import { urlOf } from '../../api/client.js';
import { Input, Select } from '../../controls/inputs.js';
import { Empty } from '../../controls/notices.js';
import { Table } from '../../controls/table.js';
import { inWords, money } from '../../text/format.js';

const LONG_SECTION = 40;

export function WorksheetTab({ quote, stored }: { quote: Assessment; stored?: StoredQuote }) {
  const [search, setSearch] = useState('');
  const [option, setOption] = useState('');
  const { worksheet } = quote.options?.find(({ name }) => name === option) ?? quote;
  const wanted = search.trim().toLowerCase();
  const lines = worksheet.filter(({ id, label }) => `${id} ${label}`.toLowerCase().includes(wanted));
  const sections = [...new Set(lines.map(({ section }) => section))];
  return (
    <>
      <div className="filters">
        <Input label="Find a line" type="search" value={search} onChange={setSearch} />
        {quote.options && quote.options.length > 0 && (
          <Select
            label="Terms"
            value={option}
            onChange={setOption}
            blank="As quoted"
            choices={quote.options.map(({ name }) => name)}
          />
        )}
        {stored ? (
          <a
            className="button last"
            download
            href={urlOf('GET /v1/quotes/:id/worksheet.xlsx', {
              params: { id: stored.id },
              query: { revision: stored.revision },
            })}
          >
            Download the workbook
          </a>
        ) : (
          <span className="note last">Save the quote to download this as a workbook.</span>
        )}
      </div>
      {worksheet !== quote.worksheet && (
        <p className="note">An option's worksheet starts at the first step that differs from the quote's.</p>
      )}
      {sections.length === 0 && <Empty title="No lines match" />}
      {sections.map((section) => {
        const own = lines.filter((line) => line.section === section);
        return (
          <details key={section} className="worksheet" open={own.length <= LONG_SECTION || wanted !== ''}>
            <summary>
              {inWords(section)} <span className="note">{counted(own.length, 'line')}</span>
            </summary>
            <Table
              label={inWords(section)}
              rows={own}
              columns={[
                { label: 'Line', kind: 'prose', cell: ({ label }) => label },
                {
                  label: 'Value',
                  kind: 'figure',
                  cell: ({ value, format }) =>
                    format === 'money' ? money(value, quote.currency) : formatCell(value, format),
                },
                { label: 'Calculation', kind: 'prose', cell: (line) => <Working line={line} /> },
              ]}
            />
          </details>
        );
      })}
    </>
  );
}

function Working({ line: { id, formula, parts, note } }: { line: WorksheetLine }) {
  return (
    <div className="note">
      <code>{formula ? `${id} = ${formula}` : id}</code>
      {parts && (
        <div>{parts.map(({ label, value }) => `${formatCell(value, 'number')} (${label})`).join(' × ')}</div>
      )}
      {note && <div>{note}</div>}
    </div>
  );
}
