import { sizeFactorsOf, type ClaimSizes } from '../../book/schema/claim-sizes.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { GLM_KINDS } from '../../book/schema/relativities.js';
import { Section } from '../controls/layout.js';
import { Outline } from '../controls/outline.js';
import { inWords } from '../text/format.js';

/** Leaves out the distributions' parameters, since the Claim sizes tab shows their effect. */
function inBrief(sizes: ClaimSizes) {
  const { lowestExcess, largestClaim, stop } = sizes;
  return {
    variesBy: sizeFactorsOf(sizes).join(', ') || 'No factor',
    lowestExcess,
    largestClaim,
    noLossAbove: stop,
  };
}

/** Everything in a book except its relativities. It is shown by key, so a new key needs no code here. */
export function Assumptions({ book }: { book: RateBook }) {
  const { currency, exposureUnit, costDate, pricing, credibility, referrals, factors, perils, provenance } =
    book;
  const parts: [string, unknown][] = [
    ['Basis', { currency, exposureUnit, costDate }],
    ['Loadings', pricing],
    ['Credibility', credibility],
    ['Referral rules', referrals],
    ...Object.entries(perils).map(([name, peril]): [string, unknown] => [
      `Peril: ${inWords(name).toLowerCase()}`,
      {
        ...Object.fromEntries(
          Object.entries(peril).filter(([key]) => !GLM_KINDS.some((kind) => kind === key)),
        ),
        ...(peril.sizes && { sizes: inBrief(peril.sizes) }),
      },
    ]),
    ['Factors', factors],
  ];
  return (
    <>
      <p className="note">
        Rates and shares are shown as fractions, as they are in the book's files, so 0.1 means 10%.
      </p>
      <div className="columns">
        {parts
          .filter(([, value]) => value && Object.keys(value).length > 0)
          .map(([title, value]) => (
            <Section key={title} title={title}>
              <Outline value={value} />
            </Section>
          ))}
      </div>
      {provenance && (
        <details>
          <summary>The model, data and studies behind this version</summary>
          <Outline value={provenance} />
        </details>
      )}
    </>
  );
}
