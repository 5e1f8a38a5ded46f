import { z } from 'zod';
import { toLatinDigits } from './digits.ts';
import { nameSchema, noteSchema, shortTextSchema } from './values.ts';

const DIGIT_RUN = /\d(?:[ .-]?\d)*/g;

function passesLuhn(digits: string): boolean {
  let total = 0;
  for (let place = 0; place < digits.length; place += 1) {
    const value = Number(digits[digits.length - 1 - place]) * (place % 2 === 0 ? 1 : 2);
    total += value > 9 ? value - 9 : value;
  }
  return total % 10 === 0;
}

interface IssuerRange {
  /** The lowest and the highest digits that a number in the range starts with. */
  from: string;
  to: string;
  lengths: readonly number[];
}

/**
 * Numbers of 13 digits or fewer are allowed, because they are far more often barcodes than cards.
 */
const ISSUER_RANGES: readonly IssuerRange[] = [
  { from: '2200', to: '2205', lengths: [16] }, // Mir and Borica
  { from: '2221', to: '2720', lengths: [16] }, // Mastercard
  { from: '300', to: '305', lengths: [14, 16, 19] }, // Diners Club
  { from: '3088', to: '3159', lengths: [16, 19] }, // JCB
  { from: '3095', to: '3095', lengths: [14] }, // Diners Club
  { from: '3337', to: '3349', lengths: [16, 19] }, // JCB
  { from: '34', to: '34', lengths: [15] }, // American Express
  { from: '3528', to: '3589', lengths: [16, 19] }, // JCB
  { from: '36', to: '36', lengths: [14, 16, 19] }, // Diners Club
  { from: '37', to: '37', lengths: [15] }, // American Express
  { from: '38', to: '39', lengths: [14, 16, 19] }, // Diners Club
  { from: '4', to: '4', lengths: [16, 19] }, // Visa
  { from: '50', to: '50', lengths: [16, 19] }, // Maestro, Dankort and other national cards
  { from: '51', to: '55', lengths: [16] }, // Mastercard
  { from: '56', to: '69', lengths: [16, 19] }, // Maestro, Discover, UnionPay and RuPay
];
const MIN_CARD_DIGITS = 14;
const MAX_CARD_DIGITS = 19;

function isCardNumber(digits: string): boolean {
  const isIssued = ISSUER_RANGES.some(({ from, to, lengths }) => {
    if (!lengths.includes(digits.length)) return false;
    const start = digits.slice(0, from.length);
    return start >= from && start <= to;
  });
  return isIssued && passesLuhn(digits);
}

/** The card number may be only the first few groups, as when an expiry date follows it. */
function startsWithCardNumber(groups: readonly string[]): boolean {
  let digits = '';
  for (const group of groups) {
    digits += group;
    if (digits.length > MAX_CARD_DIGITS) return false;
    if (digits.length >= MIN_CARD_DIGITS && isCardNumber(digits)) return true;
  }
  return false;
}

export function holdsCardNumber(text: string): boolean {
  return (toLatinDigits(text).match(DIGIT_RUN) ?? []).some((run) => {
    const groups = run.split(/[ .-]/);
    return groups.some((_, first) =>
      startsWithCardNumber(groups.slice(first, first + MAX_CARD_DIGITS)),
    );
  });
}

function withoutCardNumber(schema: z.ZodString): z.ZodString {
  return schema.refine((text) => !holdsCardNumber(text), {
    error: 'must not hold a card number',
    params: { problem: 'cardNumber' },
  });
}

// These schemas check what a cashier types. They refuse card numbers, so that none is ever stored.
export const typedTextSchema = withoutCardNumber(shortTextSchema);
export const typedNoteSchema = withoutCardNumber(noteSchema);
export const reasonSchema = withoutCardNumber(nameSchema);
