import { isUtf8 } from 'node:buffer';

/** The byte order of UTF-16 text, from its mark or from the zero bytes of its Latin letters. */
export function utf16Order(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const sample = head.subarray(0, 400);
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (zeros[1] > sample.length / 4 && zeros[0] < zeros[1] / 4) return 'utf-16le';
  if (zeros[0] > sample.length / 4 && zeros[1] < zeros[0] / 4) return 'utf-16be';
  return undefined;
}

// Unless it is streaming, Node 20 decodes Windows-1252 as Latin-1, which has no euro sign.
const fromWindows1252 = (bytes: Uint8Array): string =>
  new TextDecoder('windows-1252').decode(bytes, { stream: true });

const UTF8_OR_BYTE =
  /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;

/** Text that is not valid UTF-8: Windows-1252, or UTF-8 into which some Windows-1252 has been pasted. */
export function decodeLegacy(bytes: Uint8Array): string {
  const raw = Buffer.from(bytes).toString('latin1');
  const runs = raw.match(UTF8_OR_BYTE) ?? [];
  if (runs.filter((run) => run.length > 1).length < runs.length / 2) return fromWindows1252(bytes);
  return raw.replace(UTF8_OR_BYTE, (run) => {
    const part = Buffer.from(run, 'latin1');
    return run.length > 1 ? part.toString() : fromWindows1252(part);
  });
}

/** UTF-8 or UTF-16, with or without a byte-order mark; what is neither is Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = utf16Order(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  return encoding ? new TextDecoder(encoding).decode(bytes) : decodeLegacy(bytes).replace(/^\uFEFF/, '');
}

export const NOT_WESTERN =
  'The text is not Unicode and was read as Western European, which it does not look like. ' +
  'Save it as UTF-8, or give `encoding`, such as windows-1251 or shift_jis.';

/** Of text that was read as Windows-1252: other code pages come out as runs of accents, or signs within words. */
export const looksForeign = (text: string): boolean =>
  /[\u00A1-\u00FF]{4}|[a-zA-Z][³¹¿¾¥¯£][a-z]|£[a-z\u00E0-\u00FF]{3}|[\u0081\u008D\u008F\u0090\u009D]/.test(
    text,
  );

const CONSONANT = '[b-df-hj-np-tv-xz]';

/** Letters that differ between code pages, in positions where only a Western European language would use them. */
const WESTERN = new RegExp(
  [
    `è(?=${CONSONANT}{1,2}u?e|s\\b)|(?<=f)è(?!\\p{L})|ê(?=ts?\\b|s\\b|[lmntv]e|tre|che|nci)|œ(?=u)|(?<=o)[ùû]`,
    `(?<=[aeiou])ñ(?=[aeiouáéíó])|ã(?=[eo])|õ(?=e)|(?<=[ao])ï(?=${CONSONANT})|(?<=${CONSONANT})ò(?!\\p{L})`,
    `(?<=${CONSONANT})[øæ](?![aeiouy]|[^ -~])|(?<!\\p{L})[øæ](?=${CONSONANT})|(?<=\\d|\\bn)[ºª]|(?<=\\bm)[²³]`,
  ].join('|'),
  'giu',
);

// These are the same in the Western, Central European and Turkish code pages, or all but unused in the
// others, and stand alone in no other.
const SURE =
  /(?<!\P{ASCII})(?:[äöüßÄÖÜéÉóÓáÁíÍúÚçÇâÂîÎôÔëËàÀåÅ]{1,2}|[€–—‘’“”„…°§«»\u00A0]|£(?!\p{L}{2}))(?!\P{ASCII})/gu;

/** In a file that is not Unicode, the first word that would read differently in another code page. */
export function possiblyGarbledWord(bytes: Uint8Array): { word: string; line: number } | undefined {
  if (utf16Order(bytes) || isUtf8(bytes)) return undefined;
  const lines = decodeLegacy(bytes).split(/\r\n?|\n/);
  for (const [at, line] of lines.entries()) {
    const words = line.replace(/(^|\s)#.*/, '').split(/[ \t,:[\]{}"]+/);
    const word = words.find((each) => /\P{ASCII}/u.test(each.replace(WESTERN, 'e').replace(SURE, '')));
    if (word) return { word, line: at + 1 };
  }
  return undefined;
}
