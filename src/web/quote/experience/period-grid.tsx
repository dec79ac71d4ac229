import { useState } from 'react';
import { counted } from '../../../core/format.js';
import { Dialog } from '../../controls/dialog.js';
import { Check } from '../../controls/inputs.js';
import { Section } from '../../controls/layout.js';
import { isBlank, listAt, textAt, valueAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { useOpenRow } from '../../draft/use-open-row.js';
import { Grid } from '../../grid/grid.js';
import { readDate } from '../../text/typed.js';
import { FactorFields } from '../risk/factor-fields.js';
import { unitYearsName } from '../risk/factors.js';
import { Items } from '../risk/items.js';
import { periodColumns, policyYears } from './periods.js';

const PERIODS = ['experience', 'periods'];

export function PeriodGrid({ totals }: { totals: boolean }) {
  const { book, draft, set, readOnly } = useEditor();
  const periods = listAt(draft, PERIODS);
  const [byPeril, setByPeril] = useState(false);
  const [adequacy, setAdequacy] = useState(false);
  const [open, setOpen] = useOpenRow(/^experience\.periods\[(\d+)\]\.(?:items|overrides)/);
  const inception = readDate(textAt(draft, ['inception'])).value;
  return (
    <Section
      title="Periods"
      actions={
        !readOnly && (
          <>
            {Object.keys(book.perils).length > 1 && (
              <Check label="Columns for each peril" checked={byPeril} onChange={setByPeril} />
            )}
            <Check label="Reserve adequacy by period" checked={adequacy} onChange={setAdequacy} />
            {inception && isBlank(periods) && (
              <button type="button" onClick={() => set(PERIODS, policyYears(inception))}>
                Add the last three years
              </button>
            )}
          </>
        )
      }
    >
      <Grid
        label="Periods"
        path={PERIODS}
        columns={periodColumns(book, periods, { totals, byPeril, adequacy })}
        height={8}
      />
      {periods.length > 0 && (
        <p className="note spaced">
          If a period had a different schedule or cover, enter it here:
          {periods.map((period, at) => (
            <button key={at} type="button" className="link" onClick={() => setOpen(at)}>
              Period {at + 1}
              {!isBlank(valueAt(period, ['items'])) &&
                ` (${counted(listAt(period, ['items']).length, 'row')})`}
              {!isBlank(valueAt(period, ['overrides'])) && ' (own factors)'}
            </button>
          ))}
        </p>
      )}
      {open !== undefined && (
        <Dialog wide title={`Period ${open + 1}`} onClose={() => setOpen()}>
          <Items
            title="Schedule for this period"
            path={[...PERIODS, open, 'items']}
            exposure={unitYearsName(book)}
            height={12}
          />
          <Section
            title="Factors in this period"
            note="Set any that have changed since, such as the cover. They apply to every item."
          >
            <FactorFields path={[...PERIODS, open, 'overrides']} blank="As in the schedule" />
          </Section>
        </Dialog>
      )}
    </Section>
  );
}
