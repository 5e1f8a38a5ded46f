import { expect, test } from 'vitest';
import { writeState } from '../../src-main/core/till-state.ts';
import { compose } from '../../src-main/printing/rendering/compose.ts';
import { encode } from '../../src-main/printing/rendering/encode.ts';
import { profileOf } from '../../src-main/printing/rendering/profiles.ts';
import { testPageBlocks } from '../../src-main/printing/test-page.ts';
import { documentOf } from '../../src-shared/printing/document.ts';
import { addItem, ordersOf, sell } from '../support/cafe.ts';
import { decodeEscPos } from '../support/esc-pos.ts';
import { paperOf, readCodes } from '../support/paper.ts';
import { addPrinter } from '../support/printer.ts';
import { openCafe } from '../support/shop.ts';
import { cafePrintingTo, noisyLogo, printerOn, printerStatus, silentPrinter } from './helpers.ts';

async function receiptOn(fields, settings = { receiptFooter: 'Καφές\nPoğaça' }) {
  const printer = await printerOn();
  const { run, menu } = await cafePrintingTo(printer.port, fields, settings);
  await sell(run, menu.water);
  return { job: await printer.job(1), order: (await ordersOf(run))[0], run };
}

test('a model brings its columns and cutter, and what the shop gives overrides them', async () => {
  const { run } = await openCafe();
  await addPrinter(run, 1, { model: 'pos-5890' });
  await addPrinter(run, 1, { model: 'star-tsp650ii', columns: 32, language: 'esc-pos' });
  expect((await run('printing.status')).map(({ printer }) => printer)).toMatchObject([
    { columns: 32, hasCutter: false, language: 'esc-pos' },
    { columns: 32, hasCutter: true, feedLines: 3, language: 'star-line' },
  ]);
  await expect(addPrinter(run, 1, { model: 'tm-9000' })).rejects.toThrow('no printer model');
});

test('a printer that was saved before models existed is generic, and keeps its settings', async () => {
  const { run, till } = await openCafe();
  await till.register.database.write((write) => writeState(write, 'printers', []));
  const saved = {
    id: 'counter',
    name: 'Counter',
    connection: { transport: 'device', devicePath: 'COM3' },
    language: 'star-line',
    columns: 48,
    feedLines: 6,
    receipts: 'onRequest',
    hasDrawer: true,
    ticketsFor: [],
    fallbackId: null,
  };
  await till.register.database.db
    .updateTable('tillState')
    .set({ value: JSON.stringify([saved]) })
    .where('key', '=', 'printers')
    .execute();
  const [{ printer }] = await run('printing.status');
  expect(printer).toEqual({ ...saved, model: 'generic', hasCutter: true, picturesOnly: false });
});

test('a new Epson prints Greek and Turkish in its own font', async () => {
  const { job } = await receiptOn({ model: 'epson-tm-t20iii' });
  expect(job.images).toHaveLength(0);
  expect(job.text).toMatch(/Καφές.*Poğaça/s);
});

test('an Xprinter gets Greek on its own page 24, and Turkish as a picture', async () => {
  const printer = await silentPrinter();
  const fields = { model: 'xprinter-xp-t80q' };
  const texts = { receiptHeader: 'Καφές', receiptFooter: 'Poğaça' };
  const { run, menu } = await cafePrintingTo(printer.port, fields, texts);
  await sell(run, menu.water);
  const job = decodeEscPos(await printer.job(1), { 0: 'cp437', 24: 'cp737' });
  expect(job.codePages).toEqual([0, 24]);
  expect(job.text).toContain('Καφές');
  expect(job.text).not.toContain('Po');
  expect(job.images.length).toBeGreaterThan(0);
});

test('a printer with no cutter is fed, and is sent no cut', async () => {
  const { job } = await receiptOn({ model: 'epson-tm-p20ii' }, {});
  expect(job.cuts).toBe(0);
  expect(job.lines.slice(-4)).toEqual(['', '', '', '']);
});

