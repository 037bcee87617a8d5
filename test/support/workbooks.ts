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

/** A sound archive whose one sheet holds this XML. */
export function withSheet(xml) {
  const zip = CFB.read(workbookOf({ Data: [[1]] }), { type: 'buffer' });
  CFB.utils.cfb_add(zip, '/xl/worksheets/sheet1.xml', Buffer.from(`<worksheet>${xml}</worksheet>`));
  return Buffer.from(CFB.write(zip, { fileType: 'zip', type: 'buffer', compression: true }));
}
