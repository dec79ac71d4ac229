import { useState } from 'react';
import { formatCell } from '../../core/format.js';
import type { DataSummary, OneWayLevel } from '../../modelling/explore/one-ways.js';
import { OneWayChart } from '../charts/one-way.js';
import { Check, Select } from '../controls/inputs.js';
import { Empty } from '../controls/notices.js';
import { Table } from '../controls/table.js';
import { inWords, quantity } from '../text/format.js';
import { ModelField } from './model-field.js';
import type { ModelEditing } from './model-text.js';
import { isAutomatic, modelsIn, ratingFactors, removeFactor, setAutomatic, setTerm } from './terms.js';

type Measure = DataSummary['measures'][number];

const MEASURES: Record<Measure, string> = {
  frequency: 'Claims per unit-year',
  severity: 'Average claim',
  purePremium: 'Cost per unit-year',
};

const shown = (measure: Measure) => (value: number | null) =>
  measure === 'frequency' || (value ?? 0) < 10 ? formatCell(value, 'factor') : quantity(value, 0);

interface Props extends ModelEditing {
  summary?: DataSummary;
  /** The summary is of the model as it was before the last change. */
  isOutdated: boolean;
}

export function FactorsTab({ summary, isOutdated, ...editing }: Props) {
  const { model, edit } = editing;
  const [chosen, setChosen] = useState('');
  const { measures = [] } = summary ?? {};
  const measure = measures.find((each) => each === chosen) ?? measures.at(0);
  const factors = ratingFactors(model);
  if (factors.length === 0)
    return (
      <Empty title="There are no rating factors">
        Every risk will get the same rate. Choose factors on the Columns tab.
      </Empty>
    );
  return (
    <>
      <div className="filters">
        <Select
          label="Tables in the book"
          wide
          choices={[
            ['auto', 'Let the fit choose them'],
            ['stated', 'I will choose them'],
          ]}
          value={isAutomatic(model) ? 'auto' : 'stated'}
          onChange={(way) => edit((text) => setAutomatic(text, way === 'auto'))}
        />
        {measure && (
          <Select
            label="Charts show"
            wide
            choices={measures.map((each) => [each, MEASURES[each]] as const)}
            value={measure}
            onChange={setChosen}
          />
        )}
      </div>
      <p className="note">
        Each chart is a one-way analysis of reported claims, for all perils together. The fit allows for the
        other factors, so its relativities will differ. Leave out any factor that is not known at the time of
        quoting.
        {model.at('perils') !== undefined &&
          ' These choices do not affect a peril that has its own terms in the model file.'}
      </p>
      <div className="charts">
        {factors.map((name) => {
          const levels = summary?.factors.find((factor) => factor.name === name)?.levels;
          return (
            <div key={name} className="card">
              <div className="spaced">
                <h3>{name}</h3>
                <button
                  type="button"
                  className="link last"
                  aria-label={`Leave out ${name}`}
                  onClick={() => edit((text) => removeFactor(text, name))}
                >
                  Leave out
                </button>
              </div>
              <Choices name={name} {...editing} />
              {summary && levels && measure && (
                <div className="stack" aria-busy={isOutdated}>
                  <OneWayChart
                    title={`${MEASURES[measure]} by ${name}`}
                    measure={MEASURES[measure]}
                    overall={summary.total[measure]}
                    format={shown(measure)}
                    levels={levels.map((level) => ({ ...level, value: level[measure] }))}
                  />
                  <Figures name={name} levels={levels} measures={measures} />
                </div>
              )}
            </div>
          );
        })}
      </div>
    </>
  );
}

function Choices({ name, ...editing }: ModelEditing & { name: string }) {
  const { model, edit } = editing;
  const stated = modelsIn(model).filter((kind) => model.at(kind, 'terms') !== 'auto');
  return (
    <>
      {stated.length > 0 && (
        <div className="spaced" role="group" aria-label={`Models that ${name} is in`}>
          {stated.map((kind) => (
            <Check
              key={kind}
              label={inWords(kind)}
              checked={model.listAt(kind, 'terms').includes(name)}
              onChange={(isIn) => edit((text) => setTerm(text, [kind], name, isIn))}
            />
          ))}
        </div>
      )}
      {model.at('factors', name, 'bands') !== undefined && (
        <ModelField
          label={`Band edges of ${name}`}
          path={['factors', name, 'bands']}
          format="edges"
          whenEmpty="auto"
          placeholder="Chosen by the fit"
          {...editing}
        />
      )}
    </>
  );
}

function Figures({ name, levels, measures }: { name: string; levels: OneWayLevel[]; measures: Measure[] }) {
  return (
    <details>
      <summary>Figures</summary>
      <Table<OneWayLevel>
        label={`Experience by ${name}`}
        rows={levels}
        columns={[
          { label: 'Level', kind: 'prose', cell: ({ label }) => label },
          { label: 'Exposure', kind: 'figure', cell: ({ exposure }) => quantity(exposure, 0) },
          measures.includes('frequency') && {
            label: 'Claims',
            kind: 'figure',
            cell: ({ claimCount }) => quantity(claimCount),
          },
          ...measures.map((measure) => ({
            label: MEASURES[measure],
            kind: 'figure' as const,
            cell: (level: OneWayLevel) => shown(measure)(level[measure]),
          })),
        ]}
      />
    </details>
  );
}
