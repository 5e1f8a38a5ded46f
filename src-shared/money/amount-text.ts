import { exponentOf } from './currency.ts';

export interface MoneyStyle {
  currency: string;
  locale: string;
}

const formats = new Map<string, Intl.NumberFormat>();

/** `1250` as `12.50`: the exact decimal, with no locale. */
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

/** An amount with no currency sign and Latin digits, which every printer has. */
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

function groupMarkOf(locale: string): string {
  const parts = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(1_000_000);
  return parts.find((part) => part.type === 'group')?.value.normalize('NFKC') ?? '';
}

/** Takes out the locale's own thousands marks, where they stand between whole groups. */
function ungrouped(text: string, locale: string): string {
  const [units = '', ...decimals] = text.split(decimalMarkOf(locale));
  const groups = units.split(groupMarkOf(locale));
  const isGrouped = /^[1-9]\d{0,2}(\|\d{2,3})*\|\d{3}$/.test(groups.join('|'));
  return isGrouped ? [groups.join(''), ...decimals].join(decimalMarkOf(locale)) : text;
}

/**
 * Reads a typed number into a plain decimal, or null if it is not one. The locale decides what
 * `1,200` means; where there is no doubt, either decimal mark is taken.
 */
export function parseDecimal(typed: string, locale: string): string | null {
  const latin = toLatinDigits(typed.normalize('NFKC').trim())
    .replace('٫', decimalMarkOf(locale))
    .replaceAll('٬', groupMarkOf(locale));
  const match = /^(\d*)(?:([.,])(\d*))?$/.exec(ungrouped(latin, locale));
  if (!match || !/\d/.test(latin)) return null;

  const [, units = '', mark, decimals = ''] = match;
  const couldBeThousands = mark !== decimalMarkOf(locale) && decimals.length === 3;
  if (couldBeThousands && Number(units) !== 0) return null;

  const significant = decimals.replace(/0+$/, '');
  const wholePart = String(BigInt(units));
  return significant ? `${wholePart}.${significant}` : wholePart;
}

/** Reads a typed amount, or null if it is not one or has more decimals than the currency. */
export function parseAmountMinor(typed: string, style: MoneyStyle): number | null {
  const decimal = parseDecimal(typed, style.locale);
  if (decimal === null) return null;

  const exponent = exponentOf(style.currency);
  const [units = '', decimals = ''] = decimal.split('.');
  if (decimals.length > exponent) return null;
  const amountMinor = Number(units + decimals.padEnd(exponent, '0'));
  return Number.isSafeInteger(amountMinor) ? amountMinor : null;
}

/** Replaces Arabic-Indic and Persian digits, whose value is their last four bits. */
export function toLatinDigits(text: string): string {
  return text.replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) & 0xf));
}
