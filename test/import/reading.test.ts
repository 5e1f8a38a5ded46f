import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { read } from './helpers.ts';

const CLEAN = 'Name,Price,SKU\nCrème brûlée,4.50,0017\n"Tea, green",1200.00,0018\n';
const workbook = (rows) => writeXlsxFile(rows).toBuffer();

describe('a file as people save it gives what the clean one does', () => {
  test.each([
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16', iconv.encode(CLEAN, 'utf-16le', { addBOM: true })],
    ['UTF-16 with no mark', iconv.encode(CLEAN, 'utf-16be')],
    ['Windows-1252', iconv.encode(CLEAN, 'windows-1252')],
    ['an old Mac', iconv.encode(CLEAN.replaceAll('\n', '\r'), 'macintosh')],
    [
      'one letter in another encoding',
      Buffer.concat([
        Buffer.from('Name,Price,SKU\nCrème brûl'),
        Buffer.from([0xe9]),
        Buffer.from('e,4.50,0017\n"Tea, green",1200,0018\n«é»'),
      ]),
    ],
    ['a title and no header', 'Prices\n\nCrème brûlée;4,50;0017\nTea, green;1200,00;0018'],
    ['accents as separate marks', CLEAN.normalize('NFD')],
    ['tabs', 'Name\tPrice\tSKU\r\nCrème brûlée\t4.50\t0017\r\nTea, green\t1200\t0018'],
    [
      'semicolons and decimal commas',
      'NAME;PRICE;SKU\nCrème brûlée;4,5;0017\nTea, green;1.200,00;0018',
    ],
    ['a declared separator', 'sep=|\nName|Price|SKU\nCrème brûlée|4.5|0017\nTea, green|1200|0018'],
    [
      'currency signs',
      'name;price (€);sku\nCrème brûlée;€ 4,50;0017\nTea, green;1\u202f200,- EUR;0018',
    ],
    ['Swiss and Arabic digits', 'Name;Price;SKU\nCrème brûlée;٤٫٥٠;0017\nTea, green;1’200.00;0018'],
    [
      'a title, blanks and a total',
      `Our prices,,\nPrinted,2026-03-01,\n\n${CLEAN.replace('0017\n', '0017\n,,\n\n')}Total,1204.50,`,
    ],
    ['a repeated header', CLEAN.replace('0017\n', '0017\nName,Price,SKU\n')],
    [
      'spaces around cells',
      'Name , Price , SKU\n Crème brûlée , 4.50 , 0017\n "Tea, green" , "1,200.00" , 0018',
    ],
    ['guarded codes', 'Name,Price,SKU\nCrème brûlée,4.50,\'0017\n"Tea, green",1200,"=""0018"""'],
    [
      'other columns first, in German',
      'Artikelnummer;Preis;Bezeichnung\n0017;4,50;Crème brûlée\n0018;1200;Tea, green',
    ],
    ['no header', 'Crème brûlée;4,50;0017\nTea, green;1200,00;0018'],
    [
      'a header in an unknown language',
      'Bidhaa;Bei;Nambari\nCrème brûlée;4,50;0017\nTea, green;1200,00;0018',
    ],
    [
      'a workbook',
      workbook([
        ['Prices'],
        [],
        ['Name', 'Price', 'SKU'],
        ['Crème brûlée', 4.500000000000001, '0017'],
        ['Tea, green', 1200, '0018'],
      ]),
    ],
  ])('%s', async (_name, content) => {
    const { items, stops } = await read(await content);
    expect(stops).toEqual([]);
    expect(
      items.map(({ name, variants: [{ priceMinor, sku }] }) => [name, priceMinor, sku]),
    ).toEqual([
      ['Crème brûlée', 450, '0017'],
      ['Tea, green', 120_000, '0018'],
    ]);
  });
});

test.each([
  ['windows-1250', ['Żurek śląski', 'Pierogi z mięsem', 'Gołąbki']],
  ['windows-1250', ['Svíčková na smetaně', 'Řízek', 'Pivo točené']],
  ['windows-1254', ['Türk kahvesi', 'Kuşbaşı pide', 'Yoğurtlu köfte']],
  ['windows-1252', ['Smørrebrød', 'Æbleskiver', 'Jalapeño', 'Käse']],
  ['cp850', ['Käsebrötchen', 'Müsli', 'Weißbier']],
  ['windows-1251', ['Борщ со сметаной', 'Пельмени', 'Чай чёрный']],
  ['windows-1253', ['Καφές φίλτρου', 'Τυρόπιτα', 'Χωριάτικη σαλάτα']],
  ['windows-1255', ['קפה הפוך', 'עוגת גבינה', 'לחם שחור']],
  ['windows-1256', ['قهوة عربية', 'شاي بالنعناع', 'عصير البرتقال']],
  ['windows-874', ['กาแฟเย็น', 'ข้าวผัดกุ้ง', 'น้ำส้มคั้น']],
  ['shift_jis', ['アイスコーヒー', '抹茶ラテ', 'おにぎりの詰め合わせ']],
  ['gbk', ['美式咖啡', '中国红茶', '牛肉面和小菜']],
  ['euc-kr', ['아메리카노', '김치찌개 정식', '비빔밥']],
])('%s is recognised, and named in a warning', async (encoding, names) => {
  const text = `Name,Price\n${names.map((name) => `${name},3.50`).join('\n')}`;
  const { items, warnings } = await read(iconv.encode(text, encoding));
  expect(items.map(({ name }) => name)).toEqual(names);
  expect(warnings).toEqual([expect.stringContaining('Choose another encoding')]);
});

