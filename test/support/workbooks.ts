import { createRequire } from 'node:module';

const { CFB, utils, write } = createRequire(import.meta.url)('@e965/xlsx');

/** A cell that holds a date, as Excel stores it. */
export const dateCell = (iso, z = 'm/d/yy', epoch = 25569) => ({
  t: 'n',
  v: Date.parse(iso) / 864e5 + epoch,
  z,
});

/** Each sheet is its rows, or `{ rows, merges, hidden }`. A cell is a value or a SheetJS cell. */
export function workbookOf(
  sheets,
  { bookType = 'xlsx', date1904 = false, compression = true } = {},
) {
  const book = utils.book_new();
  book.Workbook = { WBProps: { date1904 }, Sheets: [] };
  for (const [name, given] of Object.entries(sheets)) {
    const { rows, merges = [], hidden } = Array.isArray(given) ? { rows: given } : given;
    const sheet = utils.aoa_to_sheet(rows);
    sheet['!merges'] = merges.map(utils.decode_range);
    utils.book_append_sheet(book, sheet, name);
    book.Workbook.Sheets.push({ Hidden: hidden ? 1 : 0 });
  }
  return write(book, { type: 'buffer', bookType, compression });
}

const zipped = (zip, compression) =>
  Buffer.from(CFB.write(zip, { fileType: 'zip', type: 'buffer', compression }));

/** A zip archive of these files, by name. */
export function zipOf(files, compression = true) {
  const zip = CFB.utils.cfb_new();
  for (const [name, content] of Object.entries(files)) {
    CFB.utils.cfb_add(zip, `/${name}`, Buffer.from(content));
  }
  return zipped(zip, compression);
}

/** A sound archive, in which `edit` has rewritten the text of one file. */
export function withPart(bytes, name, edit) {
  const zip = CFB.read(bytes, { type: 'buffer' });
  const text = Buffer.from(CFB.find(zip, `/${name}`).content).toString();
  CFB.utils.cfb_add(zip, `/${name}`, Buffer.from(edit(text)));
  return zipped(zip, true);
}

/** A workbook whose first sheet holds this XML. */
export const withSheet = (xml, sheets = { Data: [[1]] }) =>
  withPart(workbookOf(sheets), 'xl/worksheets/sheet1.xml', () => `<worksheet>${xml}</worksheet>`);
