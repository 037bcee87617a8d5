import { describe, expect, it } from 'vitest';
import { dateCell, withPart, withSheet, workbookOf } from '../../../../test/support/workbooks.js';
import { parseTable } from '../table.js';

const cellsOf = (bytes, options, suits) =>
  [...parseTable(bytes, 'test', options, suits).rowsAfter(0)].map(({ cells }) => cells);

it.each(['xlsx', 'xls'])('reads values, not what %s shows of them', (bookType) => {
  const row = [
    { t: 'n', v: 0.123456789012345, z: '0.00' },
    { t: 'n', v: 0.2512, z: '0%' },
    { t: 'n', v: 25.12, z: '0.0"%"' },
    dateCell('2024-03-08', 'dd/mm/yy'),
    dateCell('2024-03-08T15:45Z', 'd-mmm'),
    dateCell('2024-06-01', 'mmm-yy'),
    { t: 'n', v: 0.65625, z: 'h:mm' },
    { t: 'e', v: 0x2a },
    true,
    ' Fälligkeit ',
  ];
  expect(cellsOf(workbookOf({ Data: [row] }, { bookType }))).toEqual([
    [
      '0.123456789012345',
      '25.12%',
      '25.12%',
      '2024-03-08',
      '2024-03-08 15:45:00',
      '2024-06',
      '15:45:00',
      '#N/A',
      'true',
      'Fälligkeit',
    ],
  ]);
});

it('counts dates from 1904 where the workbook does', () => {
  const bytes = workbookOf(
    { Data: [[dateCell('2024-03-08', 'm/d/yy', 24107)]] },
    { date1904: true },
  );
  expect(cellsOf(bytes)).toEqual([['2024-03-08']]);
});

it('repeats a merged cell down its rows, but not a title across its columns', () => {
  const rows = [['Title'], ['3M', 90, 1500], [null, 100, null], [null, 110, 7]];
  expect(cellsOf(workbookOf({ Data: { rows, merges: ['A1:C1', 'A2:A4', 'C2:C3'] } }))).toEqual([
    ['Title', '', ''],
    ['3M', '90', '1500'],
    ['3M', '100', '1500'],
    ['3M', '110', '7'],
  ]);
});

it('takes the sheet that suits, says which, and obeys --sheet', () => {
  const bytes = workbookOf({
    Old: { rows: [['strike'], [0]], hidden: true },
    Notes: [['a', 'b', 'c', 'd']],
    Book: [['strike'], [1]],
    Empty: [],
  });
  const suits = ({ head }) => head[0].cells[0] === 'strike';
  expect(parseTable(bytes, 'test', {}, suits).assumptions).toEqual([
    'sheet "Book" is read (--sheet)',
  ]);
  expect(cellsOf(bytes, { sheet: 'old' }, suits)[1]).toEqual(['0']);
  expect(() => cellsOf(bytes, { sheet: '4' })).toThrow('is empty');
  expect(() => cellsOf(bytes, { sheet: 'Data' })).toThrow('one of "Old", "Notes", "Book", "Empty"');
  expect(() => cellsOf(Buffer.from('a,b'), { sheet: '1' })).toThrow('is for workbooks');
});

it('reads the HTML table that sites send as .xls, leaving its text alone', () => {
  const html =
    '<html><table><tr><th>a</th><th>b</th></tr><tr><td>01/02/2024</td><td>0,25</td></tr></table>';
  expect(cellsOf(Buffer.from(html))[1]).toEqual(['01/02/2024', '0,25']);
});

it('visits only the cells that exist, whatever range the sheet declares or merges', () => {
  const xml =
    '<dimension ref="A1:XFD1048576"/><sheetData><row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="B1048576"><v>2</v></c></row></sheetData><mergeCells><mergeCell ref="A1:XFD1048575"/></mergeCells>';
  expect(cellsOf(withSheet(xml))).toEqual([
    ['1', ''],
    ['', '2'],
  ]);
});