test.each([
  ['generic', 42],
  ['epson-tm-t88iii', 42],
  ['pos-5890', 32],
])('%s, set to pictures only, gets no text, and its codes can be read', async (model, columns) => {
  const saudi = { country: 'SA', currency: 'SAR', taxNumber: '310122393500003' };
  const { job, order } = await receiptOn({ model, picturesOnly: true }, saudi);
  expect([job.text.trim(), job.barcodes]).toEqual(['', []]);
  expect(await readCodes(paperOf(job, columns, `pictures-${model}`))).toEqual({
    Code128: order.number,
    QRCode: expect.stringMatching(/^AQ/),
  });
});

test.each([
  ['generic', false],
  ['epson-tm-t88iii', false],
  ['epson-tm-t88v', true],
])('%s is sent a QR code as a command: %s', async (model, isCommand) => {
  const saudi = { country: 'SA', currency: 'SAR', taxNumber: '310122393500003' };
  const { job } = await receiptOn({ model }, saudi);
  expect(job.strips.some(({ type }) => type === 'qr')).toBe(isCommand);
  expect(await readCodes(paperOf(job, 42, `qr-${model}`))).toHaveProperty('QRCode');
});

test('a TSP100 gets rows of dots in Star’s graphic mode, with the drawer and a cut', async () => {
  const printer = await silentPrinter();
  const { run, menu } = await cafePrintingTo(printer.port, { model: 'star-tsp100iii' });
  await sell(run, menu.water);
  const bytes = await printer.job(1);

  const start = ['R', 'A', 'P0\0', 'E13\0', 'D1\0'].map((name) => `\u001B*r${name}`).join('');
  expect(bytes.toString('latin1', 0, start.length)).toBe(start);
  expect(bytes.subarray(-4).toString('latin1')).toBe('\u001B*rB');
  const rows = [];
  for (let at = start.length; at < bytes.length - 4; at += 75) {
    expect(bytes.toString('hex', at, at + 3)).toBe('624800');
    rows.push(bytes.subarray(at + 3, at + 75));
  }
  const strips = [{ type: 'image', width: 576, height: rows.length, bits: Buffer.concat(rows) }];
  const [order] = await ordersOf(run);
  expect(await readCodes(paperOf({ strips }, 48, 'tsp100'))).toEqual({ Code128: order.number });

  await run('shifts.cash', { entryId: crypto.randomUUID(), kind: 'noSale', reason: 'Change' });
  expect([...(await printer.job(2))]).toEqual([0x07]);
});

test('no picture spells a real-time command, which could open the drawer', async () => {
  const { job } = await receiptOn({}, { logo: noisyLogo() });
  const [{ bits }] = job.images;
  const spelled = [0x04, 0x05, 0x14].filter((next) => bits.includes(Buffer.of(0x10, next)));
  expect(spelled).toEqual([]);
  expect(bits.includes(Buffer.of(0x30, 0x04))).toBe(true);
});

test('every listed model can be sent a test page', async () => {
  const { run, till } = await openCafe();
  const models = await run('printing.models');
  expect(models.length).toBeGreaterThan(30);
  for (const { id: model, settings } of models) {
    const printer = { name: 'Counter', model, ...settings };
    const document = documentOf(await testPageBlocks(till.register.database, printer));
    const paper = { columns: printer.columns, logo: '', profile: profileOf(printer) };
    const bytes = encode(await compose(document, paper), true, printer);
    expect([model, bytes.length > 500]).toEqual([model, true]);
  }
});

test('the test page shows each code page beside its picture, and the store’s own scripts', async () => {
  const printer = await printerOn();
  const { run, printerId } = await cafePrintingTo(printer.port, { model: 'epson-tm-t20iii' });
  for (const name of ['Şiş köfte', 'Борщ', 'Μουσακάς', 'شاورما', '寿司'])
    await addItem(run, name, 500);
  await run('printing.testPage', { printerId });
  const job = await printer.job(1);

  expect(job.codePages).toEqual([0, 13, 14, 16, 17, 18, 19, 46, 51]);
  for (const text of ['Şiş köfte', 'Борщ', 'Μουσακάς', '857: ğ Ğ ı İ ş Ş', '1257: ā ē ģ'])
    expect(job.text).toContain(text);
  expect(job.text).not.toContain('?');
  expect(await readCodes(paperOf(job, 48, 'test-page'))).toEqual({
    Code128: 'TEST-0001',
    QRCode: 'Evertill',
  });
  await printerStatus(run).toMatchObject({ waitingCount: 0 });
});
