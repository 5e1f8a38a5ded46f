import { createCanvas } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { drawText } from '../../src-main/printing/rendering/raster.ts';
import { saudiQrValue } from '../../src-shared/printing/saudi-qr.ts';
import { addItem, create, ordersOf, payCash, sell } from '../support/cafe.ts';
import { dotsOf, paperOf, readCodes } from '../support/paper.ts';
import { cafePrintingTo, printerOn } from './helpers.ts';

/** The stretches of a picture's width that have ink, from left to right, with their heights. */
function inkOf(image) {
  const { width, height, isDark } = dotsOf(image);
  const runs = [];
  for (let x = 0; x < width; x += 1) {
    const dots = Array.from({ length: height }, (_, y) => y).filter((y) => isDark(x, y));
    if (dots.length === 0) continue;
    if (runs.at(-1)?.end !== x - 1) runs.push({ start: x, top: height });
    Object.assign(runs.at(-1), { end: x, top: Math.min(runs.at(-1).top, dots[0]) });
  }
  return runs;
}

async function footersPrinted(...footers) {
  const printer = await printerOn();
  const { run, menu } = await cafePrintingTo(printer.port);
  const { settings } = await run('app.status');
  const changes = [{ path: ['receiptFooter'], value: footers.join('\n') }];
  await run('records.update', { kind: 'settings', id: settings.id, changes });
  await sell(run, menu.water);
  return printer.job(1);
}

test('scripts with no code page print as pictures, each letter with its own glyph', async () => {
  const job = await footersPrinted('قهوة', 'กาแฟ', '咖啡', 'קפה', 'شاي', 'ชานม', '绿茶', 'חלב');
  expect(job.text).not.toContain('?');
  // A missing font would draw the same boxes for any two words of one length.
  expect(new Set(job.images.map(({ bits }) => bits.toString('hex'))).size).toBe(8);
  expect(job.images.every((image) => inkOf(image).length > 0)).toBe(true);
  paperOf(job, 42, 'scripts');
});

test('Arabic letters join, and Arabic and Hebrew run from the right', async () => {
  const { images } = await footersPrinted('سسسس', 'س س س س', 'ا د', 'ל ה');
  const [joined, apart, arabic, hebrew] = images.map(inkOf);
  expect([joined.length, apart.length]).toEqual([1, 4]);
  // Alef and lamed are the tall ones, and come first.
  for (const [left, right] of [arabic, hebrew]) expect(right.top).toBeLessThan(left.top);
});

test('letters from several code pages come back as they were typed', async () => {
  const job = await footersPrinted('ø € ß ł Ж Ω');
  expect(job.images).toHaveLength(0);
  expect(job.text).toContain('ø € ß ł Ж Ω');
});

test('a generic printer gets Greek and Turkish as pictures, since makers number those pages differently', async () => {
  const job = await footersPrinted('Καφές', 'Ψωμάς', 'Poğaça');
  expect(new Set(job.images.map(({ bits }) => bits.toString('hex'))).size).toBe(3);
  expect(job.codePages).toEqual([0]);
  paperOf(job, 42, 'greek-and-turkish');
});

const SAMPLE = {
  sellerName: 'Bobs Records',
  taxNumber: '310122393500003',
  time: '2022-04-25T15:30:00Z',
  total: '1000.00',
  tax: '150.00',
};

test('the Saudi QR code has the published value, and its lengths count bytes', () => {
  expect(saudiQrValue(SAMPLE)).toBe(
    'AQxCb2JzIFJlY29yZHMCDzMxMDEyMjM5MzUwMDAwMwMUMjAyMi0wNC0yNVQxNTozMDowMFoEBzEwMDAuMDAFBjE1MC4wMA==',
  );
  const bytes = Buffer.from(saudiQrValue({ ...SAMPLE, sellerName: 'قهوة' }), 'base64');
  expect([bytes[1], bytes.toString('utf8', 2, 10), bytes[10]]).toEqual([8, 'قهوة', 2]);
});

function logo() {
  const canvas = createCanvas(96, 96);
  const context = canvas.getContext('2d');
  context.lineWidth = 14;
  context.arc(48, 48, 36, 0, 5);
  context.stroke();
  return canvas.toDataURL();
}

test.each([
  ['en', 48],
  ['en', 32],
  ['ar', 42],
  ['ar', 32],
])(
  'a Saudi receipt’s codes are read off the paper, in %s on %i columns',
  async (language, columns) => {
    const printer = await printerOn();
    const store = {
      name: 'مقهى الميناء',
      country: 'SA',
      currency: 'SAR',
      taxNumber: SAMPLE.taxNumber,
      logo: logo(),
    };
    const { run } = await cafePrintingTo(printer.port, { columns }, store);
    await run('app.setLanguage', { language });
    const taxIds = [
      await create(run, 'taxes', { name: 'VAT', ratePercent: '15', inclusive: true }),
    ];
    await run('cart.add', {
      itemId: await addItem(run, 'قهوة عربية', 1150, { taxIds }),
      quantity: 2,
    });
    await run('cart.add', { itemId: await addItem(run, 'Crème brûlée', 2300, { taxIds }) });
    await payCash(run, 5000);
    const job = await printer.job(1);
    const [order] = await ordersOf(run);
    await run('app.setLanguage', { language: 'en' });

    const time = `${order.placed.at.slice(0, 19)}Z`;
    expect(await readCodes(paperOf(job, columns, `saudi-${language}-${columns}`))).toEqual({
      Code128: order.number,
      QRCode: saudiQrValue({
        ...SAMPLE,
        sellerName: store.name,
        time,
        total: '46.00',
        tax: '6.00',
      }),
    });
  },
);

test('a bold line is darker than a plain one as a picture too', () => {
  const inkOfLine = (bold) => {
    const block = { type: 'row', label: 'Total قهوة', bold };
    const [picture] = drawText(block, { widthDots: 384, isRightToLeft: false });
    const { data } = picture.getContext('2d').getImageData(0, 0, 384, 32);
    return data.filter((value) => value === 0).length;
  };
  expect(inkOfLine(true)).toBeGreaterThan(inkOfLine(false) * 1.2);
});
