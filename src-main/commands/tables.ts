import { isPayable } from '../../src-shared/orders/order.ts';
import { businessSpan } from '../../src-shared/reports/business-days.ts';
import { findEntity, requireSettings } from '../../src-store/ledger/records.ts';
import { fireDishes, markServed, setSeats } from '../../src-store/tables/dishes.ts';
import { recordTablePayment, sendRound } from '../../src-store/tables/from-phones.ts';
import {
  handOver,
  moveParty,
  noteBilled,
  openTab,
  seatParty,
  setGuests,
  vacate,
} from '../../src-store/tables/parties.ts';
import { addBill, mergeBills, transferLines } from '../../src-store/tables/transfers.ts';
import { correctPunches, punch } from '../../src-store/time-clock/actions.ts';
import { latestCard, timeCardsIn } from '../../src-store/time-clock/cards.ts';
import { queueAfterPayment, queuePrintout } from '../printing/printouts.ts';
import { answering, type Handlers, nowOn, running } from './handler.ts';

export const tableHandlers: Handlers<'tables' | 'timeClock'> = {
  'tables.floor': ({ register }) => register.floor.bills(),

  async 'tables.bill'({ database }, { orderId }) {
    const order = await findEntity(database, 'orders', orderId);
    return order && isPayable(order) ? order : null;
  },

  'tables.seat': answering(seatParty),
  'tables.openTab': answering(openTab),
  'tables.addBill': answering(addBill),
  'tables.transfer': running(transferLines),
  'tables.merge': running(mergeBills),
  'tables.move': running(moveParty),
  'tables.setGuests': running(setGuests),
  'tables.handOver': running(handOver),
  'tables.setSeats': running(setSeats),
  'tables.fire': answering(fireDishes),
  'tables.markServed': running(markServed),
  'tables.vacate': running(vacate),
  'tables.sendRound': answering(sendRound),

  'tables.printBill': answering(async (context, { orderId }) => {
    await noteBilled(context, { orderId });
    return queuePrintout(context, { type: 'receipt', orderId });
  }),

  'tables.pay': running(async (context, input) => {
    const paid = await recordTablePayment(context, input);
    if (paid) await queueAfterPayment(context, paid.order, paid.payment);
  }),

  'timeClock.mine': ({ database, staff }) => latestCard(database, staff.id, nowOn(database)),
  'timeClock.punch': running(punch),
  'timeClock.correct': running(correctPunches),

  async 'timeClock.cards'({ database }, { day }) {
    const span = businessSpan(day, day, await requireSettings(database));
    return timeCardsIn(database, span, { now: nowOn(database) });
  },
};
