import { formatCell } from '../../core/format.js';
import { exhibitCsv } from '../../exhibits/csv.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { download } from './files.js';
import { Section } from './layout.js';
import { Table } from './table.js';

export function ExhibitTable({ exhibit }: { exhibit: Exhibit }) {
  const { title, columns, rows, total, notes } = exhibit;
  return (
    <Section
      title={title}
      actions={
        <button
          type="button"
          className="link"
          aria-label={`Download CSV: ${title}`}
          onClick={() => download(`${title}.csv`, exhibitCsv(exhibit))}
        >
          Download CSV
        </button>
      }
    >
      <Table<Exhibit['rows'][number]>
        label={title}
        rows={rows}
        totals={total && [total]}
        columns={columns.map(({ label, format }, at) => ({
          label,
          kind: format === 'text' ? 'prose' : 'figure',
          cell: (row) => formatCell(row[at], format),
        }))}
      />
      {notes && notes.length > 0 && <p className="note">{notes.join(' ')}</p>}
    </Section>
  );
}
