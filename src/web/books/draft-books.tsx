import type { BookVersion } from '../../store/records/book.js';
import { Section } from '../controls/layout.js';
import { Table } from '../controls/table.js';
import { href } from '../shell/route.js';
import { instant } from '../text/format.js';

export function DraftBooks({ books }: { books: BookVersion[] }) {
  if (books.length === 0) return null;
  return (
    <Section title="Draft books">
      <Table<BookVersion>
        label="Draft books"
        rows={books}
        columns={[
          { label: 'Book', cell: ({ name, version }) => <a href={href(['books', name, version])}>{name}</a> },
          { label: 'Version', cell: ({ version }) => <code>{version}</code> },
          { label: 'Created by', cell: ({ createdBy }) => createdBy },
          { label: 'When', cell: ({ createdAt }) => instant(createdAt) },
          { label: 'Note', kind: 'prose', cell: ({ note }) => note },
        ]}
      />
    </Section>
  );
}
