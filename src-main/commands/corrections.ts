import { emptyCart } from '../../src-shared/orders/cart.ts';
import { movesCash } from '../../src-shared/orders/money-moves.ts';
import { businessSpan } from '../../src-shared/reports/business-days.ts';
import {
  compPortion,
  removeSentDiscount,
  setSentPrice,
  undoWriteOff,
  waiveFee,
  writeOff,
} from '../../src-store/bills/actions.ts';
import { withDetails } from '../../src-store/carts/details.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { handBackPayment } from '../../src-store/payments/actions.ts';
import { correctPayment, setTips } from '../../src-store/payments/corrections.ts';
import { listSlips } from '../../src-store/reports/slips.ts';
import { queueDrawerPulse, queuePrintout } from '../printing/printouts.ts';
import { branchIdOf } from '../settings/branch.ts';
import { type Handlers, running } from './handler.ts';

export const billHandlers: Handlers<'bills'> = {
  'bills.comp': running(compPortion),
  'bills.waiveFee': running(waiveFee),
  'bills.removeDiscount': running(removeSentDiscount),
  'bills.setPrice': running(setSentPrice),
  'bills.writeOff': running(writeOff),
  'bills.undoWriteOff': running(undoWriteOff),
  'bills.setDetails': running((context, { orderId, ...details }) =>
    withDetails(context, { ...emptyCart(orderId), orderId }, details),
  ),
};

export const paymentHandlers: Handlers<'payments'> = {
  'payments.correct': running(correctPayment),
  'payments.setTips': running(setTips),

  'payments.handBack': running(async (context, input) => {
    if (movesCash(await handBackPayment(context, input))) await queueDrawerPulse(context);
    await queuePrintout(context, { type: 'receipt', orderId: input.orderId });
  }),

  async 'payments.slips'({ database }, { day }) {
    const span = businessSpan(day, day, await requireSettings(database));
    return listSlips(database, span, await branchIdOf(database));
  },
};
