import type { ReactNode } from 'react';
import type { Path } from '../../../core/schema/origin.js';
import { bookPremium, type Premium, type Referral } from '../../../pricing/schema/quote.js';
import { Terms } from '../../../pricing/schema/terms.js';
import { Dialog } from '../../controls/dialog.js';
import { Section } from '../../controls/layout.js';
import { isBlank, isGroup, keysAt, listAt, textAt, valueAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { TypedField } from '../../draft/fields.js';
import { useOpenRow } from '../../draft/use-open-row.js';
import { inWords, money, percent } from '../../text/format.js';
import { FactorFields } from '../risk/factor-fields.js';
import type { Pricing } from '../use-pricing.js';
import { hasCostModel } from './applicable.js';
import { blankTerm } from './blank-term.js';
import { TermsForm } from './terms-form.js';

const TERMS: [Path, string][] = [
  [['excess'], 'Excess'],
  [['limit'], 'Limit'],
  [['commission'], 'Commission'],
  [['retention', 'perClaim'], 'Retained on each claim'],
  [['retention', 'aggregate'], 'Retained in aggregate'],
];
const FURTHER_TERMS = Object.keys(Terms.properties).filter(
  (key) => !TERMS.some(([[shown]]) => shown === key),
);

interface Priced {
  premium: Premium;
  referrals: Referral[];
}

/** The quote and its options, side by side. */
export function Options({ pricing: { current } }: { pricing: Pricing }) {
  const { book, draft, set, readOnly } = useEditor();
  const options = listAt(draft, ['options']);
  const [open, setOpen] = useOpenRow(/^options\[(\d+)\]\.(?!(name|excess|limit|commission)$)/);
  const bases: Path[] = [[], ...options.map((_, at) => ['options', at])];
  const nameOf = (base: Path) => (base.length ? `Option ${Number(base[1]) + 1}` : 'As quoted');
  // Blank options are not sent, so the answers are those of the others, in order.
  const sent = options.filter((option) => !isBlank(option));
  const answers: (Priced | undefined)[] = [
    current,
    ...options.map((option) => current?.options?.[sent.indexOf(option)]),
  ];
  const amount = (value: number, signed = false) => money(value, book.currency, { signed });

  // A term that is given by peril gets a row for each, since one amount would apply to every peril.
  const rows = TERMS.filter(
    ([[term]]) => term !== 'retention' || bases.some((base) => !isBlank(valueAt(draft, [...base, term]))),
  ).flatMap(([path, label]): [Path, string][] => {
    const values = bases.map((base) => valueAt(draft, [...base, ...path]));
    const perils = [...new Set(bases.flatMap((base) => keysAt(draft, [...base, ...path])))];
    const isSplit = perils.length > 0 && values.every((value) => isGroup(value) || isBlank(value));
    return isSplit
      ? perils.map((peril) => [[...path, peril], `${label}: ${inWords(peril).toLowerCase()}`])
      : [[path, label]];
  });

  const result = (label: string, show: (answer: Priced) => ReactNode, className?: string) => (
    <tr className={className}>
      <th scope="row">{label}</th>
      {answers.map((answer, at) => (
        <td key={at} className="figure">
          {answer ? show(answer) : '–'}
        </td>
      ))}
    </tr>
  );

  function add() {
    let number = options.length + 1;
    while (options.some((option) => textAt(option, ['name']) === `Option ${number}`)) number++;
    set(['options', options.length], { name: `Option ${number}` });
  }

  const further = (base: Path) => [
    ...keysAt(draft, base)
      .filter((key) => FURTHER_TERMS.includes(key))
      .map(inWords),
    ...(base.length > 0 ? keysAt(draft, [...base, 'factors']) : []).map(
      (name) => `${inWords(name)}: ${textAt(draft, [...base, 'factors', name])}`,
    ),
  ];

  return (
    <Section
      title="Options"
      note="Alternative terms, priced side by side."
      actions={
        !readOnly && (
          <button type="button" onClick={add}>
            Add an option
          </button>
        )
      }
    >
      <div className="table options" tabIndex={0} role="group" aria-label="Options">
        <table>
          <thead>
            <tr>
              <td />
              <th scope="col" className="figure">
                As quoted
              </th>
              {bases.slice(1).map((base, at) => (
                <th key={at} scope="col">
                  <TypedField
                    path={[...base, 'name']}
                    label={`${nameOf(base)}: name`}
                    kind="text"
                    hideLabel
                  />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([path, label]) => (
              <tr key={label}>
                <th scope="row">{label}</th>
                {bases.map((base, at) => (
                  <td key={at} className="figure">
                    {isGroup(valueAt(draft, [...base, ...path])) ? (
                      'By peril'
                    ) : (
                      <TypedField
                        path={[...base, ...path]}
                        label={`${nameOf(base)}: ${label.toLowerCase()}`}
                        blank={blankTerm(book, draft, base, path)}
                        hideLabel
                      />
                    )}
                  </td>
                ))}
              </tr>
            ))}
            <tr>
              <th scope="row">Other terms</th>
              {bases.map((base, at) => (
                <td key={at} className="figure prose">
                  <div>{further(base).join(', ')}</div>
                  {at > 0 && (
                    <span className="spaced">
                      <button
                        type="button"
                        className="link"
                        aria-label={`All terms of ${nameOf(base)}`}
                        onClick={() => setOpen(at - 1)}
                      >
                        All terms
                      </button>
                      {!readOnly && (
                        <button
                          type="button"
                          className="link"
                          aria-label={`Remove ${nameOf(base)}`}
                          onClick={() => set(['options'], options.toSpliced(at - 1, 1))}
                        >
                          Remove
                        </button>
                      )}
                    </span>
                  )}
                </td>
              ))}
            </tr>
            {result(
              hasCostModel(book) ? 'Technical premium' : 'Tariff premium',
              ({ premium }) => amount(hasCostModel(book) ? premium.technical : bookPremium(premium)),
              'ruled',
            )}
            {result('Quoted premium', ({ premium }) => amount(premium.quoted), 'strong')}
            {result('Difference from the quote', ({ premium }) =>
              current && premium !== current.premium
                ? amount(premium.quoted - current.premium.quoted, true)
                : '',
            )}
            {result('Payable with tax', ({ premium }) => amount(premium.payable))}
            {hasCostModel(book) && result('Adequacy', ({ premium }) => percent(premium.adequacy))}
            {result('Referrals', ({ referrals }) => (
              <span title={referrals.map(({ reason }) => reason).join('\n')}>
                {referrals.length || 'None'}
              </span>
            ))}
          </tbody>
        </table>
      </div>
      {open !== undefined && (
        <Dialog
          wide
          title={textAt(options[open], ['name']) || `Option ${open + 1}`}
          onClose={() => setOpen()}
        >
          <Section title="Factors" note="In this option, these apply to every item.">
            <FactorFields path={['options', open, 'factors']} blank="As quoted" />
          </Section>
          <TermsForm base={['options', open]} />
        </Dialog>
      )}
    </Section>
  );
}
