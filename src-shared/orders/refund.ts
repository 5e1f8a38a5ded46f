import { z } from 'zod';
import {
  amountSchema,
  idSchema,
  shortTextSchema,
  signedAmountSchema,
} from '../contracts/values.ts';
import { t } from '../messages/translate.ts';
import { sumMinor } from '../money/minor.ts';
import type { Act } from '../staff/act.ts';
import { portionSchema } from './line.ts';
import type { Payout } from './payment.ts';

export const REFUND_REASONS = [
  'CUSTOMER_REQUEST',
  'QUALITY_ISSUE',
  'DUPLICATE_ORDER',
  'OTHER',
] as const;
export const REFUND_STATUSES = ['PENDING', 'APPROVED', 'REJECTED', 'PROCESSED'] as const;
export type RefundStatus = (typeof REFUND_STATUSES)[number];

export const refundRequestSchema = z.strictObject({
  id: idSchema,
  type: z.enum(['FULL', 'PARTIAL']),
  reason: z.enum(REFUND_REASONS),
  reasonText: shortTextSchema,
  amountMinor: amountSchema,
  /** How much of the amount is a tip. Absent if none of it is, and from release 1's refunds. */
  tipMinor: amountSchema.optional(),
  lines: z.array(portionSchema.extend({ amountMinor: signedAmountSchema })).max(5000),
  /** How much of the amount is each tax. */
  taxes: z.array(z.strictObject({ taxId: idSchema, amountMinor: signedAmountSchema })).max(100),
  restock: z.boolean(),
  /** What a client of the API said that the refund is for. */
  breakdown: z
    .array(
      z.object({
        productName: shortTextSchema,
        qty: z.number().min(0),
        refundAmountMinor: amountSchema,
      }),
    )
    .max(500)
    .optional(),
});
export type RefundRequest = z.output<typeof refundRequestSchema>;

export interface Refund extends RefundRequest {
  status: RefundStatus;
  steps: Array<Act & { id: string; status: RefundStatus }>;
  /** One for each method. They come to more than the amount if two tills both paid it out. */
  payouts: Array<Payout & Act>;
}

export function isUndecided(refund: Refund): boolean {
  return refund.status === 'PENDING' || refund.status === 'APPROVED';
}

export function paidOutMinor({ payouts }: Pick<Refund, 'payouts'>): number {
  return sumMinor(payouts, (payout) => payout.amountMinor);
}

export function creditNoteOf({ payouts }: Refund): Payout['creditNote'] {
  return payouts.find(({ creditNote }) => creditNote)?.creditNote;
}

/** A reason from the shop's own list is stored as "other" with its text, and shown as the text alone. */
export function refundReasonText({ reason, reasonText }: RefundRequest): string {
  if (reason === 'OTHER' && reasonText) return reasonText;
  return [t(`refundReasons.${reason}`), reasonText].filter(Boolean).join(' · ');
}
