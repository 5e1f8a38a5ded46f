import { toLatinDigits } from '../../../src-shared/contracts/digits.ts';
import { CURRENCIES } from '../../../src-shared/contracts/values.ts';
import { DECIMAL_MARKS, type DecimalMark } from '../../../src-shared/import/import.ts';
import { fromDecimal, multiply, whole } from '../../../src-shared/money/fraction.ts';
import { round } from '../../../src-shared/money/rounding.ts';
import { type Cell, numberText, textOf } from '../files/sheet.ts';

/** A number as it was written, before anyone has decided what its marks mean. */
export interface WrittenNumber {
  /** Its value as a plain decimal, for each decimal mark under which it makes sense. */
  readings: Partial<Record<DecimalMark, string>>;
  currencySign: string;
}

const SIGN_WORDS =
  'kr|kč|zł|ft|lei|лв|руб|р|грн|tl|rp|rm|rs|s/|fr|sfr|sr|r|q|bs|dh|ksh|euros?|dollars?|baht|บาท|円|元|원|đ|ر\\.?\\s?س|د\\.?\\s?[إكب]|ج\\.?\\s?م|ريال|درهم|دينار';
const SIGN = `(?:[a-z]{0,3}(?!¢)\\p{Sc}|${SIGN_WORDS}|${CURRENCIES.join('|')})\\.?`;
const AMOUNT = new RegExp(
  `^(-?)\\s*(${SIGN})?\\s*(-?)([\\d.,][\\d.,' ]*?)\\s*(${SIGN})?(-?)$`,
  'iu',
);
const PLAIN = /^-?(0|[1-9]\d{0,14})$/;
const SCIENTIFIC = /^\d([.,]\d+)?e[+-]?\d{1,2}$/i;

function readingWith(digits: string, mark: DecimalMark): string | undefined {
  const [units = '', decimals = '', ...rest] = digits.split(mark);
  if (rest.length > 0 || !/^\d*$/.test(decimals) || !/\d/.test(digits)) return undefined;
  // In thousands, or in the lakhs and crores of India.
  const isWellGrouped = /^(\d*|[1-9]\d{0,2}([.,' ]\d{3})+|[1-9]\d?([.,' ]\d\d)+[.,' ]\d{3})$/.test(
    units,
  );
  if (!isWellGrouped) return undefined;
  const significant = decimals.replace(/0+$/, '');
  return String(BigInt(units.replace(/\D/g, ''))) + (significant && `.${significant}`);
}

function certainly(decimal: string): WrittenNumber {
  return { readings: { '.': decimal, ',': decimal }, currencySign: '' };
}

/** Null if the cell is no number under either decimal mark. */
export function writtenNumberOf(cell: Cell): WrittenNumber | null {
  const shown = textOf(cell);
  if (typeof cell === 'number' || PLAIN.test(shown)) return certainly(shown);
  if (shown.length > 40) return null;
  if (SCIENTIFIC.test(shown)) return certainly(numberText(Number(shown.replace(',', '.'))));
  const text = toLatinDigits(shown.normalize('NFKC'))
    .replace(/[−–—]/g, '-')
    .replace(/[’٬]/g, "'")
    .replace('٫', '.')
    .replace(/^\((.+)\)$/, '-$1')
    // 12,- is twelve exactly, and 3€50 is three and a half.
    .replace(/(?<=\d)[.,:/]-{1,2}(?=\D*$)/, '')
    .replace(/^(\d+)€(\d\d)$/, '$1,$2€');
  const [, before, leading, inner, digits, trailing, after] = AMOUNT.exec(text) ?? [];
  if (digits === undefined) return null;
  const readings: WrittenNumber['readings'] = {};
  for (const mark of DECIMAL_MARKS) {
    const reading = readingWith(digits, mark);
    if (reading)
      readings[mark] = (before || inner || after) && reading !== '0' ? `-${reading}` : reading;
  }
  return Object.keys(readings).length > 0
    ? { readings, currencySign: leading ?? trailing ?? '' }
    : null;
}

/** The decimal mark that these cells prove, or null if they prove neither or both. */
export function provenMark(cells: Iterable<Cell>): DecimalMark | null {
  const proven = new Set<string>();
  for (const cell of new Set(cells)) {
    if (typeof cell === 'number') continue;
    const marks = Object.keys(writtenNumberOf(cell)?.readings ?? {});
    if (marks.length === 1) proven.add(marks[0] ?? '');
  }
  return proven.size === 1 ? ([...proven][0] as DecimalMark) : null;
}

/** A decimal in whole units of `10 ** -places`, and whether it had to be rounded to fit. */
export function scaled(decimal: string, places: number): { value: number; isRounded: boolean } {
  const [units = '', decimals = ''] = decimal.split('.');
  if (decimals.length <= places)
    return { value: Number(units + decimals.padEnd(places, '0')), isRounded: false };
  const exact = multiply(fromDecimal(decimal), whole(10n ** BigInt(places)));
  return { value: Number(round(exact, 'half-up')), isRounded: true };
}

/** Whether a sign or code can stand for the currency. Signs that several share are let through. */
export function canMean(sign: string, currency: string): boolean {
  const written = sign.toUpperCase().replace(/\.$/, '');
  if (CURRENCIES.includes(written)) return written === currency;
  if (!/\p{Sc}/u.test(written)) return true;
  const format = new Intl.NumberFormat('en', {
    style: 'currency',
    currency,
    currencyDisplay: 'narrowSymbol',
  });
  return format.format(0).includes(written.slice(-1));
}
