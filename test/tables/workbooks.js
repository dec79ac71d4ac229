// Workbooks made from their XML, so that a test can hold exactly what Excel would write.
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const escaped = (text) => text.replace(/&/g, '&amp;').replace(/</g, '&lt;');

export const STYLE = { date: 1, customDate: 2, padded: 3, money: 4, pounds: 5, euros: 6 };

const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-809]dd\\ mmm\\ yyyy;@"/>
<numFmt numFmtId="165" formatCode="000"/><numFmt numFmtId="166" formatCode="#,##0&quot; days&quot;;[Red]\\-#,##0"/>
<numFmt numFmtId="167" formatCode="&quot;£&quot;#,##0.00"/><numFmt numFmtId="168" formatCode="#,##0.00\\ [$€-407]"/></numFmts>
<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="166"/><xf numFmtId="167"/><xf numFmtId="168"/></cellXfs></styleSheet>`;

/** A cell is text, a number, null, or `{ t, s, f, v }` as in the format. */
function cellXml(cell, reference) {
  if (cell === null) return '';
  if (typeof cell === 'string')
    return `<c r="${reference}" t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
  const { t, s, f, v } = typeof cell === 'number' ? { v: cell } : cell;
  const inner = (f ? `<f>${f}</f>` : '') + (v === undefined ? '' : `<v>${v}</v>`);
  return `<c r="${reference}"${t ? ` t="${t}"` : ''}${s ? ` s="${s}"` : ''}>${inner}</c>`;
}

function sheetXml({ rows, merges = [], hiddenRows = [] }) {
  const body = rows.map((cells, at) => {
    const xml = cells.map((cell, column) => cellXml(cell, `${String.fromCharCode(65 + column)}${at + 1}`));
    return `<row r="${at + 1}"${hiddenRows.includes(at + 1) ? ' hidden="1"' : ''}>${xml.join('')}</row>`;
  });
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join('');
  return `<worksheet><sheetData>${body.join('')}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
}

const relations = (targets) =>
  `<Relationships>${targets.map(([type, target], at) => `<Relationship Id="r${at}" Type="${RELATION}/${type}" Target="${target}"/>`).join('')}</Relationships>`;

/** `sheets` maps a name to its rows, or to `{ rows, merges, hiddenRows, state }`. `strings` is XML. */
export function workbook(sheets, { date1904 = false, strings = '', level = 6, fullCalcOnLoad = false } = {}) {
  const entries = Object.entries(sheets).map(([name, sheet]) => ({
    name,
    ...(Array.isArray(sheet) ? { rows: sheet } : sheet),
  }));
  const listing = entries.map(
    ({ name, state = 'visible' }, at) => `<sheet name="${escaped(name)}" state="${state}" r:id="r${at}"/>`,
  );
  const parts = {
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook><workbookPr date1904="${date1904}"/><sheets>${listing.join('')}</sheets><calcPr fullCalcOnLoad="${fullCalcOnLoad}"/></workbook>`,
    'xl/_rels/workbook.xml.rels': relations([
      ...entries.map((_, at) => ['worksheet', `worksheets/sheet${at}.xml`]),
      ['styles', '/xl/styles.xml'],
      ['sharedStrings', 'sharedStrings.xml'],
    ]),
    'xl/styles.xml': STYLES,
    'xl/sharedStrings.xml': `\uFEFF<?xml version="1.0"?><x:sst>${strings}</x:sst>`,
    ...Object.fromEntries(entries.map((sheet, at) => [`xl/worksheets/sheet${at}.xml`, sheetXml(sheet)])),
  };
  return zipped(parts, level);
}

export const zipped = (parts, level = 6) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level }),
  );

export const unzipped = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part)]));
