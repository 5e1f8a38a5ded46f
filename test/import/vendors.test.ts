// Each vendor's layout, with headers in words that the importer does not know.

import { expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { read } from './helpers.ts';

const csv = (...rows) =>
  rows
    .map((cells) => cells.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join(','))
    .join('\n');
const cells = (text) => text.split('|');

test('Loyverse', async () => {
  const { source, items } = await read(
    csv(
      cells(
        'Kahva|Koodi|Nimike|Ryhmä|Selite|Painon mukaan|Va 1 nimi|Va 1 arvo|Va 2 nimi|Va 2 arvo|Va 3 nimi|Va 3 arvo|Kulu|Viiva|Osa|Osan määrä|Seuraa|Myynnissä [Tori]|Maksu [Tori]|Saldo [Tori]|Raja [Tori]|Lisä - "Kastike"|Vero - "ALV" (14%)',
      ),
      cells('tee|10|Tee|Juomat||N|Koko|Pieni|||||0.40|4006381333931|||Y|Y|2.50|12.000|2.000|Y|Y'),
      cells('tee|11||||||Iso|||||0.60|||||Y|3.50|4.000|||'),
      cells('||||||||||||||10|1.000|||||||'),
      cells('juusto|12|Juusto|Ruoka||Y|||||||0.00||||N|N|variable|||N|N'),
    ),
  );
  expect([source, items]).toMatchObject([
    'Loyverse',
    [
      {
        name: 'Tee',
        category: 'Juomat',
        tracksStock: true,
        lowStock: '2',
        taxes: [{ name: 'ALV', ratePercent: '14' }],
        optionGroups: [{ name: 'Kastike' }],
        variants: [
          {
            name: 'Pieni',
            priceMinor: 250,
            costMinor: 40,
            sku: '10',
            barcodes: ['4006381333931'],
            stock: '12',
          },
          { name: 'Iso', priceMinor: 350, stock: '4' },
        ],
      },
      { name: 'Juusto', unit: 'kg', isOpenPrice: true, active: false },
    ],
  ]);
});

test('WooCommerce', async () => {
  const header = cells(
    'Tunnus|Laji|Koodi|Nimike|Julki|Esillä|Näkyvyys|Lyhyt|Pitkä|Alkaa|Loppuu|Verotila|Veroluokka|Onko|Saldo|Jälki|Yksin|Paino (kg)|Pituus (cm)|Leveys (cm)|Korkeus (cm)|Arviot|Viesti|Ale|Normaali|Osastot|Avainsanat|Toimitus|Kuvat|Raja|Päivät|Ylätuote|Om 1 nimi|Om 1 arvot|Om 1 näkyy|Om 1 yleinen',
  );
  const row = (values) =>
    header.map(
      (name) => ({ Julki: 1, Näkyvyys: 'visible', Verotila: 'taxable', ...values })[name] ?? '',
    );
  const { source, items, warnings } = await read(
    csv(
      header,
      row({
        Tunnus: 8,
        Laji: 'variation',
        Nimike: 'Paita - S',
        Normaali: '20,00',
        Ale: '15,00',
        Ylätuote: 'id:7',
        'Om 1 arvot': 'S',
        Saldo: 3,
      }),
      row({
        Tunnus: 11,
        Laji: 'variation',
        Nimike: 'Paita - M',
        Normaali: 21,
        Ylätuote: 'id:7',
        'Om 1 arvot': 'M',
        Saldo: 'parent',
      }),
      row({
        Tunnus: 7,
        Laji: 'variable',
        Nimike: 'Paita',
        Osastot: 'Vaatteet > Paidat, Uutta',
        'Om 1 arvot': 'S, M',
      }),
      row({
        Tunnus: 9,
        Laji: 'simple',
        Nimike: 'Luonnos',
        Julki: -1,
        Normaali: 5,
        Verotila: 'none',
      }),
      row({ Tunnus: 10, Laji: 'external', Nimike: 'Linkki', Normaali: 9 }),
    ),
  );
  expect([source, items, warnings]).toMatchObject([
    'WooCommerce',
    [
      {
        name: 'Paita',
        category: 'Paidat',
        variants: [
          { name: 'S', priceMinor: 2000, offerPriceMinor: 1500, stock: '3' },
          { name: 'M', stock: undefined },
        ],
      },
      { name: 'Luonnos', active: false, isTaxable: false },
    ],
    [
      'These columns are left out: Näkyvyys.',
      expect.stringContaining('“Linkki” is a group of products or a link'),
    ],
  ]);
});

test('Square', async () => {
  const token = (letter) => letter.repeat(23).concat('2');
  const { source, items } = await read(
    csv(
      cells(
        'Merkki|Nimike|Muunnos|SKU|Selite|Ryhmä|Maksu|Verkossa|Arkistoitu|Lisäsarja - Maito|Vero - ALV (14%)',
      ),
      [token('A'), ...cells('Kahvi|Pieni|1||Juomat|2.50||N|Y|Y')],
      [token('B'), ...cells('Kahvi|Iso|2||Juomat|3.50||N|Y|Y')],
      [token('C'), ...cells('Kukat|Regular|3|||variable||Y|N|N')],
    ),
  );
  expect([source, items]).toMatchObject([
    'Square',
    [
      {
        name: 'Kahvi',
        category: 'Juomat',
        optionGroups: [{ name: 'Maito' }],
        variants: [{ name: 'Pieni', priceMinor: 250 }, { name: 'Iso' }],
      },
      { name: 'Kukat', active: false, isOpenPrice: true, variants: [{ name: '' }] },
    ],
  ]);
});

test('Shopify’s newer layout', async () => {
  const { source, items } = await read(
    csv(
      cells(
        'Title|URL handle|Type|Status|SKU|Barcode|Option1 name|Option1 value|Price|Compare-at price|Cost per item|Charge tax|Inventory tracker|Inventory quantity',
      ),
      cells("Cap|cap|Hats|draft|C1|'0012345678905|Colour|Red|10.00|12.00|4.00|TRUE|shopify|7"),
      cells('|cap|||C2|||Blue|11.00|||TRUE|shopify|0'),
      cells('|cap||||||||||||'),
    ),
  );
  expect([source, items]).toMatchObject([
    'Shopify',
    [
      {
        name: 'Cap',
        active: false,
        tracksStock: true,
        variants: [
          { priceMinor: 1000, costMinor: 400, barcodes: ['0012345678905'] },
          { name: 'Blue' },
        ],
      },
    ],
  ]);
});

test('Clover, with its other sheets', async () => {
  const sheet = (name, ...rows) => ({ sheet: name, data: rows.map(cells) });
  const bytes = await writeXlsxFile([
    sheet('Read me', 'Term|Description', 'Price|What it costs'),
    sheet(
      'Items',
      'Clover ID|Name|Price|Price Type|Hidden?|Default tax rates?|Modifier Groups',
      'K42TYV7N1AVE0|Mocha|4.5|Fixed|No|Yes|Milk',
      '||||||Syrup',
      'K42TYV7N1AVE1|Tip jar||Variable|Yes|No|',
    ),
    sheet(
      'Modifier Groups',
      'Modifier Group Name|Modifier|Price|Required Quantity|Max Quantity',
      'Milk|Whole|0|1|1',
      '|Oat|0.7||',
      'Syrup|Vanilla|0.5||',
    ),
    sheet('Tax Rates', 'Tax Rate ID|Name|Tax Rate|Default?', 'T|State|0.0825|Yes'),
  ]).toBuffer();
  expect((await read(bytes)).items).toMatchObject([
    {
      name: 'Mocha',
      taxes: [{ name: 'State', ratePercent: '8.25' }],
      optionGroups: [
        {
          name: 'Milk',
          minChoices: 1,
          maxChoices: 1,
          choices: [{ name: 'Whole' }, { name: 'Oat', priceMinor: 70 }],
        },
        { name: 'Syrup', minChoices: 0 },
      ],
    },
    { name: 'Tip jar', isOpenPrice: true, active: false, taxes: [] },
  ]);
});

test('Odoo, by its fields’ own names', async () => {
  const { source, items } = await read(
    csv(
      cells('id|name|type|list_price|standard_price|default_code|categ_id|taxes_id|active'),
      cells('__export__.product_template_7|Desk|consu|120.5|80|D1|All / Office|VAT 21%|True'),
    ),
  );
  expect([source, items]).toMatchObject([
    'Odoo',
    [
      {
        name: 'Desk',
        category: 'Office',
        taxes: [{ ratePercent: '21' }],
        variants: [{ priceMinor: 12_050, costMinor: 8000, sku: 'D1' }],
      },
    ],
  ]);
});

test('a customer list', async () => {
  const { subject, customers, warnings } = await read(
    csv(
      cells('First Name|Last Name|Company|Email|Phone|Note|Tags'),
      cells("Corner|Bookshop||books@example.com|'+45 20 12 34 56|Pays monthly|trade, local"),
      cells('||Upstairs Studio|no address|20123456|4111 1111 1111 1111|'),
    ),
    { country: 'DK' },
  );
  expect([subject, customers]).toMatchObject([
    'customers',
    [
      {
        name: 'Corner Bookshop',
        phone: '+4520123456',
        note: 'Pays monthly',
        tags: ['trade', 'local'],
      },
      { name: 'Upstairs Studio', type: 'company', phone: undefined, note: 'no address' },
    ],
  ]);
  expect(warnings.join('\n')).toMatch(
    /not a whole phone number or email[^]*card number[^]*is also in row 2/,
  );
});
