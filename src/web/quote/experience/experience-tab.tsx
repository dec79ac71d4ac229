import { useState } from 'react';
import { DropZone, FileButton } from '../../controls/files.js';
import { Check, Select } from '../../controls/inputs.js';
import { Section } from '../../controls/layout.js';
import { Warnings } from '../../controls/notices.js';
import { isBlank, textAt, valueAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { ChoiceField, TypedField } from '../../draft/fields.js';
import { Grid } from '../../grid/grid.js';
import { LossRunImport } from '../../import/loss-run-import.js';
import { inWords } from '../../text/format.js';
import { unitName } from '../risk/factors.js';
import { Items } from '../risk/items.js';
import { PeriodGrid } from './period-grid.js';
import { claimColumns, withListing } from './periods.js';

const PAST_MIX = ['experience', 'items'];
const CLAIMS = ['experience', 'claims'];
const LARGE_CLAIMS = ['experience', 'largeClaims'];
const GRADES = ['low', 'medium', 'high'].map((grade) => [grade, inWords(grade)] as const);

export function ExperienceTab() {
  const { book, draft, set, readOnly } = useEditor();
  const [file, setFile] = useState<File>();
  const [warnings, setWarnings] = useState<string[]>();
  const [hadPastMix] = useState(() => !isBlank(valueAt(draft, PAST_MIX)));
  const isListed = valueAt(draft, CLAIMS) !== undefined;
  return (
    <DropZone className="stack" onFiles={readOnly ? undefined : ([dropped]) => setFile(dropped)}>
      <Section
        title="Claims experience"
        note={isBlank(draft.experience) && 'If you enter none, the risk is priced at book rates.'}
        actions={
          !readOnly && (
            <>
              {!isBlank(draft.experience) && (
                <button type="button" onClick={() => set(['experience'], undefined)}>
                  Clear
                </button>
              )}
              <FileButton onFiles={([chosen]) => setFile(chosen)}>Import a loss run…</FileButton>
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
            label="Case reserve adequacy"
            blank="100%"
            hint="Multiplies the outstanding amounts. Enter 110% to raise them by a tenth."
          />
        </div>
        <Warnings warnings={warnings} />
      </Section>
      <PeriodGrid totals={!isListed} />
      {isListed && (
        <Section title="Claims" note="Leave the list empty if there were no claims.">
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
            hint="The potential for large claims. It sets the attritional limit, if the book has a table of limits."
          />
          <ChoiceField
            path={['runAway']}
            label="Run-away exposure"
            blank="Not graded"
            choices={GRADES}
            hint="The chance of an extreme loss. It sets the large-claim load, if the book has a table of loads."
          />
          <div className="wide">
            <Grid
              label="Catastrophe dates"
              path={['experience', 'catastropheDates']}
              columns={[
                {
                  path: [],
                  label: 'Catastrophe dates (listed claims on these days are excluded)',
                  kind: 'date',
                },
              ]}
              height={4}
            />
          </div>
        </div>
      </Section>
      <details open={hadPastMix}>
        <summary>Past mix of items, if it differed from the current schedule</summary>
        <Items title="Past mix" path={PAST_MIX} exposure={inWords(unitName(book))} height={8} />
      </details>
      {file && <LossRunImport file={file} onRead={setWarnings} onClose={() => setFile(undefined)} />}
    </DropZone>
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
          ? 'The totals above must include these claims. Leave the list empty if there were none.'
          : 'Unless they are listed, large claims cannot be capped and count in full.'
      }
      actions={
        <Check
          label="Large claims are known"
          checked={isKnown}
          disabled={readOnly}
          onChange={(known) => set(LARGE_CLAIMS, known ? [] : undefined)}
        />
      }
    >
      {isKnown && <Grid label="Large claims" path={LARGE_CLAIMS} columns={claimColumns(book)} height={6} />}
      {(isKnown || textAt(draft, threshold)) && (
        <div className="fields">
          <TypedField
            path={threshold}
            label="Reporting threshold"
            hint="Every claim above this amount is listed."
          />
        </div>
      )}
    </Section>
  );
}
