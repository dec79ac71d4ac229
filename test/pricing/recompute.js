// An auditor with only the worksheet: it takes the lines that have no working as given, and works out the rest.
import { expect } from 'vitest';

const NAME = /sum\(([\w.]+)\.\*\)|\b[a-z][\w.]*/gi;

function evaluate(formula, values, digits) {
  const round = (amount) =>
    (Math.sign(amount) * Math.round(Number((Math.abs(amount) * 10 ** digits).toPrecision(14)))) /
    10 ** digits;
  const arithmetic = formula.replace(NAME, (name, prefix) => {
    if (['round', 'min', 'max'].includes(name)) return name;
    if (prefix === undefined) {
      expect(values.has(name), `${name} in ${formula}`).toBe(true);
      return `(${values.get(name)})`;
    }
    const terms = [...values].filter(
      ([id]) => id.startsWith(`${prefix}.`) && /^\d+$/.test(id.slice(prefix.length + 1)),
    );
    return `(${terms.reduce((sum, [, value]) => sum + value, 0)})`;
  });
  return new Function('round', 'min', 'max', `return ${arithmetic.replaceAll('^', '**')}`)(
    round,
    Math.min,
    Math.max,
  );
}

function recompute(lines, digits, values = new Map()) {
  expect(new Set(lines.map(({ id }) => id)).size).toBe(lines.length);
  for (const { id, value, formula, parts } of lines) {
    let worked = value;
    if (parts) worked = parts.reduce((product, part) => product * part.value, 1);
    if (formula) worked = evaluate(formula, values, digits);
    if (!(Math.abs(worked - value) <= 1e-7 + 1e-11 * Math.abs(value)))
      expect(worked, `${id}: ${formula}`).toBe(value);
    values.set(id, worked);
  }
  return values;
}

export function checkWorksheet(quote) {
  const { maximumFractionDigits: digits } = new Intl.NumberFormat('en', {
    style: 'currency',
    currency: quote.currency,
  }).resolvedOptions();
  const values = recompute(quote.worksheet, digits);
  const options = (quote.options ?? []).map((option) => {
    const startsAfresh = option.worksheet[0].section === 'items';
    return [option, recompute(option.worksheet, digits, new Map(startsAfresh ? [] : values))];
  });
  for (const [{ premium }, worked] of [[quote, values], ...options]) {
    const ofBook =
      premium.tariff === undefined
        ? ['net', 'technical']
        : premium.technical > 0
          ? ['net', 'technical', 'tariff']
          : ['tariff'];
    // With charges, the line for tax is only the book's own.
    const keys = [...ofBook, 'quoted', ...(premium.charges ? [] : ['tax']), 'payable'];
    for (const key of keys.filter((each) => !premium.whole || each !== 'tariff'))
      expect(worked.get(premium.whole ? `our.${key}` : key)).toBeCloseTo(premium[key], 5);
  }
  const minor = (amount) => Math.round(amount * 10 ** digits);
  expect(quote.breakdown.reduce((sum, { amount }) => sum + minor(amount), 0)).toBe(
    minor(quote.premium.payable),
  );
}
