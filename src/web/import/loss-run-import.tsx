import { useState } from 'react';
import { InputError } from '../../core/errors.js';
import { claimHeading, type ClaimRole } from '../../intake/submission/claims/headings.js';
import { call } from '../api/client.js';
import { Select } from '../controls/inputs.js';
import { Section } from '../controls/layout.js';
import { toDraft } from '../draft/convert.js';
import { isBlank, listAt, textAt } from '../draft/draft.js';
import { useEditor } from '../draft/editor.js';
import { policyYears, withListing } from '../quote/experience/periods.js';
import { readDate } from '../text/typed.js';
import { ImportDialog, type Mapping } from './import-dialog.js';
import type { ExpectedColumn } from './matching.js';

const meaning = (wanted: ClaimRole) => (heading: string) => {
  const { role, head } = claimHeading([heading]) ?? {};
  return role === wanted && head === undefined;
};

const wantedFor = (perils: string[]): ExpectedColumn[] => [
  {
    key: 'lossDate',
    label: 'Date of loss',
    aliases: ['loss date', 'accident date'],
    means: meaning('lossDate'),
  },
  { key: 'claim', label: 'Claim number, to combine rows', isNeverGuessed: true },
  { key: 'paid', label: 'Paid', aliases: ['total paid'], means: meaning('paid') },
  { key: 'morePaid', label: 'Other paid, such as fees', isNeverGuessed: true },
  { key: 'outstanding', label: 'Outstanding', aliases: ['total outstanding'], means: meaning('outstanding') },
  { key: 'moreOutstanding', label: 'Other outstanding', isNeverGuessed: true },
  { key: 'incurred', label: 'Incurred', aliases: ['total incurred'], means: meaning('incurred') },
  ...(perils.length > 1
    ? [
        {
          key: 'peril',
          label: 'Peril',
          aliases: ['claim type', 'cause'],
          means: meaning('peril'),
          choices: perils,
        },
      ]
    : []),
  { key: 'description', label: 'Description', aliases: ['circumstances'], means: meaning('description') },
  { key: 'exclude', label: 'Reason to exclude', aliases: ['exclude', 'excluded', 'left out because'] },
  { key: 'catastrophe', label: 'Catastrophe', aliases: ['catastrophe code'] },
];

interface Props {
  file: File;
  onRead: (warnings: string[]) => void;
  onClose: () => void;
}

export function LossRunImport({ file, onRead, onClose }: Props) {
  const { book, draft, set } = useEditor();
  const [signs, setSigns] = useState('');

  async function read({ source, columns, levels }: Mapping) {
    const lossDate = columns.get('lossDate');
    if (!lossDate) throw new InputError('Choose the column that holds the date of loss.');
    const { morePaid, moreOutstanding, ...named } = Object.fromEntries(columns);
    const both = (first?: string, more?: string) => (first && more ? [first, more] : (first ?? more));
    const inception = readDate(textAt(draft, ['inception'])).value;
    const { claims, warnings } = await call('POST /v1/tables/loss-run', {
      body: {
        ...source,
        ...named,
        lossDate,
        paid: both(named.paid, morePaid),
        outstanding: both(named.outstanding, moreOutstanding),
        reverseSigns: signs ? signs === 'reversed' : undefined,
        perils: levels('peril'),
        book: book.name,
        inception,
      },
    });
    const experience = withListing(draft.experience, listAt(toDraft(claims), []));
    if (inception && isBlank(experience.periods)) {
      const dates = claims.map(({ date }) => date).sort();
      const asAt = readDate(textAt(draft, ['experience', 'asAt'])).value;
      experience.periods = policyYears(inception, dates[0], asAt ?? dates.at(-1));
      warnings.push(
        `A period was added for each policy year from the first claim to ${asAt ? 'the as-at date' : 'the last claim'}. Add any other years that had no claims, and enter the exposure of every period.`,
      );
    }
    set(['experience'], experience);
    onRead(warnings);
  }

  return (
    <ImportDialog
      title="Import a loss run"
      wanted={wantedFor(Object.keys(book.perils))}
      {...{ file, read, onClose }}
    >
      <Section title="Amounts">
        <div className="fields">
          {' '}
          <Select
            label="Negative amounts"
            blank="Are occasional recoveries"
            choices={[
              ['reversed', 'Are costs: reverse the signs'],
              ['kept', 'Are all recoveries'],
            ]}
            value={signs}
            onChange={setSigns}
          />{' '}
        </div>
      </Section>
      {!isBlank(draft.experience) && (
        <p className="note">
          These claims will replace the totals and claims already entered. The periods and their exposure are
          kept.
        </p>
      )}
    </ImportDialog>
  );
}
