const INVISIBLE = /[\0\u00AD\u200B\u200E\u200F\u202A-\u202E\u2060\uFEFF]/g;
// R writes the identifier 100000 as 1e+05, and pandas writes the zone 5 as 5.0.
const WHOLE_NUMBER = /^(?:[1-9](?:\.\d+)?e\+\d\d|(?:0|-?[1-9]\d*)\.0{1,2})$/;
const TIDY_ASCII = /^[!-~]+(?: [!-~]+)*$/;

/** A label as it is shown: composed, trimmed and singly spaced. */
export const tidyLabel = (text: string): string =>
  text.replace(INVISIBLE, '').normalize('NFC').replace(/\s+/g, ' ').trim();

/** Equal for labels that differ only in case, spacing or Unicode form. */
export function labelKey(text: string): string {
  const key = TIDY_ASCII.test(text) ? text.toLowerCase() : foldUnicode(text);
  return WHOLE_NUMBER.test(key) && Number.isSafeInteger(Number(key)) ? String(Number(key)) : key;
}

// Going through upper case makes "Straße" meet "STRASSE".
const foldUnicode = (text: string): string =>
  tidyLabel(text.normalize('NFKC').toLowerCase().toUpperCase().toLowerCase())
    .replace(/[‘’]/g, "'")
    .replace(/[\u2010-\u2015\u2212]/g, '-');

/** A user's value in a message: quoted, on one line, and cut short if long. */
export const quoted = (text: string): string =>
  JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);

/** Names for a message, no more than can be read. */
export function listed(names: readonly string[], most = 20, separator = ', '): string {
  const shown = names.slice(0, most).join(separator);
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}

/** Equal for headings that differ only in case, spaces and underscores. */
export const columnKey = (heading: string): string => labelKey(heading).replace(/[ _]/g, '');
