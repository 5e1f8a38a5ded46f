import { isInKitchen } from '../../src-shared/orders/preparation.ts';
import { isForStation, type Station } from '../../src-shared/kitchen/station.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { documentOf } from '../../src-shared/printing/document.ts';
import { kitchenNewsOf, kitchenTicketBlocks } from '../../src-shared/printing/kitchen-ticket.ts';
import { type Printer, WHOLE_KITCHEN } from '../../src-shared/printing/printer.ts';
import { SERVER_TILL_ID } from '../../src-store/ledger/action.ts';
import { readEntities } from '../../src-store/ledger/entity-rows.ts';
import { listRecords, requireSettings } from '../../src-store/ledger/records.ts';
import type { Write } from '../core/till-database.ts';
import { branchIdOf } from '../settings/branch.ts';
import { dropUnclaimed, queueJob } from './print-jobs.ts';
import { listPrinters } from './printers.ts';

/** A printer whose station has been deleted prints for the whole kitchen, so that nothing is missed. */
function stationsOf({ ticketsFor }: Printer, stations: readonly Station[]): Set<Station | null> {
  return new Set(
    ticketsFor.map((stationId) => stations.find(({ id }) => id === stationId) ?? null),
  );
}

/**
 * Queues a ticket on each printer whose station a change to an order concerns. A till prints what is
 * done on it. What the server does reaches every till, so those tickets are claimed first.
 */
export async function queueKitchenTickets(
  write: Write,
  before: Order | null,
  after: Order,
  needsClaim = false,
): Promise<void> {
  const printers = (await listPrinters(write)).filter(({ ticketsFor }) => ticketsFor.length > 0);
  if (printers.length === 0) return;
  if (after.status === 'CANCELLED') await dropUnclaimed(write, `${after.id}/new/`);
  const news = kitchenNewsOf(before, after);
  const settings = await requireSettings(write);
  const stations = await listRecords(write, 'stations');

  for (const printer of printers) {
    for (const station of stationsOf(printer, stations)) {
      for (const { kind, from, lines: allLines } of news) {
        const lines = allLines.filter((line) => isForStation(line, station));
        if (lines.length === 0) continue;
        const heading = { stationName: station?.name ?? '', at: write.now };
        const document = documentOf(
          kitchenTicketBlocks(after, { kind, from, lines }, heading, settings),
        );
        const claimKey = needsClaim ? `${after.id}/${kind}/${station?.id ?? WHOLE_KITCHEN}` : null;
        await queueJob(write, printer.id, { document, opensDrawer: false }, claimKey);
      }
    }
  }
}

function isNewFromServer(order: Order): boolean {
  return order.placed.tillId === SERVER_TILL_ID && isInKitchen(order);
}

function isCancelledByServer({ timeline }: Order): boolean {
  return timeline.some(
    ({ status, from, late, tillId }) =>
      status === 'CANCELLED' && from !== status && !late && tillId === SERVER_TILL_ID,
  );
}

/** Call it before pulled orders are stored, while it can still be told what is new about them here. */
export async function queueServerOrders(write: Write, pulled: readonly Order[]): Promise<void> {
  const candidates = pulled.filter((order) => isNewFromServer(order) || isCancelledByServer(order));
  if (candidates.length === 0) return;
  const branchId = await branchIdOf(write);
  const known = await readEntities(
    write,
    'orders',
    candidates.map(({ id }) => id),
  );
  for (const order of candidates.filter((each) => each.branchId === branchId)) {
    const before = known.find(({ id }) => id === order.id) ?? null;
    if (before ? isCancelledByServer(order) : isNewFromServer(order))
      await queueKitchenTickets(write, before, order, true);
  }
}
