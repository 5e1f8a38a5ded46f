// What every kind of package must be able to do. Between them, these load its native modules, its
// fonts and its worker thread.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { addItem, ordersOf, sell, setUpStore, stockCafe } from '../support/cafe.ts';
import { addPrinter, startPrinter } from '../support/printer.ts';

export async function expectSaleAndReceipt(run) {
  const printer = await startPrinter();
  onTestFinished(printer.stop);
  await setUpStore(run);
  await stockCafe(run);
  await addPrinter(run, printer.port);
  // No code page has these, so they are drawn. A missing font would draw both as the same boxes.
  await run('cart.add', { itemId: await addItem(run, '咖啡', 300) });
  await sell(run, await addItem(run, '绿茶', 300));

  expect(await ordersOf(run)).toHaveLength(1);
  await expect.poll(() => printer.jobs[0]?.text).toContain('6.00');
  const pictures = printer.jobs[0].images.map(({ bits }) => bits.toString('hex'));
  expect(new Set(pictures).size).toBe(2);
}

export async function expectBackup(run) {
  await run('backups.take');
  expect((await run('backups.status')).backups).not.toEqual([]);
}

/** npm drops an optional package in silence when its install script fails. */
export async function expectOptionalLibraries(computer, packageDir) {
  const script = `
    console.log(typeof require('koffi').load);
    console.log(typeof require('@serialport/bindings-cpp').autoDetect().open);`;
  expect(await computer.run('node', ['-e', script], packageDir)).toBe('function\nfunction');
}

export function expectNotices(packageDir) {
  const bundled = {
    main: ['kysely', 'zod', 'i18next'],
    renderer: ['react', 'i18next', '@fontsource-variable/inter'],
  };
  for (const [bundle, names] of Object.entries(bundled)) {
    const notices = readFileSync(join(packageDir, 'out', bundle, 'THIRD-PARTY-NOTICES.md'), 'utf8');
    for (const name of names) expect(notices).toContain(`## ${name} - `);
    const entries = notices.split(/^## (?=\S+ - )/m).slice(1);
    expect(entries.filter((entry) => !/copyright/i.test(entry))).toEqual([]);
  }
}
