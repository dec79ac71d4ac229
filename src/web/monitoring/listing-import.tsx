import { useState } from 'react';
import { InputError } from '../../core/errors.js';
import type { Listing } from '../../store/records/listing.js';
import { call } from '../api/client.js';
import { useGet } from '../api/use-load.js';
import { Check, Input } from '../controls/inputs.js';
import { Section } from '../controls/layout.js';
import { ImportDialog, type Mapping } from '../import/import-dialog.js';
import type { ExpectedColumn } from '../import/matching.js';

const wantedFor = (perils: string[]): ExpectedColumn[] => [
  {
    key: 'policy',
    label: 'Policy reference',
    aliases: ['policy', 'policy number', 'policy no', 'policy ref', 'reference'],
  },
  {
    key: 'claim',
    label: 'Claim number',
    aliases: ['claim', 'claim no', 'claim ref', 'claim reference', 'claim id'],
  },
  { key: 'date', label: 'Date of loss', aliases: ['loss date', 'accident date', 'incident date', 'date'] },
  { key: 'incurred', label: 'Incurred', aliases: ['total incurred', 'total'] },
  { key: 'paid', label: 'Paid', aliases: ['total paid', 'paid to date'] },
  { key: 'outstanding', label: 'Outstanding', aliases: ['reserve', 'os', 'estimate'] },
  {
    key: 'peril',
    label: 'Peril',
    aliases: ['cause', 'claim type'],
    ...(perils.length > 0 && { choices: perils }),
  },
  {
    key: 'item',
    label: 'Vehicle or location',
    aliases: ['item', 'registration', 'reg', 'vehicle', 'location'],
  },
  { key: 'catastrophe', label: 'Catastrophe', aliases: ['catastrophe code', 'event'] },
];

interface Props {
  file: File;
  onLoaded: (listing: Listing) => void;
  onClose: () => void;
}

export function ListingImport({ file, onLoaded, onClose }: Props) {
  const [asAt, setAsAt] = useState('');
  const [complete, setComplete] = useState(false);
  const [books, setBooks] = useState<string[]>([]);
  const bound = useGet('GET /v1/monitor/books').value?.items ?? [];
  const wanted = wantedFor([...new Set(bound.flatMap(({ perils }) => (perils.length > 1 ? perils : [])))]);

  async function read({ source, columns, levels }: Mapping) {
    const missing = wanted.slice(0, 3).find(({ key }) => !columns.has(key));
    if (missing) throw new InputError(`Choose the column that holds the ${missing.label.toLowerCase()}.`);
    if (!columns.has('incurred') && !columns.has('paid'))
      throw new InputError('Choose the column that holds the incurred or paid amount.');
    const body = {
      ...source,
      ...Object.fromEntries(columns),
      perils: levels('peril'),
      asAt,
      complete,
      books: books.length > 0 ? books : undefined,
    };
    onLoaded(await call('POST /v1/monitor/listings', { body }));
  }

  return (
    <ImportDialog title="Load a claims listing" {...{ file, wanted, read, onClose }}>
      <Section
        title="The listing"
        note="Amounts must be our share, net of the excess and before any retention by the insured."
      >
        <div className="fields">
          <Input label="Figures as at" type="date" required value={asAt} onChange={setAsAt} />
        </div>
        <div className="spaced">
          <Check
            label="This listing is complete: drop claims that appear only in earlier listings"
            checked={complete}
            onChange={setComplete}
          />
        </div>
        {bound.length > 1 && (
          <div className="spaced">
            <span className="note">Tick any book that this listing covers but has no claims for:</span>
            {bound.map(({ name }) => (
              <Check
                key={name}
                label={name}
                checked={books.includes(name)}
                onChange={(isCovered) =>
                  setBooks(isCovered ? [...books, name] : books.filter((each) => each !== name))
                }
              />
            ))}
          </div>
        )}
      </Section>
    </ImportDialog>
  );
}
