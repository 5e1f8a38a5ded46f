import { t } from '../../src-shared/messages/translate.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import { billFor, NO_CONTENTS } from '../../src-shared/orders/bill.ts';
import { paidFigures } from '../../src-shared/orders/correction.ts';
import { receiptNumber } from '../../src-shared/orders/numbers.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { runSql } from '../database/statements.ts';
import type { Check } from './findings.ts';

type Fault = 'bill' | 'payments' | 'refunds' | 'bookings';

/** Prices an order again, and returns the figures in it that do not add up. */
export function faultsInSums(order: Order): Fault[] {
  const bill = billFor(order, NO_CONTENTS, order);
  const figures = ['subtotalMinor', 'discountMinor', 'feeMinor', 'taxMinor', 'totalMinor'] as const;
  const { paidMinor, tipMinor } = paidFigures(order);
  const payouts = order.refunds.flatMap((refund) => refund.payouts);
  const holds: Record<Fault, boolean> = {
    bill: figures.every((figure) => bill[figure] === order[figure]),
    payments: order.paidMinor === paidMinor && order.tipMinor === tipMinor,
    refunds: order.refundedMinor === sumMinor(payouts, (payout) => payout.amountMinor),
    bookings:
      sumMinor(order.bookings, (booking) => booking.totalMinor) === order.paidMinor - tipMinor,
  };
  return (Object.keys(holds) as Fault[]).filter((fault) => !holds[fault]);
}

/**
 * A gap or a repeat in the receipt numbers is only a remark, not a fault in the file. A missing
 * sale may be parked or not yet synced, and a restore can repeat a number.
 */
export async function checkNumbering({ scope, findings }: Check): Promise<void> {
  const breaks = await runSql<{ prefix: string; counter: number; previous: number }>(
    scope.db,
    `with "numbers" as (
       select substr("number", 1, instr("number", '-') - 1) as "prefix",
         cast(substr("number", instr("number", '-') + 1) as integer) as "counter"
       from "orders" where "storeId" = ?)
     select * from (
       select *, lag("counter", 1, 0) over (partition by "prefix" order by "counter") as "previous"
       from "numbers")
     where "counter" != "previous" + 1`,
    [scope.storeId],
  );
  for (const { prefix, counter, previous } of breaks) {
    const [first, last] = [receiptNumber(prefix, previous + 1), receiptNumber(prefix, counter - 1)];
    findings.remarks.add(
      counter === previous
        ? t('check.repeated', { number: receiptNumber(prefix, counter) })
        : t('check.gap', { first, last }),
    );
  }
}