it('refuses a cell past the limit of columns', () => {
  const xml = '<sheetData><row r="1"><c r="XFD1"><v>1</v></c></row></sheetData>';
  expect(() => cellsOf(withSheet(xml))).toThrow('limit of 4096 columns');
});

it('refuses a workbook that unpacks past the limit, also one that declares a small size', () => {
  const bomb = withSheet(' '.repeat(49 * 2 ** 20));
  expect(() => cellsOf(bomb)).toThrow('48 MiB for an unpacked workbook');
  const size = Buffer.alloc(4);
  size.writeUInt32LE(49 * 2 ** 20 + '<worksheet></worksheet>'.length);
  let patched = 0;
  for (let at; (at = bomb.indexOf(size)) >= 0; patched++) bomb.writeUInt32LE(100, at);
  expect(patched).toBe(2);
  expect(() => cellsOf(bomb)).toThrow('48 MiB for an unpacked workbook');
});

it('refuses a workbook with a changed digit', () => {
  const bytes = workbookOf({ Data: [[123456]] }, { compression: false });
  bytes.write('9', bytes.indexOf('123456'));
  expect(() => cellsOf(bytes)).toThrow('damaged');
});

describe('a formula', () => {
  const holding = (cell, sheets) =>
    withSheet(`<sheetData><row r="2"><c r="A2"><v>1</v></c>${cell}</row></sheetData>`, sheets);
  const awaitingCalculation = (bytes) =>
    withPart(bytes, 'xl/workbook.xml', (xml) =>
      xml.replace('</sheets>', '</sheets><calcPr fullCalcOnLoad="1"/>'),
    );
  const ZERO = '<c r="B2"><f>A2-1</f><v>0</v></c>';

  it.each([
    ['an empty value', holding('<c r="AB2"><f>A2/20</f><v /></c>'), 'AB2'],
    ['no value', holding('<c r="B2" t="n"><f>A2/20</f></c>'), 'B2'],
    ['no value, over an array', holding('<c r="B2"><f t="array" ref="B2:B3">A2:A3</f></c>'), 'B2'],
    ["XlsxWriter's 0", awaitingCalculation(holding(ZERO)), 'B2'],
  ])('with %s is refused by its cell', (_, bytes, cell) => {
    expect(() => cellsOf(bytes)).toThrow(`"Data", cell ${cell}: its formula has no stored value`);
  });

  it.each([
    [
      'OpenDocument',
      withPart(workbookOf({ Data: [[1]] }, { bookType: 'ods' }), 'content.xml', (xml) =>
        xml.replace('</table:table-row>', '<table:table-cell table:formula="of:=1/20"/>$&'),
      ),
    ],
    [
      "Excel's XML",
      Buffer.from(
        String(workbookOf({ Data: [[1]] }, { bookType: 'xlml' })).replace(
          '</Row>',
          '<Cell ss:Formula="=1/20"></Cell>$&',
        ),
      ),
    ],
  ])('with no value in %s is refused by its text', (_, bytes) => {
    expect(() => cellsOf(bytes)).toThrow('formula "=1/20" has no stored value');
  });

  it('is read by its stored value, even 0 or empty text', () => {
    const cells = `${ZERO}<c r="C2" t="str"><f>""</f><v></v></c><c r="D2" s="0"/><c r="E2"><f>2</f><v>2</v></c>`;
    expect(cellsOf(holding(cells))).toEqual([['1', '0', '', '', '2']]);
  });

  it('with no value spoils only its own sheet', () => {
    const bytes = holding('<c r="B2"><f>A2/20</f></c>', { Sums: [[1]], Book: [['strike']] });
    expect(cellsOf(bytes, {}, ({ sheet }) => sheet === 'Book')).toEqual([['strike']]);
    expect(() => cellsOf(bytes, {}, ({ sheet }) => sheet === 'Sums')).toThrow('cell B2');
  });
});
