import { z } from 'zod';
import { toLatinDigits } from '../money/amount-text.ts';
import { nameSchema, noteSchema, shortTextSchema } from './values.ts';

const DIGIT_RUN = /\d(?:[ .-]?\d)*/g;

function passesLuhn(digits: string): boolean {
  const values = Array.from(digits, Number).toReversed();
  const weighted = values.map((value, place) => (place % 2 === 0 ? value : value * 2));
  return weighted.reduce((total, value) => total + (value > 9 ? value - 9 : value), 0) % 10 === 0;
}

/** Thirteen digits are left alone, since that is a barcode far more often than a card. */
const CARD_NUMBER = /^(3[0689]\d{12}|3[47]\d{13}|[2-6]\d{15}|[3-6]\d{18})$/;

export function holdsCardNumber(text: string): boolean {
  return (toLatinDigits(text).match(DIGIT_RUN) ?? []).some((run) => {
    // Any stretch of whole groups may be the number, as when an expiry date follows it.
    const groups = run.split(/[ .-]/);
    return groups.some((_, first) =>
      groups.slice(first, first + 19).some((__, last) => {
        const digits = groups.slice(first, first + last + 1).join('');
        return CARD_NUMBER.test(digits) && passesLuhn(digits);
      }),
    );
  });
}

function withoutCardNumber(schema: z.ZodString): z.ZodString {
  return schema.refine((text) => !holdsCardNumber(text), { params: { problem: 'cardNumber' } });
}

// For what a cashier types. A card number is refused here, so none is ever stored.
export const typedTextSchema = withoutCardNumber(shortTextSchema);
export const typedNoteSchema = withoutCardNumber(noteSchema);
export const reasonSchema = withoutCardNumber(nameSchema);
