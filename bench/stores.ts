// The data folders that the measures start from. Each is made once in a run, and builds on the one before.
import {
  closeSync,
  cpSync,
  existsSync,
  fsyncSync,
  mkdtempSync,
  openSync,
  renameSync,
} from 'node:fs';
import { join } from 'node:path';
import { commit } from '../src-main/actions/commit.ts';
import { tillActionOf } from '../src-main/actions/till-action.ts';
import { demoDir, storeFile } from '../src-main/core/data-folder.ts';
import type { Environment } from '../src-main/core/environment.ts';
import { outboxRows, readOperation } from '../src-main/core/outbox.ts';
import type { Write } from '../src-main/core/till-database.ts';
import { requireState, writeState } from '../src-main/core/till-state.ts';
import type { OperationOf } from '../src-shared/operations/operation.ts';
import { receiptNumber } from '../src-shared/orders/numbers.ts';
import { newId } from '../src-store/ledger/new-id.ts';
import { openShift } from '../src-store/shifts/actions.ts';
import { lastClosingCounter } from '../src-store/shifts/shifts.ts';
import { evertill, stdoutOf } from '../test/support/processes.ts';
import { largeWorkbook } from './large-catalog.ts';
import { timeMs } from './measure.ts';
import { loadYear } from './pizza-year.ts';
import { type OpenTill, openTill, type Run, signIn } from './rig.ts';
import { ringUp } from './ring-up.ts';

export const WATER = { name: '000 Water', barcode: '96385074' };
const YEAR_MS = 365 * 86_400_000;

export function copyOf(root: string, dataDir: string): string {
  const copy = mkdtempSync(join(root, 'copy-'));
  cpSync(dataDir, copy, { recursive: true });
  // Or the first sale to be timed would wait for the whole copy to reach the disk.
  const descriptor = openSync(storeFile(copy), 'r+');
  fsyncSync(descriptor);
  closeSync(descriptor);
  return copy;
}

async function madeOnce(root: string, name: string, make: () => Promise<string>): Promise<string> {
  const dataDir = join(root, name);
  if (!existsSync(dataDir)) renameSync(await make(), dataDir);
  return dataDir;
}

export async function openStore(
  dataDir: string,
  environment: Partial<Environment> = {},
): Promise<OpenTill> {
  const opened = await openTill({ dataDir, environment, syncsInBackground: false });
  await signIn(opened.run);
  return opened;
}

export async function addWater(run: Run): Promise<void> {
  const variants = [{ id: 'only', priceMinor: 200, barcodes: [WATER.barcode] }];
  await run('records.create', {
    kind: 'items',
    fields: { name: WATER.name, variants, needsPreparation: false },
  });
}

/** The demo café as a real store, so that it can sync, with one more item to tap and scan. */
export function cafe(root: string): Promise<string> {
  return madeOnce(root, 'cafe', async () => {
    const dataDir = mkdtempSync(join(root, 'demo-'));
    const { till, run } = await openTill({ dataDir, demo: true });
    await addWater(run);
    await till.close();
    return demoDir(dataDir);
  });
}

async function importLargeCatalog(root: string, dataDir: string): Promise<string> {
  stdoutOf(evertill('import', await largeWorkbook(root), '--data', dataDir));
  return dataDir;
}

export function cafeWithLargeCatalog(root: string): Promise<string> {
  return madeOnce(root, 'catalog', async () =>
    importLargeCatalog(root, copyOf(root, await cafe(root))),
  );
}

export function cafeWithPizzaYear(root: string): Promise<string> {
  return madeOnce(root, 'year', async () => {
    const dataDir = copyOf(root, await cafe(root));
    const clock = { atMs: null as number | null };
    const { till, run } = await openStore(dataDir, { nowMs: () => clock.atMs ?? Date.now() });
    await ringUp(run, loadYear(), clock);
    await till.close();
    return dataDir;
  });
}

export async function salesIn({ till }: OpenTill): Promise<Array<OperationOf<'order.place'>>> {
  const rows = await outboxRows(till.register.database, ['pending']);
  return rows.map(readOperation).filter((operation) => operation?.type === 'order.place');
}

/** One day's sales again at a later time, in a shift of their own. */
async function repeatDay(
  write: Write,
  sales: ReadonlyArray<OperationOf<'order.place'>>,
  laterMs: number,
): Promise<void> {
  const { prefix } = await requireState(write, 'identity');
  const later = (at: string): Write => ({
    ...write,
    now: new Date(Date.parse(at) + laterMs).toISOString(),
  });
  const [first] = sales as [OperationOf<'order.place'>];
  const actor = { id: first.staffId ?? '', name: first.staffName, role: 'owner' } as const;
  const shiftId = await openShift(tillActionOf(later(first.at), actor), { floatMinor: 0 });
  const renewed = <Part>(part: Part): Part => ({ ...part, id: newId(), shiftId });
  for (const { at, payload } of sales) {
    const counters = await requireState(write, 'counters');
    await writeState(write, 'counters', { ...counters, receipt: counters.receipt + 1 });
    const header = { ...payload.header, number: receiptNumber(prefix, counters.receipt + 1) };
    const { payments, bookings } = payload.addition;
    const addition = {
      ...payload.addition,
      payments: payments.map(renewed),
      bookings: bookings.map(renewed),
    };
    await commit(later(at), actor, {
      type: 'order.place',
      entityId: newId(),
      payload: { ...payload, header, addition },
    });
  }
  const counter = (await lastClosingCounter(write, first.tillId)) + 1;
  const payload = { counter, count: { pieces: [], otherMinor: 0 }, note: '' };
  await commit(later(sales.at(-1)?.at ?? ''), actor, {
    type: 'shift.close',
    entityId: shiftId,
    payload,
  });
}

/** Ten pizza years and 45,820 items, none of it synced. */
export function cafeAfterTenYears(root: string): Promise<string> {
  return madeOnce(root, 'decade', async () => {
    const dataDir = copyOf(root, await cafeWithPizzaYear(root));
    const opened = await openStore(dataDir);
    const shift = await opened.run('shifts.current', {});
    const count = { pieces: [], otherMinor: 0 };
    await opened.run('shifts.close', { shiftId: shift?.id ?? '', count, note: '' });
    const days = [...Map.groupBy(await salesIn(opened), ({ at }) => at.slice(0, 10)).values()];
    for (let year = 1; year < 10; year += 1)
      for (const sales of days)
        await opened.till.register.database.write((write) =>
          repeatDay(write, sales, year * YEAR_MS),
        );
    await opened.till.close();
    return importLargeCatalog(root, dataDir);
  });
}

/** Rings up a water, and returns how long the payment took. */
export async function sellWater(run: Run): Promise<number> {
  const { cart, balanceMinor } = await run('cart.add', { itemId: await waterId(run) });
  return timeMs(() => run('cart.pay', { cartId: cart.id, balanceMinor }));
}

async function waterId(run: Run): Promise<string> {
  const scan = await run('catalog.scan', { codes: [WATER.barcode] });
  return (scan.found === 'items' && scan.matches[0]?.item.id) || '';
}
