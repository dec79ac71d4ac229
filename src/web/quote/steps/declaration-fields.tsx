import type { StoredQuote } from '../../../server/api/quote-shapes.js';
import { randomKey } from '../../api/client.js';
import { Check, Input, TextArea } from '../../controls/inputs.js';
import { inWords, quantity } from '../../text/format.js';
import { readDeclaration, type TypedDeclaration } from './typed-declaration.js';

interface Props {
  quote: StoredQuote;
  value: TypedDeclaration;
  onChange: (value: TypedDeclaration) => void;
}

export function DeclarationFields({ quote: { premium, risk }, value, onChange }: Props) {
  const { faults } = readDeclaration(value);
  const change = (part: Partial<TypedDeclaration>) => onChange({ ...value, ...part, key: randomKey() });
  const measure =
    risk.adjustable?.on === 'exposure'
      ? 'Enter the average number on cover'
      : 'Enter the annual figure for all the items';
  return (
    <>
      {premium.adjustable && (
        <Input
          label={`${inWords(premium.adjustable.on)} declared`}
          className="figure"
          hint={`${measure}, at 100%. The estimate is ${quantity(premium.adjustable.estimate)}.`}
          fault={faults.amount}
          ref={(input) => input?.setCustomValidity(faults.amount ?? '')}
          value={value.amount}
          onChange={(amount) => change({ amount })}
        />
      )}
      {risk.retrospective && (
        <>
          <TextArea
            label="Claims under the plan"
            hint={
              faults.claims ??
              'Enter one claim on each line, such as "12,500" or "fire: 12,500". Use paid plus outstanding, at 100% and net of the excess.'
            }
            ref={(input) => input?.setCustomValidity(faults.claims ?? '')}
            disabled={value.hadNoClaims}
            value={value.claims}
            onChange={(claims) => change({ claims })}
          />
          <Check
            label="There were no claims"
            checked={value.hadNoClaims}
            onChange={(hadNoClaims) => change({ hadNoClaims })}
          />
        </>
      )}
    </>
  );
}
