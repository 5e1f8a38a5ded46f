import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readImportFile } from '../../src-store/import/files/read-file.ts';
import { read } from './helpers.ts';

const WORKSHEET = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet';

const text = (at, index) => `<c r="${at}" t="s"><v>${index}</v></c>`;
const number = (at) => `<c r="${at}"><v>3</v></c>`;
const row = (at, ...cells) => `<row r="${at}">${cells.join('')}</row>`;
const HEADER = row(1, text('A1', 0), text('B1', 1));
const itemRows = (count) =>
  Array.from({ length: count }, (_, index) =>
    row(index + 2, text(`A${index + 2}`, 2), number(`B${index + 2}`)),
  ).join('');
const LIST = HEADER + itemRows(1);
const sheet = (rows, before = '', after = '') =>
  `<worksheet>${before}<sheetData>${rows}</sheetData>${after}</worksheet>`;

function workbook(sheets, { name = 'Tea', styles = '' } = {}) {
  const each = (write) => sheets.map((_, index) => write(index)).join('');
  const strings = ['Name', 'Price', name].map((string) => `<si><t>${string}</t></si>`);
  const parts = [
    [
      'xl/workbook.xml',
      `<workbook><sheets>${each((at) => `<sheet name="S${at}" r:id="r${at}"/>`)}</sheets></workbook>`,
    ],
    [
      'xl/_rels/workbook.xml.rels',
      `<Relationships>${each((at) => `<Relationship Id="r${at}" Type="${WORKSHEET}" Target="${at}.xml"/>`)}</Relationships>`,
    ],
    ['xl/sharedStrings.xml', `<sst>${strings.join('')}</sst>`],
    ['xl/styles.xml', `<styleSheet><cellXfs>${styles}</cellXfs></styleSheet>`],
    ...sheets.map((xml, index) => [`xl/${index}.xml`, xml]),
  ];
  return zipSync(Object.fromEntries(parts.map(([path, xml]) => [path, strToU8(xml)])));
}

describe('a small workbook that describes a huge one', () => {
  const prefixed = (xml) => xml.replace(/<(\/?)/g, '<$1x:').replaceAll('"', "'");
  const corner = sheet(LIST + row(1_048_576, number('XFD1048576')));

  test.each([
    ['a cell in the last corner', [corner], 'cell XFD1048576'],
    ['the same with prefixes and single quotes', [prefixed(corner)], 'cell XFD1048576'],
    ['a row past the last', [sheet(LIST + row(4e9, number('A3')))], 'cell B4000000000'],
    [
      'far cells on many sheets',
      Array(9).fill(sheet(LIST + row(9e5, number('A900000')))),
      'B900000',
    ],
    ['too many sheets', Array(401).fill(sheet(LIST)), 'more than 400 sheets'],
    ['a sheet that was cut short', [sheet(LIST).slice(0, -30)], 'damaged'],
  ])('is refused for %s', async (_, sheets, reason) => {
    await expect(read(workbook(sheets))).rejects.toThrow(reason);
  });

  test('is refused for one long text in many rows, and for millions of styles', async () => {
    const repeated = workbook([sheet(HEADER + itemRows(2000))], { name: 'a'.repeat(1_000_000) });
    await expect(read(repeated)).rejects.toThrow('more than 100 MB of text');
    const styled = workbook([sheet(LIST)], { styles: '<xf/>'.repeat(2_000_000) });
    await expect(read(styled)).rejects.toThrow('too much text or formatting');
  });

  test.each([
    ['a claimed size', sheet(LIST, '<dimension ref="A1:XFD1048576"/>')],
    ['merged cells', sheet(LIST, '', '<mergeCells><mergeCell ref="A3:XFD1048576"/></mergeCells>')],
    [
      'a far cell that is only formatted',
      sheet(LIST + row(1_048_576, '<c r="XFD1048576" s="1"/>')),
    ],
    ['a far row that is empty', sheet(`${LIST}<row r="4000000000" ht="12"/>`)],
    ['prefixes', prefixed(sheet(LIST))],
  ])('is read as its two rows, despite %s', async (_, xml) => {
    const bytes = Buffer.from(workbook([xml, '<worksheet><sheetData/></worksheet>']));
    const { sheets } = await readImportFile(bytes, { country: '' });
    expect(sheets.map(({ rows }) => rows)).toEqual([
      [
        ['Name', 'Price'],
        ['Tea', 3],
      ],
    ]);
  });

  test('keeps no blanks for a stray cell far to the right', async () => {
    const bytes = workbook([sheet(HEADER + itemRows(97) + row(100, number('XFD100')))]);
    const [{ rows }] = (await readImportFile(Buffer.from(bytes), { country: '' })).sheets;
    expect(rows.flat()).toHaveLength(98 * 2 + 16_384);
  });
});

describe('a CSV file', () => {
  test('with a million commas is refused by its line, unless they are quoted', async () => {
    const commas = ','.repeat(1_000_000);
    await expect(read(`Name,Price\nTea,3${commas}\n`)).rejects.toThrow(
      'Line 2 has more than 16384 columns',
    );
    expect((await read(`Name,Price,About\nTea,3,"${commas}"\n`)).prices).toEqual([['Tea', 300]]);
  });

  test('with a giant cell is read as far as can be stored', async () => {
    const { items } = await read(
      `Name,Price,Barcode,${'@'.repeat(1e6)}\n${'a'.repeat(1e6)},3,7${' '.repeat(1e6)}8,x\n`,
    );
    expect(items[0].name).toBe('a'.repeat(200));
    expect(items[0].variants[0].barcodes).toEqual(['7']);
  });

  test('with millions of lines in an old encoding is refused before they are decoded', async () => {
    const bytes = Buffer.from(`Name,Price\n${'é\n'.repeat(2_000_000)}`, 'latin1');
    await expect(read(bytes)).rejects.toThrow('more than 200000 rows');
  });
});