describe('1,200', () => {
  const list = (...prices) =>
    `Name;Price\n${prices.map((price, row) => `Item ${row};${price}`).join('\n')}`;
  const amounts = async (content, choices) =>
    (await read(content, choices)).prices.map(([, priceMinor]) => priceMinor);

  test('is asked about, by its row', async () => {
    expect((await read(list('5', '1,200'))).problems).toEqual([
      {
        remedy: 'decimalMark',
        message:
          'Row 3: “1,200” under Price could be 1200 or 1.2. Say which decimal mark the file uses.',
      },
    ]);
    expect(await amounts(list('1,200'), { decimalMark: '.' })).toEqual([120_000]);
    expect(await amounts(list('1,200'), { decimalMark: ',' })).toEqual([120]);
  });

  test('is settled by the other amounts, or by a currency with no decimals', async () => {
    expect(await amounts(list('3.50', '1,200'))).toEqual([350, 120_000]);
    expect(await amounts(list('3,50', '1.200'))).toEqual([350, 120_000]);
    expect(await amounts(list('¥1,200'), { currency: 'JPY' })).toEqual([1200]);
    expect(await amounts(list('0.750', '1.200'), { currency: 'KWD' })).toEqual([750, 1200]);
    expect((await read(list('3,50', '4.50', '1,200'))).stops).toHaveLength(1);
  });
});

test.each([
  ['Name,Price\nTea,3.50\nCoffee,3,50', 'Row 3: it has more cells than the header'],
  ['Name,Price\nTea,3.50\nCoffee,ask', 'Row 3: “ask” under Price is not a number'],
  ['Name,Price\nTea,3.50\nGum,99¢', 'Row 3: “99¢” under Price is not a number'],
  ['Name,Price\nTea,3.50\nGum,1.2.3', 'Row 3: “1.2.3” under Price is not a number'],
  ['Name,Price\nTea,3.50\n\nVoucher,(5.00)', 'Row 4: “(5.00)” under Price is below zero'],
  ['Name,Price\nTea,3.50\n,4.00', 'Row 3: it has no name'],
  ['Name,Price\nTea,99999999999999', 'is too large'],
  [
    'Name,Price 2025,Price 2026\nTea,3.00,3.50',
    'Several columns could be the price: Price 2025, Price 2026',
  ],
  ['Tea,3.00,1.10\nCoffee,3.50,1.20', 'Several columns could be the price: B, C'],
  ['Name,Colour\nTea,green', 'No column seems to hold the prices'],
  ['Name,Price\n', 'no rows'],
])('%j stops with its cause', async (content, cause) => {
  expect((await read(content)).stops).toEqual([expect.stringContaining(cause)]);
});

test('a corrected column and a skipped row let it go on', async () => {
  expect(
    (await read('Tea,3.00,1.10\nCoffee,3.50,1.20', { columns: { 1: 'price' } })).prices,
  ).toEqual([
    ['Tea', 300],
    ['Coffee', 350],
  ]);
  const { prices, warnings } = await read('Name,Price\nTea,3.50\nCoffee,ask', {
    skipsBadRows: true,
  });
  expect([prices, warnings]).toEqual([
    [['Tea', 350]],
    [expect.stringMatching(/^Row 3 is left out/)],
  ]);
});

test('a barcode that a spreadsheet has destroyed is warned about, by row and cause', async () => {
  const { items, warnings } = await read(
    'Name,Price,Barcode\nTea,3,8853815007045\nMilk,2,8.85382E+12\nRye,1,8853815007045',
  );
  expect(items[1].variants[0].barcodes).toBeUndefined();
  expect(warnings).toEqual([
    expect.stringMatching(
      /^Row 3: a spreadsheet has turned the code under Barcode into “8.85382E\+12”/,
    ),
    expect.stringMatching(/^Row 4: the barcode 8853815007045 is also in row 2/),
  ]);
});

