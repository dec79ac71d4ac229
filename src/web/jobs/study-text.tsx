import { branchesOf, type Keywords } from '../../core/schema/json-schema.js';
import { useGet } from '../api/use-load.js';
import { Select, TextArea } from '../controls/inputs.js';
import { Table } from '../controls/table.js';

const METHOD = /^method:\s*(\S*)/m;

function keysOf(schema: Keywords) {
  return Object.entries(schema.properties ?? {})
    .filter(([key]) => key !== 'method')
    .map(([key, part]) => ({
      key,
      isRequired: schema.required?.includes(key) ?? false,
      takes: [...new Set(branchesOf(part).map(formInWords))].join(' or '),
      description: part.description,
    }));
}

function formInWords(form: Keywords): string {
  if ('const' in form) return String(form.const);
  if (form.properties) return `{ ${Object.keys(form.properties).join(', ')} }`;
  if (form.items) return `a list of ${[form.items].flat().flatMap(branchesOf).map(formInWords).join(' or ')}`;
  return (
    form.format ??
    { string: 'text', object: 'values by name', boolean: 'true or false' }[form.type ?? ''] ??
    form.type ??
    'a value'
  );
}

/** A study file typed on the page, beside its method's keys. */
export function StudyText({ value, onChange }: { value: string; onChange: (text: string) => void }) {
  const studies = useGet('GET /v1/studies').value?.items ?? [];
  const study = studies.find(({ method }) => method === METHOD.exec(value)?.[1]);

  function choose(method: string) {
    const hasFigures = /^(?!method:).*:\s*\S/m.test(value.replace(/:\s*$/gm, ''));
    if (hasFigures && METHOD.test(value)) return onChange(value.replace(METHOD, `method: ${method}`));
    const keys = keysOf(studies.find((each) => each.method === method)?.schema ?? {}).filter(
      ({ isRequired }) => isRequired,
    );
    onChange(`method: ${method}\n${hasFigures ? value : keys.map(({ key }) => `${key}: \n`).join('')}`);
  }

  return (
    <div className="charts">
      <div className="stack">
        <Select
          label="Method"
          blank="Choose"
          choices={studies.map(({ method }) => method)}
          value={study?.method ?? ''}
          hint={study?.summary}
          onChange={choose}
        />
        <TextArea
          label="The study, in YAML or JSON"
          className="code"
          rows={14}
          spellCheck={false}
          hint="The study can refer to the files added above by name."
          value={value}
          onChange={onChange}
        />
      </div>
      {study && (
        <Table<ReturnType<typeof keysOf>[number]>
          label="The method's keys"
          rows={keysOf(study.schema as Keywords)}
          columns={[
            {
              label: 'Key',
              cell: ({ key, isRequired }) => (
                <>
                  <code>{key}</code>
                  {isRequired && ' (required)'}
                </>
              ),
            },
            {
              label: 'Value',
              kind: 'prose',
              cell: ({ takes, description }) => (
                <>
                  {takes}
                  <div className="note">{description}</div>
                </>
              ),
            },
          ]}
        />
      )}
    </div>
  );
}
