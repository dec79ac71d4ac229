// The signs and codes that say which currency an amount is in.

const CODES =
  'AED|ARS|AUD|BGN|BHD|BRL|CAD|CHF|CLP|CNY|COP|CZK|DKK|EGP|EUR|GBP|HKD|HUF|IDR|ILS|INR|ISK|JPY|KES|KRW|KWD|MXN|' +
  'MYR|NGN|NOK|NZD|OMR|PHP|PKR|PLN|QAR|RON|RUB|SAR|SEK|SGD|THB|TRY|TWD|UAH|USD|VND|ZAR';

/** A mark as it stands beside a figure. */
export const CURRENCY = new RegExp(
  `(?:[A-Z]{1,2}(?=\\$))?\\p{Sc}|${CODES}|[Kk]r\\.?|S?Fr\\.|Rs\\.?|zł|Kč|Ft`,
  'u',
);
const ONLY_MARK = new RegExp(`^(?:${CURRENCY.source})$`, 'u');
const AMONG_WORDS = new RegExp(
  `(?:(?<!\\p{L})[A-Z]{1,2}(?=\\$))?\\p{Sc}|(?<!\\p{Lu})(?:${CODES})(?!\\p{L})`,
  'u',
);
// Other codes are also words, such as "try" and "cop".
const IN_LOWER_CASE = /(?<!\p{L})(eur|usd|gbp|chf|aud|nzd|jpy|dkk|sek)(?:os?)?(?!\p{L})/iu;

// Pounds may be a weight, so they count only as sterling.
const NAMES = Object.entries({
  USD: '(us|u\\.s\\.|united states|american)[ -]?dollars?',
  CAD: 'canadian dollars?',
  AUD: 'australian dollars?',
  NZD: '(nz|new zealand) dollars?',
  $: 'dollars?',
  GBP: 'sterling|british pounds?',
  CHF: 'swiss francs?|franken',
  JPY: 'yen',
  kr: 'kron[eo]r',
}).map(([mark, name]) => ({ mark, form: new RegExp(`^(${name})(?!\\p{L})`, 'iu') }));

const MEANINGS = new Map(
  Object.entries({
    '€': 'EUR',
    '£': 'GBP EGP FKP GIP LBP SHP SSP SYP',
    $: 'USD ARS AUD BBD BMD BND BRL BSD BZD CAD CLP COP CUP DOP FJD GYD HKD JMD KYD LRD MXN NAD NZD SBD SGD SRD TTD TWD UYU XCD',
    '¥': 'JPY CNY',
    '₹': 'INR',
    '₩': 'KRW',
    '₪': 'ILS',
    '₺': 'TRY',
    '₽': 'RUB',
    '₦': 'NGN',
    '₱': 'PHP',
    '฿': 'THB',
    us$: 'USD',
    a$: 'AUD',
    au$: 'AUD',
    c$: 'CAD NIO',
    ca$: 'CAD',
    nz$: 'NZD',
    hk$: 'HKD',
    s$: 'SGD',
    sg$: 'SGD',
    nt$: 'TWD',
    mx$: 'MXN',
    r$: 'BRL',
    r: 'ZAR',
    kr: 'DKK ISK NOK SEK',
    fr: 'CHF XAF XOF XPF',
    sfr: 'CHF',
    rs: 'INR LKR MUR NPR PKR SCR',
    zł: 'PLN',
    kč: 'CZK',
    ft: 'HUF',
  }).map(([mark, codes]) => [mark, codes.split(' ')]),
);
const WITH_KNOWN_SIGN = new Set([...MEANINGS.values()].flat());

const isCode = (mark: string): boolean => /^[A-Z]{3}$/.test(mark);

function codesOf(mark: string): string[] | undefined {
  if (isCode(mark)) return [mark];
  const key = mark.normalize('NFKC').toLowerCase().replace(/\.$/, '');
  return MEANINGS.get(key) ?? (key.endsWith('$') ? MEANINGS.get('$') : undefined);
}

/** A bare $ may be any dollar, and a sign that is not known any currency whose own sign is not. */
export function mayBeSameCurrency(one: string, other: string): boolean {
  if (one === other) return true;
  const [first, second] = [codesOf(one), codesOf(other)];
  if (first && second) return first.some((code) => second.includes(code));
  return (first ?? second)?.some((code) => !WITH_KNOWN_SIGN.has(code)) ?? false;
}

/** For a message: the code, where the mark leaves little doubt of it. */
export function currencyName(mark: string): string {
  const codes = codesOf(mark);
  return codes && (codes.length === 1 || mark === '£') ? codes[0] : mark;
}

/** A sign or a code in capitals, as in "Value (EUR)" but not in "Euro class". */
export const plainCurrencyIn = (text: string): string | undefined => AMONG_WORDS.exec(text)?.[0];

/** The mark in words that are known to be about money, such as "Paid in euros". */
export const currencyAmongWords = (text: string): string | undefined =>
  plainCurrencyIn(text) ?? IN_LOWER_CASE.exec(text)?.[1].toUpperCase();

/** The currency that a text starts with by name, as "US dollars" does. */
export const currencyByName = (text: string): string | undefined =>
  NAMES.find(({ form }) => form.test(text))?.mark;

/** The mark in a cell of a column of currencies. */
export const currencyOfLabel = (text: string): string | undefined =>
  ONLY_MARK.test(text) || (isCode(text) && !/^(TB[AC]|NIL|UNK)$/.test(text))
    ? text
    : (currencyAmongWords(text) ??
      currencyByName(text) ??
      (text.length === 3 ? plainCurrencyIn(text.toUpperCase()) : undefined));

/** Whose dollar or krone a format means, by its Windows language code or its country. */
const LOCAL_CURRENCIES: [RegExp, string][] = [
  [/^\$-(0*409|en-US)$/i, 'USD'],
  [/^\$-(0*C09|en-AU)$/i, 'AUD'],
  [/^\$-(0*1009|0*C0C|(en|fr)-CA)$/i, 'CAD'],
  [/^\$-(0*1409|en-NZ)$/i, 'NZD'],
  [/^kr\.?-(0*406|da-DK)$/i, 'DKK'],
  [/^kr\.?-(0*[48]14|n[bn]-NO)$/i, 'NOK'],
  [/^kr\.?-(0*41D|sv-SE)$/i, 'SEK'],
];

/** The mark that a spreadsheet's number format shows: `[$€-407]`, `"£"#,##0` or `0\ "EUR"`. */
export function currencyOfFormat(format: string): string | undefined {
  // `[$-809]` gives only a language.
  const tagged = /\[\$([^\]-]+)[^\]]*]/.exec(format);
  if (tagged) {
    const local = LOCAL_CURRENCIES.find(([form]) => form.test(tagged[0].slice(2, -1)));
    return local?.[1] ?? (tagged[1].trim() || undefined);
  }
  // `_€` is a space as wide as the sign, which keeps plain numbers in line with amounts.
  const shown = format.replace(/\[[^\]]*]|[_*].|general/gi, '').replace(/["\\]/g, '');
  // In a format, "Ft" is as likely to be feet.
  return shown.split(/[\s\d#?,.;()@+-]+/).find((word) => word !== 'Ft' && ONLY_MARK.test(word));
}
