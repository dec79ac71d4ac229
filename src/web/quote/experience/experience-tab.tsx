import { useState } from 'react';
import { Dialog } from '../../controls/dialog.js';
import { DropZone, FileButton } from '../../controls/files.js';
import { Check, Select } from '../../controls/inputs.js';
import { Section } from '../../controls/layout.js';
import { Warnings } from '../../controls/notices.js';
import { isBlank, listAt, textAt, valueAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { ChoiceField, TypedField } from '../../draft/fields.js';
import { Grid } from '../../grid/grid.js';
import { LossRunImport } from '../../import/loss-run-import.js';
import { counted, inWords } from '../../text/format.js';
import { readDate } from '../../text/typed.js';
import { unitYearsName } from '../risk/factors.js';
import { Items } from '../risk/items.js';
import { claimColumns, periodColumns, policyYears, withListing } from './periods.js';

const PERIODS = ['experience', 'periods'];
const CLAIMS = ['experience', 'claims'];
const LARGE_CLAIMS = ['experience', 'largeClaims'];
const GRADES = ['low', 'medium', 'high'].map((grade) => [grade, inWords(grade)] as const);

export function ExperienceTab() {
  const { book, draft, set, readOnly } = useEditor();
  const [file, setFile] = useState<File>();
  const [warnings, setWarnings] = useState<string[]>();
  const isListed = valueAt(draft, CLAIMS) !== undefined;
  return (
    <DropZone className="stack" onFiles={readOnly ? undefined : ([dropped]) => setFile(dropped)}>
      <Section
        title="Claims experience"
        note={isBlank(draft.experience) && 'With none, the book rate stands.'}
        actions={
          !readOnly && (
            <>
              {!isBlank(draft.experience) && (
                <button type="button" onClick={() => set(['experience'], undefined)}>
                  Clear
                </button>
              )}
              <FileButton onFiles={([chosen]) => setFile(chosen)}>Read a loss run…</FileButton>
            </>
          )
        }
      >
        <div className="fields">
          <TypedField path={['experience', 'asAt']} label="Figures as at" kind="date" />
          <Select
            label="Claims are given as"
            value={isListed ? 'listed' : 'totals'}
            choices={[
              ['totals', 'Totals by period'],
              ['listed', 'A list of every claim'],
            ]}
            disabled={readOnly}
            onChange={(form) =>
              form === 'listed'
                ? set(['experience'], withListing(draft.experience, []))
                : set(CLAIMS, undefined)
            }
          />
          <TypedField
            path={['experience', 'caseAdequacy']}
            label="Outstanding is taken at"
            blank="100%"
            hint="110% if estimates run 10% light."
          />
        </div>
        <Warnings warnings={warnings} />
      </Section>
      <Periods totals={!isListed} />
      {isListed && (
        <Section title="Claims" note="An empty list says that there were none.">
          <Grid label="Claims" path={CLAIMS} columns={claimColumns(book)} height={10} onTable={setFile} />
        </Section>
      )}
      {(!isListed || valueAt(draft, LARGE_CLAIMS)) && <LargeClaims />}
      <Section title="Large-claim exposure and catastrophes">
        <div className="fields">
          <ChoiceField
            path={['exposurePotential']}
            label="Exposure potential"
            blank="Not graded"
            choices={GRADES}
            hint="Sets the attritional limit, in a book with a table of limits."
          />
          <ChoiceField
            path={['runAway']}
            label="Run-away exposure"
            blank="Not graded"
            choices={GRADES}
            hint="Sets the large-claim load, in a book with a table of loads."
          />
          <div className="wide">
            <Grid
              label="Catastrophe dates"
              path={['experience', 'catastropheDates']}
              columns={[{ path: [], label: 'Leave out listed claims of these days', kind: 'date' }]}
              height={4}
            />
          </div>
        </div>
      </Section>
      {file && <LossRunImport file={file} onRead={setWarnings} onClose={() => setFile(undefined)} />}
    </DropZone>
  );
}

function Periods({ totals }: { totals: boolean }) {
  const { book, draft, set, readOnly, sought } = useEditor();
  const periods = listAt(draft, PERIODS);
  const [byPeril, setByPeril] = useState(false);
  const [opened, setOpened] = useState<{ period?: number; sought?: object }>({});
  const soughtPeriod = /^experience\.periods\[(\d+)\]\.items/.exec(sought?.path ?? '')?.[1];
  const open = opened.sought !== sought && soughtPeriod ? Number(soughtPeriod) : opened.period;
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
        columns={periodColumns(book, periods, { totals, byPeril })}
        height={8}
      />
      {periods.length > 0 && (
        <p className="note spaced">
          Where a period's own schedule is known, it can stand for its exposure:
          {periods.map((period, at) => (
            <button key={at} type="button" className="link" onClick={() => setOpened({ period: at, sought })}>
              Period {at + 1}
              {!isBlank(valueAt(period, ['items'])) &&
                ` (${counted(listAt(period, ['items']).length, 'row')})`}
            </button>
          ))}
        </p>
      )}
      {open !== undefined && (
        <Dialog wide title={`Period ${open + 1}`} onClose={() => setOpened({ sought })}>
          <Items
            title="Its schedule"
            path={[...PERIODS, open, 'items']}
            exposure={unitYearsName(book)}
            height={12}
          />
        </Dialog>
      )}
    </Section>
  );
}

function LargeClaims() {
  const { book, draft, set, readOnly } = useEditor();
  const isKnown = valueAt(draft, LARGE_CLAIMS) !== undefined;
  const threshold = ['experience', 'largeClaimThreshold'];
  return (
    <Section
      title="Large claims"
      note={
        isKnown
          ? 'Claims within the totals above. An empty list says that there were none.'
          : 'Without a list, the totals cannot be top-sliced.'
      }
      actions={
        <Check
          label="They are known"
          checked={isKnown}
          disabled={readOnly}
          onChange={(known) => set(LARGE_CLAIMS, known ? [] : undefined)}
        />
      }
    >
      {isKnown && <Grid label="Large claims" path={LARGE_CLAIMS} columns={claimColumns(book)} height={6} />}
      {(isKnown || textAt(draft, threshold)) && (
        <div className="fields">
          <TypedField path={threshold} label="The list is complete above" />
        </div>
      )}
    </Section>
  );
}
