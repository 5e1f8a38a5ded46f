// An order's lines, discounts, taxes, payments and refunds, as the API gives them.
import type { z } from 'zod';
import { redeemedLines } from '../../src-shared/accounts/account.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import { discountedMinor } from '../../src-shared/orders/bill.ts';
import { correctionSteps, standingPayments } from '../../src-shared/orders/correction.ts';
import {
  type Discount,
  type PricedLine,
  signedQuantity,
  standingDiscounts,
} from '../../src-shared/orders/line.ts';
import { creditNoteNumber, invoiceNumber } from '../../src-shared/orders/numbers.ts';
import { standingFees } from '../../src-shared/orders/order-charges.ts';
import type { Invoice, Order } from '../../src-shared/orders/order.ts';
import type { Payment, Payout } from '../../src-shared/orders/payment.ts';
import {
  creditNoteOf,
  paidOutMinor,
  type Refund,
  type RefundStatus,
} from '../../src-shared/orders/refund.ts';
import { storeTaxId } from '../../src-shared/orders/tax-versions.ts';
import type { LineAmounts } from '../../src-shared/pricing/basket.ts';
import type { Act } from '../../src-shared/staff/act.ts';
import { handlerOf, refundHandlerOf } from './handlers.ts';
import {
  type invoiceResourceSchema,
  type lineTaxSchema,
  type orderDiscountSchema,
  type orderLineSchema,
  redemptionSchema,
  type refundSchema,
  type timelineEntrySchema,
  type transactionSchema,
} from './order-schemas.ts';

type LineResource = z.output<typeof orderLineSchema>;
type DiscountResource = z.output<typeof orderDiscountSchema>;
type RefundResource = z.output<typeof refundSchema>;

const amountOf = (share: { amountMinor: number }): number => share.amountMinor;
const standingLines = (order: Order): PricedLine[] =>
  order.lines.filter((line) => line.quantity !== '0');

function figuresOf({
  grossMinor,
  discounts,
  taxes,
}: LineAmounts): Pick<LineResource, 'totalMinor' | 'discountMinor' | 'taxMinor'> {
  return {
    totalMinor: grossMinor,
    discountMinor: sumMinor(discounts, amountOf),
    taxMinor: sumMinor(taxes, amountOf),
  };
}

export function itemsOf(order: Order): LineResource[] {
  return standingLines(order).map((line) => ({
    id: line.id,
    orderId: order.id,
    type: line.isNoShowFee ? 'no_show' : line.kind,
    productId: line.itemId,
    productName: line.name,
    variantId: line.variantName ? line.variantId : null,
    variantName: line.variantName || null,
    sku: line.sku || null,
    attributesSnapshot: line.attributes ?? {},
    staffId: line.providerId ?? null,
    staffIds: line.providers?.map(({ id }) => id) ?? (line.providerId ? [line.providerId] : []),
    start: line.slot?.start ?? null,
    durationMinutes: line.slot?.minutes ?? null,
    quantity: Number(signedQuantity(line)),
    unit: line.unit || null,
    seats: line.seats ?? [],
    course: line.course ?? null,
    allergens: line.allergens ?? [],
    isHeld: line.isHeld ?? false,
    unitPriceMinor: line.unitPriceMinor,
    ...figuresOf(line.amounts),
    options: line.options.map(({ choiceId, groupName, name, priceMinor }) => ({
      optionChoiceId: choiceId,
      optionGroupName: groupName,
      choiceName: name,
      priceMinor,
    })),
    notes: line.note || null,
  }));
}

export function feesOf(order: Order): LineResource[] {
  return standingFees(order).map(({ id, kind, name, amounts }) => ({
    id,
    orderId: order.id,
    type: kind === 'service' ? 'service_charge' : 'delivery',
    productId: null,
    productName: name,
    variantId: null,
    variantName: null,
    sku: null,
    attributesSnapshot: {},
    staffId: null,
    staffIds: [],
    start: null,
    durationMinutes: null,
    quantity: 1,
    unit: null,
    seats: [],
    course: null,
    allergens: [],
    isHeld: false,
    unitPriceMinor: amounts.grossMinor,
    ...figuresOf(amounts),
    options: [],
    notes: null,
  }));
}

/** Lists discounts in the order they are applied: each line's own, then the order's. */
export function discountsOf(order: Order): DiscountResource[] {
  const given: Array<{ discount: Discount; lineId: string | null }> = [
    ...standingLines(order).flatMap((line) =>
      standingDiscounts(line).map((discount) => ({ discount, lineId: line.id })),
    ),
    ...standingDiscounts(order).map((discount) => ({ discount, lineId: null })),
  ];
  const priced = given.map(({ discount, lineId }, position): DiscountResource => ({
    id: discount.id,
    orderId: order.id,
    lineId,
    name: discount.name || null,
    type: 'percent' in discount ? 'PERCENTAGE' : 'AMOUNT',
    scope: lineId ? 'line' : (discount.onlyKind ?? 'all'),
    percent: 'percent' in discount ? discount.percent : null,
    amountMinor: discountedMinor(
      discount,
      order.lines.filter(({ id }) => id === (lineId ?? id)),
    ),
    code: discount.code || null,
    sequence: position + 1,
    appliedBy: discount.staffId,
  }));
  const credits = standingPayments(order)
    .filter(({ customerId }) => customerId)
    .map(({ id, methodName: name, amountMinor, staffId }, position): DiscountResource => ({
      id,
      orderId: order.id,
      lineId: null,
      name,
      type: 'CREDIT',
      scope: 'all',
      percent: null,
      amountMinor,
      code: null,
      sequence: priced.length + position + 1,
      appliedBy: staffId ?? 'system',
    }));
  return [...priced, ...credits];
}

