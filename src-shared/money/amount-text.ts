import { exponentOf, shownDecimalsOf } from './currency.ts';

export interface MoneyStyle {
  currency: string;
  locale: string;
}

const formats = new Map<string, Intl.NumberFormat>();

/** Writes an amount as an exact decimal with no locale, so that `1250` becomes `12.50`. */
export function toDecimal(amountMinor: number, currency: string): string {
  const exponent = exponentOf(currency);
  const sign = amountMinor < 0 ? '-' : '';
  const digits = String(Math.abs(amountMinor)).padStart(exponent + 1, '0');
  if (exponent === 0) return sign + digits;
  return `${sign}${digits.slice(0, -exponent)}.${digits.slice(-exponent)}`;
}

/** An amount with its currency sign, for a screen. */
export function formatMoney(amountMinor: number, style: MoneyStyle): string {
  return format(amountMinor, style, 'currency');
}

/** Formats an amount with Latin digits and no currency sign, so that every printer can print it. */
export function formatPlainAmount(amountMinor: number, style: MoneyStyle): string {
  return format(amountMinor, style, 'decimal');
}

function format(amountMinor: number, style: MoneyStyle, kind: 'currency' | 'decimal'): string {
  const key = `${kind} ${style.currency} ${style.locale}`;
  let numberFormat = formats.get(key);
  if (!numberFormat) {
    numberFormat = new Intl.NumberFormat(style.locale, {
      style: kind,
      currency: style.currency,
      minimumFractionDigits: exponentOf(style.currency),
      maximumFractionDigits: exponentOf(style.currency),
      trailingZeroDisplay: shownDecimalsOf(style.currency) === 0 ? 'stripIfInteger' : 'auto',
      numberingSystem: kind === 'decimal' ? 'latn' : undefined,
    });
    formats.set(key, numberFormat);
  }
  // Intl formats a decimal string exactly, so no float is involved.
  return numberFormat.format(toDecimal(amountMinor, style.currency) as `${number}`);
}

export function decimalMarkOf(locale: string): string {
  const parts = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(0.5);
  return parts.find((part) => part.type === 'decimal')?.value ?? '.';
}

/** A rate or a quantity, as the locale writes it. */
export function formatDecimal(decimal: string, locale: string): string {
  return decimal.includes('.') ? decimal.replace('.', decimalMarkOf(locale)) : decimal;
}

export function groupMarkOf(locale: string): string {
  const parts = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(1_000_000);
  return parts.find((part) => part.type === 'group')?.value ?? '';
}

/** An amount as it is put in a field to be edited: with no currency sign and no thousands marks. */
export function typedFormOf(amountMinor: number, { currency, locale }: MoneyStyle): string {
  const decimal = toDecimal(amountMinor, currency);
  const isWhole = shownDecimalsOf(currency) === 0;
  return formatDecimal(isWhole ? decimal.replace(/\.0+$/, '') : decimal, locale);
}
