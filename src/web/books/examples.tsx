import type { RateBook } from '../../book/schema/rate-book.js';
import { useGet } from '../api/use-load.js';
import { Section } from '../controls/layout.js';
import { Await, Lines } from '../controls/notices.js';
import { Outline } from '../controls/outline.js';
import { Table } from '../controls/table.js';

export const PassOrFail = ({ passed }: { passed: boolean }) => (
  <span className={passed ? 'status good' : 'status bad'}>{passed ? 'Passed' : 'Failed'}</span>
);

/** The risks whose premiums are known, and whether the book gives them. */
export function Examples({ book: { name, version, examples = [], tariff } }: { book: RateBook }) {
  const proof = useGet('GET /v1/books/:name/versions/:version/proof', { params: { name, version } });
  if (examples.length === 0 && !tariff?.steps) return null;
  return (
    <Section title="Examples">
      {examples.length === 0 ? (
        <p className="notice caution">
          A tariff cannot be published until it has examples: risks whose premiums are known. Add them to the
          book's manifest or workbook, and upload it again.
        </p>
      ) : (
        <Await loaded={proof}>
          {(results) => (
            <Table
              label="Examples"
              rows={examples.map((example, at) => ({ ...example, ...results.examples.at(at) }))}
              columns={[
                {
                  label: 'Example',
                  kind: 'prose',
                  cell: (example) => (
                    <details>
                      <summary>{example.name}</summary>
                      <Outline value={example.risk} />
                    </details>
                  ),
                },
                {
                  label: 'Expected',
                  kind: 'prose',
                  cell: ({ expect }) =>
                    Object.entries(expect)
                      .map(([figure, value]) => `${figure} ${[value].flat().join(', ')}`)
                      .join('; '),
                },
                {
                  label: 'Result',
                  kind: 'prose',
                  cell: ({ failures }) =>
                    failures && (
                      <>
                        <PassOrFail passed={failures.length === 0} />
                        {failures.length > 0 && <Lines lines={failures} />}
                      </>
                    ),
                },
              ]}
            />
          )}
        </Await>
      )}
    </Section>
  );
}