export function redemptionsOf(order: Order): Array<z.output<typeof redemptionSchema>> {
  const standing = redeemedLines(order);
  return order.lines.flatMap(({ id, itemId: serviceId, name: serviceName, redemption }) => {
    if (!redemption) return [];
    const {
      packageId,
      orderId: packageOrderId,
      packageName,
      priceMinor: servicePriceMinor,
    } = redemption;
    const quantity = Number(standing.find((line) => line.id === id)?.quantity ?? 0);
    return {
      id,
      orderId: order.id,
      packageId,
      packageOrderId,
      packageName,
      serviceId,
      serviceName,
      servicePriceMinor,
      quantity,
    };
  });
}

export function lineTaxId(lineId: string, taxId: string): string {
  return `${lineId}_${taxId}`;
}

export function lineTaxesOf(order: Order): Array<z.output<typeof lineTaxSchema>> {
  return [...standingLines(order), ...standingFees(order)].flatMap(({ id: lineId, amounts }) =>
    amounts.taxes.flatMap(({ taxId, amountMinor }, position) => {
      const tax = order.taxes.find(({ id }) => id === taxId);
      if (!tax) return [];
      const { name, ratePercent, inclusive } = tax;
      return [
        {
          id: lineTaxId(lineId, taxId),
          orderId: order.id,
          lineId,
          taxId: storeTaxId(taxId),
          name,
          ratePercent,
          inclusive,
          sequence: position + 1,
          amountMinor,
        },
      ];
    }),
  );
}

function providerOf(
  movement: Payout | undefined,
): Pick<RefundResource, 'paymentMethodId' | 'provider' | 'reference' | 'cardBrand' | 'last4'> {
  return {
    paymentMethodId: movement?.methodId ?? null,
    provider: movement?.provider || null,
    reference: movement?.reference || null,
    cardBrand: movement?.cardBrand || null,
    last4: movement?.last4 ?? null,
  };
}

export function transactionOf(order: Order, payment: Payment): z.output<typeof transactionSchema> {
  const { id, amountMinor, tipMinor, roundingMinor } = payment;
  return {
    id,
    orderId: order.id,
    orderNumber: order.number,
    status: 'COMPLETED',
    amountMinor,
    tipMinor,
    isDeposit: payment.isDeposit === true,
    roundingMinor,
    currency: order.currency,
    paymentMethod: { id: payment.methodId, name: payment.methodName, type: payment.kind },
    ...providerOf(payment),
    note: payment.note || null,
    exchangedWith: payment.exchangedWith ?? null,
    reversesId: payment.reversesId ?? null,
    corrections: correctionSteps(order)
      .filter(({ after }) => after.id === id)
      .map(({ correction, before, after }) => ({
        id: correction.id,
        reason: correction.reason,
        previousPaymentMethodId: before.methodId,
        paymentMethodId: after.methodId,
        previousTipMinor: before.tipMinor,
        tipMinor: after.tipMinor,
        staffId: correction.staffId,
        createdAt: correction.at,
      })),
    ...handlerOf(payment),
    date: payment.date ?? payment.at,
    createdAt: payment.at,
  };
}

export function refundOf(order: Order, refund: Refund): RefundResource {
  const { id, type, reason, status } = refund;
  const actOn = (step: RefundStatus): Act | undefined =>
    refund.steps.find((each) => each.status === step);
  const timeOf = (step: RefundStatus): string | null => actOn(step)?.at ?? null;
  const approval = actOn('APPROVED');
  const creditNote = creditNoteOf(refund);
  const returned = refund.lines.map(({ lineId, quantity, amountMinor }) => ({
    productName: order.lines.find((line) => line.id === lineId)?.name ?? '',
    qty: Number(quantity),
    refundAmountMinor: amountMinor,
  }));
  return {
    id,
    orderId: order.id,
    type,
    reason,
    reasonText: refund.reasonText || null,
    refundAmountMinor: refund.amountMinor,
    paidOutMinor: paidOutMinor(refund),
    taxMinor: sumMinor(refund.taxes, amountOf),
    tipMinor: refund.tipMinor ?? 0,
    creditNoteNumber: creditNote ? creditNoteNumber(creditNote) : null,
    payouts: refund.payouts.map(({ methodId, amountMinor, roundingMinor, exchangedWith }) => ({
      paymentMethodId: methodId,
      amountMinor,
      roundingMinor,
      exchangedWith: exchangedWith ?? null,
    })),
    currency: order.currency,
    status,
    items: refund.breakdown ?? returned,
    ...providerOf(refund.payouts[0]),
    ...refundHandlerOf(refund),
    requestedBy: actOn('PENDING')?.staffId ?? null,
    approvedBy: approval?.approver?.id ?? approval?.staffId ?? null,
    createdAt: timeOf('PENDING') ?? order.placed.at,
    approvedAt: timeOf('APPROVED'),
    rejectedAt: timeOf('REJECTED'),
    processedAt: timeOf('PROCESSED'),
  };
}

export function invoiceOf(order: Order, invoice: Invoice): z.output<typeof invoiceResourceSchema> {
  const { id, buyer, contents, at: createdAt } = invoice;
  return {
    id,
    orderId: order.id,
    number: invoiceNumber(invoice),
    buyer,
    totalMinor: contents.totalMinor,
    createdAt,
  };
}

export function timelineOf(order: Order): Array<z.output<typeof timelineEntrySchema>> {
  return order.timeline
    .filter((entry) => entry.kind === 'status' && !entry.late && !entry.isRecalled)
    .map(({ status, at, staffId, staffName, note }) => ({
      status,
      timestamp: at,
      actor: staffId ?? 'system',
      actorName: staffName || undefined,
      note: note || null,
    }));
}
