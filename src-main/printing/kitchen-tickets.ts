import { isInKitchen } from '../../src-shared/kitchen/preparation.ts';
import { isForStation } from '../../src-shared/kitchen/station.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { documentOf } from '../../src-shared/printing/document.ts';
import { kitchenNewsOf, kitchenTicketBlocks } from '../../src-shared/printing/kitchen-ticket.ts';
import { WHOLE_KITCHEN } from '../../src-shared/printing/printer.ts';
import { readEntities } from '../../src-store/ledger/entity-rows.ts';
import { listRecords, requireSettings } from '../../src-store/ledger/records.ts';
import { SERVER_TILL_ID } from '../../src-store/sync/accept-operations.ts';
import type { Write } from '../core/till-database.ts';
import { branchIdOf } from '../settings/branch.ts';
import { queueJob } from './print-jobs.ts';
import { listPrinters } from './printers.ts';

/**
 * Queues a ticket on each printer whose station a change to an order concerns. A till prints what is
 * done on it. An order from the server reaches every till, so its tickets are claimed first.
 */
export async function queueKitchenTickets(
  write: Write,
  before: Order | null,
  after: Order,
): Promise<void> {
  const printers = (await listPrinters(write)).filter(({ ticketsFor }) => ticketsFor.length > 0);
  if (printers.length === 0) return;
  const news = kitchenNewsOf(before, after);
  const settings = await requireSettings(write);
  const stations = await listRecords(write, 'stations');
  const needsClaim = before === null && after.placed.tillId === SERVER_TILL_ID;

  for (const printer of printers) {
    for (const stationId of printer.ticketsFor) {
      const station =
        stationId === WHOLE_KITCHEN ? null : stations.find(({ id }) => id === stationId);
      if (station === undefined) continue;

      for (const { kind, lines: allLines } of news) {
        const lines = allLines.filter((line) => isForStation(line, station));
        if (lines.length === 0) continue;
        const heading = { stationName: station?.name ?? '', at: write.now };
        const document = documentOf(kitchenTicketBlocks(after, { kind, lines }, heading, settings));
        await queueJob(
          write,
          printer.id,
          { document, opensDrawer: false },
          needsClaim ? `${after.id}/${stationId}` : null,
        );
      }
    }
  }
}

/** Call it before pulled orders are stored, while it can still be told which of them are new here. */
export async function queueServerOrders(write: Write, pulled: readonly Order[]): Promise<void> {
  const open = pulled.filter(
    (order) => order.placed.tillId === SERVER_TILL_ID && isInKitchen(order),
  );
  if (open.length === 0) return;
  const branchId = await branchIdOf(write);
  const known = await readEntities(
    write,
    'orders',
    open.map(({ id }) => id),
  );
  for (const order of open) {
    const isNew = !known.some(({ id }) => id === order.id);
    if (isNew && order.branchId === branchId) await queueKitchenTickets(write, null, order);
  }
}
