// What a file's first bytes say that it is.
import { utf16Order } from '../encoding.js';

const startsWith = (head: Buffer, signature: string) =>
  head.toString('latin1', 0, signature.length) === signature;

export const isZip = (head: Buffer): boolean =>
  startsWith(head, 'PK\x03\x04') || startsWith(head, 'PK\x05\x06');

/** Excel 5 to 2003 keep their records in a compound file. Some programs write the bare records. */
export const isXls = (head: Buffer): boolean =>
  startsWith(head, '\xd0\xcf\x11\xe0') ||
  (head[0] === 0x09 && [0, 2, 4, 8].includes(head[1]) && head[2] <= 16 && head[3] === 0 && !utf16Order(head));

const opening = (head: Buffer): string =>
  new TextDecoder(utf16Order(head) ?? 'utf-8').decode(head.subarray(0, 65_536)).trimStart();

/** "XML Spreadsheet 2003", which many systems save as .xls. */
export const isXmlSpreadsheet = (head: Buffer): boolean =>
  /^(<[?!][^>]*>\s*){0,9}<(\w+:)?Workbook\s[^>]*urn:schemas-microsoft-com:office:spreadsheet/.test(
    opening(head),
  );

/** A whole page; or a fragment, if it has a table, since a CSV file's first heading may be <b>Name</b>. */
export function isWebPage(head: Buffer): boolean {
  const text = opening(head);
  const isPage = /^(<\?xml[^>]*>\s*)?<(!doctype html|(html|head|body|table)[\s>])/i.test(text);
  return isPage || (/^<[a-z!]/i.test(text) && /<table[\s>]/i.test(text));
}

export const mayBeWorkbook = (head: Buffer): boolean =>
  isZip(head) || isXls(head) || isXmlSpreadsheet(head) || isWebPage(head);
