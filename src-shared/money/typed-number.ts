// The one parser behind every number field.
import { toLatinDigits } from '../contracts/digits.ts';
import { decimalMarkOf, groupMarkOf, type MoneyStyle, typedFormOf } from './amount-text.ts';
import { largeAmountMinor } from './cash.ts';
import { exponentOf, shownDecimalsOf } from './currency.ts';

/** What a field's number stands for, which decides how its text is read. */
export interface NumberKind {
  locale: string;
  maxDecimals: number;
  /** How many decimals people write. With fewer than three, `1.250` looks like thousands. */
  usualDecimals: number;
  /** A number above this is probably a typing mistake, so the person is asked to confirm it. */
  usualMost?: number;
  /** Set if the number can never reach a thousand, so that `1.250` must be a decimal. */
  hasNoThousands?: boolean;
  /** Set for money only. It shows people how to write an amount. */
  exampleAmount?: string;
}

export type NumberProblem = 'notANumber' | 'negative' | 'tooManyDecimals';

/** Values are plain decimals in their shortest form, such as `1250` and `1.25`. */
export type TypedNumber =
  | { is: 'clear' | 'large'; value: string }
  /** The text could mean any of `choices`. `value` is the locale's own reading, if it has one. */
  | { is: 'ambiguous'; value: string | null; choices: string[] }
  | { is: 'wrong'; value: null; problem: NumberProblem };

export const MAX_NUMBER_LENGTH = 30;
/** An amount with more digits than this could not be added up exactly. */
const MAX_DIGITS = 16;

const wrong = (problem: NumberProblem): TypedNumber => ({ is: 'wrong', value: null, problem });

/** Rewrites text with Latin digits, and with only points, commas and spaces as its marks. */
function plainText(typed: string, locale: string): string {
  const decimalMark = decimalMarkOf(locale);
  // An Arabic comma that is the only mark is as ambiguous as a Latin comma, so it becomes one.
  return toLatinDigits(typed.normalize('NFKC'))
    .replace(/\p{Cf}/gu, '')
    .trim()
    .replace(/^(\d*)،(\d*)$/, '$1,$2')
    .replace('٫', decimalMark)
    .replace(/[\s'’٬،]/g, ' ');
}

function shortest(units: string, decimals = ''): string {
  const significant = decimals.replace(/0+$/, '');
  const whole = units.replace(/^0+/, '') || '0';
  return significant ? `${whole}.${significant}` : whole;
}

function fits(value: string, kind: NumberKind): boolean {
  const [, decimals = ''] = value.split('.');
  return decimals.length <= kind.maxDecimals;
}

function judged(value: string, kind: NumberKind): TypedNumber {
  if (!fits(value, kind)) return wrong('tooManyDecimals');
  if (value.replace('.', '').length > MAX_DIGITS) return wrong('notANumber');
  const isLarge = kind.usualMost !== undefined && Number(value) > kind.usualMost;
  return { is: isLarge ? 'large' : 'clear', value };
}

/** One mark before three digits is a thousands mark to some people, and a decimal mark to others. */
const EITHER_WAY = /^([1-9]\d{0,2})([.,])(\d{3})$/;
/** Groups of three, or of two as in India, with one kind of mark between them. */
const GROUPED = /^([1-9]\d{0,2}([., ])(?:\d{2,3}\2)*\d{3})(?:(?!\2)[.,](\d*))?$/;
const UNGROUPED = /^(\d*)(?:[.,](\d*))?$/;

function readEitherWay([, units = '', mark, rest]: RegExpExecArray, kind: NumberKind): TypedNumber {
  const [asDecimal, asThousands] = [shortest(units, rest), units + rest];
  const isDecimalMark = mark === decimalMarkOf(kind.locale);
  const isGroupMark = mark === groupMarkOf(kind.locale);
  const hasThreeDecimals = kind.usualDecimals >= 3;

  if (hasThreeDecimals && (isDecimalMark || kind.hasNoThousands)) return judged(asDecimal, kind);
  if (isGroupMark && !hasThreeDecimals) return judged(asThousands, kind);
  if (isDecimalMark && !fits(asDecimal, kind)) return wrong('tooManyDecimals');

  const choices = [asDecimal, asThousands].filter((choice) => fits(choice, kind));
  if (isDecimalMark) return { is: 'ambiguous', value: asDecimal, choices };
  return { is: 'ambiguous', value: isGroupMark ? asThousands : null, choices };
}

/**
 * Reads a typed number. In any locale, a point or a comma is accepted as the decimal mark as long
 * as the meaning is clear.
 */
export function readNumber(typed: string, kind: NumberKind): TypedNumber {
  if (typed.length > MAX_NUMBER_LENGTH) return wrong('notANumber');
  const text = plainText(typed, kind.locale);
  if (!/\d/.test(text)) return wrong('notANumber');
  if (/^[-−–]|[-−–]$/.test(text)) return wrong('negative');

  const eitherWay = EITHER_WAY.exec(text);
  if (eitherWay) return readEitherWay(eitherWay, kind);
  const grouped = GROUPED.exec(text);
  if (grouped) return judged(shortest((grouped[1] ?? '').replace(/\D/g, ''), grouped[3]), kind);
  const ungrouped = UNGROUPED.exec(text);
  return ungrouped ? judged(shortest(ungrouped[1] ?? '', ungrouped[2]), kind) : wrong('notANumber');
}

export function amountKind(
  { currency, locale }: MoneyStyle,
  usualMostMinor = largeAmountMinor(currency),
): NumberKind {
  return {
    locale,
    maxDecimals: exponentOf(currency),
    usualDecimals: shownDecimalsOf(currency),
    usualMost: usualMostMinor / 10 ** exponentOf(currency),
    exampleAmount: typedFormOf(1250 * 10 ** (exponentOf(currency) - shownDecimalsOf(currency)), {
      currency,
      locale,
    }),
  };
}

/**
 * A weight that is sold. One that is too heavy for a counter scale is usually grams typed as kilos.
 */
export function weightKind(locale: string): NumberKind {
  return { locale, maxDecimals: 3, usualDecimals: 3, usualMost: 50, hasNoThousands: true };
}

export function stockKind(locale: string): NumberKind {
  return { locale, maxDecimals: 3, usualDecimals: 3, usualMost: 10_000 };
}

export function percentKind(locale: string, usualMost = 100): NumberKind {
  return { locale, maxDecimals: 12, usualDecimals: 3, usualMost, hasNoThousands: true };
}

export function taxRateKind(locale: string): NumberKind {
  return percentKind(locale, 50);
}

export function wholeKind(locale: string, usualMost?: number): NumberKind {
  return { locale, maxDecimals: 0, usualDecimals: 0, usualMost };
}

/**
 * Turns a decimal such as `12.5` into 1250 minor units. Returns null if it is too large to be
 * exact.
 */
export function minorOf(decimal: string, currency: string): number | null {
  const [units = '', decimals = ''] = decimal.split('.');
  const amountMinor = Number(units + decimals.padEnd(exponentOf(currency), '0'));
  return Number.isSafeInteger(amountMinor) ? amountMinor : null;
}

/**
 * Reads an amount when nobody can be asked what it means. Returns the locale's reading, or null.
 */
export function parseAmountMinor(typed: string, style: MoneyStyle): number | null {
  const { value } = readNumber(typed, amountKind(style));
  return value === null ? null : minorOf(value, style.currency);
}
