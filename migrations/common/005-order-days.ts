import { sql } from 'kysely';
import type { Migration } from '../migration.ts';

interface Dated {
  at: string;
}

interface StoredOrder {
  placed: Dated;
  payments: Dated[];
  voids: Dated[];
  timeline: Array<Dated & { status: string }>;
  refunds: Array<{ payouts: Dated[] }>;
}

const PAGE_SIZE = 500;

/** Lets an order be found by the other days on which something happened to it. */
export const orderDays: Migration = {
  name: 'common/005-order-days',
  async up(db) {
    let last = { storeId: '', id: '' };
    for (;;) {
      const { rows } = await sql<{ storeId: string; id: string; data: string }>`
        select "storeId", "id", "data" from "orders"
        where ("storeId", "id") > (${last.storeId}, ${last.id})
        order by "storeId", "id" limit ${PAGE_SIZE}`.execute(db);
      for (const { storeId, id, data } of rows) {
        for (const day of otherDaysOf(JSON.parse(data) as StoredOrder))
          await sql`insert into "lookups" values (${storeId}, ${`day ${day}`}, ${id}) on conflict do nothing`.execute(
            db,
          );
        last = { storeId, id };
      }
      if (rows.length < PAGE_SIZE) return;
    }
  },
};

function otherDaysOf({ placed, payments, voids, timeline, refunds }: StoredOrder): Set<string> {
  const cancellations = timeline.filter(({ status }) => status === 'CANCELLED');
  const events = [
    ...payments,
    ...voids,
    ...cancellations,
    ...refunds.flatMap(({ payouts }) => payouts),
  ];
  const days = new Set(events.map(({ at }) => at.slice(0, 10)));
  days.delete(placed.at.slice(0, 10));
  return days;
}