test('nothing that is assumed goes unsaid', async () => {
  const { items, warnings } = await read(
    'Item,Price,VAT\nDrinks,,\nTea,£3.456,20%\nSoup,,5\nMilk,2.50,\nThank you!,,',
  );
  expect(items).toMatchObject([
    {
      name: 'Tea',
      category: 'Drinks',
      taxes: [{ name: 'VAT', ratePercent: '20' }],
      variants: [{ priceMinor: 346 }],
    },
    { name: 'Soup', isOpenPrice: true },
    { name: 'Milk', taxes: [] },
  ]);
  expect(warnings.join('\n')).toMatch(
    /is not in EUR[^]*rounded[^]*“Drinks”, has no price[^]*“Thank you!”[^]*“Soup” has no price/,
  );
});

test('a column for each size makes variants', async () => {
  const { items } = await read('Pizza,Small,Large\nMargherita,8.00,12.00\nCalzone,,13.50');
  expect(items.map(({ variants }) => variants)).toEqual([
    [
      { name: 'Small', priceMinor: 800 },
      { name: 'Large', priceMinor: 1200 },
    ],
    [{ name: 'Large', priceMinor: 1350 }],
  ]);
});

function lyingArchive() {
  const archive = Buffer.from(
    zipSync({ 'xl/sharedStrings.xml': new Uint8Array(151 * 1024 * 1024) }, { level: 1 }),
  );
  archive.writeUInt32LE(10, 22);
  archive.writeUInt32LE(10, archive.lastIndexOf('PK\x01\x02') + 24);
  return archive;
}

test.each([
  ['nothing', () => '\n\n', 'empty'],
  ['a PDF', () => '%PDF-1.7', 'not a CSV, TSV or xlsx'],
  ['an xls file', () => Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'an xls file'],
  ['another archive', () => zipSync({ 'a.txt': new Uint8Array(4) }), 'not an xlsx workbook'],
  ['a cut-off file', () => 'Name,Price\nTea,3\n"Coff', 'Row 3 has a quotation mark'],
  ['21 MB', () => Buffer.alloc(21 * 1024 * 1024, 'a'), 'larger than 20 MB'],
  ['too many rows', () => 'a,1\n'.repeat(200_001), 'more than 200000 rows'],
  ['an archive that lies about its size', lyingArchive, 'unpacks to more than 150 MB'],
])('%s is refused', async (_name, content, cause) => {
  await expect(read(content())).rejects.toThrow(cause);
});

test.each([
  ['Produto;Preço custo;Venda\nCafé;4,00;9,90', [['Café', 990]]],
  ['Nom;Prix achat;Vente\nCafé;4,00;9,90', [['Café', 990]]],
  ['name,price_cents\nTea,250', [['Tea', 250]]],
  ['Product,Price,S,M\nShirt,19.99,4,10', [['Shirt', 1999]]],
  ['Pizza,Small,Medium,Family\nPlain,7,9,15', [['Plain', 700, 900, 1500]]],
  [
    'Category,Name,Size,Price\nCoffee,Vanilla,S,3\nIces,Vanilla,L,5',
    [
      ['Vanilla', 300],
      ['Vanilla', 500],
    ],
  ],
  [
    'Internal Reference,Name,Variant Values,Sales Price\nD1,Desk,Steel,7\n,,White,\nD2,Desk,Steel,8\n,,Black,',
    [['Desk', 700, 800]],
  ],
])('%j gives the prices that are charged', async (content, prices) => {
  expect(await read(content)).toMatchObject({ prices, stops: [] });
});

test('a tax’s name goes with the rate of the same number, in any order of columns', async () => {
  const { items } = await read(
    'Name,Price,Tax 2 Name,Tax 1 Percent,Tax 2 Percent,Tax 1 Name\nMug,10.00,City,8,0.5,State',
  );
  expect(items[0].taxes).toMatchObject([
    { name: 'State', ratePercent: '8' },
    { name: 'City', ratePercent: '0.5' },
  ]);
});

test('two prices are asked about, and tax amounts are not taken for rates', async () => {
  expect((await read('Product,List Price,Price\nMug,12.00,9.99')).stops).toEqual([
    expect.stringContaining('List Price, Price'),
  ]);
  const { items, warnings } = await read(
    'Item,Net,VAT,Price\nMug,10.00,2.00,12.00\nPen,15.00,3.00,18.00',
  );
  expect([items[0].taxes, warnings]).toEqual([
    undefined,
    ['These columns are left out: Net, VAT.'],
  ]);
  expect((await read('Nom;Prix TTC;TVA\nThé;3,00;10')).pricesIncludeTax).toBe(true);
});

test('a customer list with codes, and with a surname under "Name"', async () => {
  const { customers } = await read('Code;Nom;Prénom;Téléphone\nC1;Boulangerie;Petite;+33612345678');
  expect(customers).toMatchObject([{ name: 'Petite Boulangerie' }]);
});
