import type { Peril, RateBook } from '../../book/schema/rate-book.js';
import { isStated, type CurveShape, type StatedCurve } from '../../book/schema/stated-curves.js';
import { useGet } from '../api/use-load.js';
import { ExhibitTable } from '../controls/exhibit-table.js';
import { Section } from '../controls/layout.js';
import { Await, Empty } from '../controls/notices.js';
import { Table } from '../controls/table.js';
import { factorLabel } from '../quote/risk/factors.js';
import { quantity, statedPercent } from '../text/format.js';

/** The effect of a version's claim sizes: each class's large-claim load, limit factors and excess credits. */
export function ClaimSizes({ book }: { book: RateBook }) {
  const { name, version, currency } = book;
  const tables = useGet('GET /v1/books/:name/versions/:version/cover-tables', { params: { name, version } });
  const stated = Object.entries(book.perils).flatMap(([peril, { curve, maximumLoss }]) =>
    isStated(curve) ? [{ peril, curve, maximumLoss }] : [],
  );
  return (
    <Await loaded={tables}>
      {({ exhibits }) =>
        exhibits.length + stated.length === 0 ? (
          <Empty title="This book has no claim sizes">
            It cannot price a different excess or limit from the one that its rates assume.
          </Empty>
        ) : (
          <>
            <p className="note">Limits and excesses are in {currency}.</p>
            {exhibits.map((exhibit) => (
              <ExhibitTable key={exhibit.title} exhibit={exhibit} />
            ))}
            {stated.map((each) => (
              <Stated key={each.peril} book={book} {...each} />
            ))}
          </>
        )
      }
    </Await>
  );
}

function Stated(props: { book: RateBook; peril: string; curve: StatedCurve } & Pick<Peril, 'maximumLoss'>) {
  const { book, peril, curve, maximumLoss } = props;
  const label = (name: string) => factorLabel(name, book.factors[name]);
  const { by, curves = {}, ...usual } = curve;
  const shapes = Object.entries(curves).map(([level, shape]): [string, CurveShape] => [
    `${label(by ?? '')}: ${level}`,
    shape,
  ]);
  if (Object.keys(usual).length > 0) shapes.push([shapes.length > 0 ? 'All others' : 'Every item', usual]);
  return (
    <Section
      title={`Selected curve (${peril})`}
      note={maximumLoss && `The maximum loss is the item's ${label(maximumLoss).toLowerCase()}.`}
    >
      <div className="charts">
        {shapes.map(([title, shape]) => (
          <div key={title} className="card long">
            <h3>{title}</h3>
            <Shape title={`${peril}, ${title}`} shape={shape} />
          </div>
        ))}
      </div>
    </Section>
  );
}

function Shape({ title, shape }: { title: string; shape: CurveShape }) {
  const { swissRe, firstLoss, increasedLimits, outages } = shape;
  const table = (headings: string[], rows: string[][]) => (
    <Table<string[]>
      label={title}
      rows={rows}
      columns={headings.map((label, at) => ({ label, kind: 'figure', cell: (row) => row[at] }))}
    />
  );
  if (firstLoss)
    return table(
      ['Share of the maximum loss', 'Share of the cost below it'],
      firstLoss.map(({ share, cost }) => [share, cost].map(statedPercent)),
    );
  if (increasedLimits)
    return table(
      ['Limit', 'Factor'],
      increasedLimits.map(({ limit, factor }) => [quantity(limit), quantity(factor, 6)]),
    );
  if (outages)
    return table(
      ['Days', 'Share of outages over by then'],
      outages.map(({ days, cumulative }) => [quantity(days), statedPercent(cumulative)]),
    );
  return <p>Swiss Re exposure curve, with c = {swissRe}.</p>;
}
