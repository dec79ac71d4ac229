import { useState } from 'react';
import { call } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { Input, Select } from '../controls/inputs.js';
import { Section } from '../controls/layout.js';
import { Faults } from '../controls/notices.js';
import { JobFiles } from '../jobs/job-files.js';
import { idsOf, type Work } from './work.js';

const OF_CLAIMS = /claim|loss|sev|sinistre/i;

/** The first step: the data, and the book's name and currency. */
export function ChooseFiles({ work, onChange }: { work: Work; onChange: (work: Work) => void }) {
  const [answers, setAnswers] = useState<
    Partial<Record<'policies' | 'claims' | 'name' | 'currency', string>>
  >({});
  const action = useAction();
  const files = work.uploads
    .flatMap((upload) => upload.files)
    .filter(({ name }) => !/\.(ya?ml|json)$/i.test(name));
  const names = [...new Set(files.toSorted((a, b) => b.size - a.size).map(({ name }) => name))];
  const present = (name?: string) => (name === '' || names.includes(name ?? '') ? name : undefined);
  const policies =
    present(answers.policies) ?? names.find((name) => !OF_CLAIMS.test(name)) ?? names.at(0) ?? '';
  const others = names.filter((name) => name !== policies);
  const claims = present(answers.claims) ?? others.find((name) => OF_CLAIMS.test(name)) ?? others.at(0) ?? '';
  const { name = '', currency = '' } = answers;
  const answer = (key: keyof typeof answers) => (value: string) => setAnswers({ ...answers, [key]: value });

  async function draft() {
    const { text, warnings } = await call('POST /v1/models/draft', {
      body: {
        uploads: idsOf(work.uploads),
        name: name.trim(),
        currency: currency.toUpperCase(),
        policies,
        claims: claims || undefined,
      },
    });
    onChange({ ...work, text, guesses: warnings });
  }

  return (
    <Section title="The data" note="Add a policy file and a claims file, or one file that contains both.">
      <JobFiles
        books={[]}
        uploads={work.uploads}
        model={work.file}
        onChange={(uploads) => onChange({ ...work, uploads })}
      />
      <form className="stack" onSubmit={action.onSubmit(draft)}>
        <div className="filters">
          <Select
            label="Policy file"
            wide
            blank={policies ? undefined : 'Add a file above'}
            choices={names}
            value={policies}
            onChange={answer('policies')}
          />
          <Select
            label="Claims file"
            wide
            blank="None: claims are in the policy file"
            choices={names}
            value={claims}
            onChange={answer('claims')}
          />
          <Input label="Name of the book" required maxLength={100} value={name} onChange={answer('name')} />
          <Input
            label="Currency"
            required
            pattern="[A-Za-z]{3}"
            title="Three letters, such as EUR"
            placeholder="e.g. EUR"
            value={currency}
            onChange={answer('currency')}
          />
          <button className="primary" aria-busy={action.busy} disabled={!policies}>
            Read the columns
          </button>
          <span className="note" role="status">
            {action.busy && 'Reading…'}
          </span>
        </div>
        <Faults faults={action.faults} />
      </form>
    </Section>
  );
}
