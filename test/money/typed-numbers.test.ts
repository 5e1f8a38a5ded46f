import { expect, test } from 'vitest';
import { CURRENCIES } from '../../src-shared/contracts/values.ts';
import {
  formatDecimal,
  formatMoney,
  formatPlainAmount,
  typedFormOf,
} from '../../src-shared/money/amount-text.ts';
import { fromThousandths } from '../../src-shared/money/quantity.ts';
import {
  amountKind,
  parseAmountMinor,
  percentKind,
  readNumber,
  stockKind,
  weightKind,
  wholeKind,
} from '../../src-shared/money/typed-number.ts';
import { COUNTRIES } from '../../src-shared/settings/countries.ts';
import { denominationsMinor } from '../../src-shared/shifts/denominations.ts';
import { addItem, closeShift, currentReport, payCash, sell } from '../support/cafe.ts';
import { openCafe } from '../support/shop.ts';
import * as fc from 'fast-check';

const inMoney = (currency) => (locale) => amountKind({ currency, locale });
const KINDS = {
  weight: weightKind,
  stock: stockKind,
  percent: percentKind,
  count: (locale) => wholeKind(locale, 200),
  EUR: inMoney('EUR'),
  KWD: inMoney('KWD'),
  IQD: inMoney('IQD'),
};

test.each([
  ['1.250', 'weight', 'es-ES', { is: 'clear', value: '1.25' }],
  ['1,250', 'weight', 'es-ES', { is: 'clear', value: '1.25' }],
  ['1,250', 'weight', 'en-US', { is: 'clear', value: '1.25' }],
  ['0.575', 'weight', 'da-DK', { is: 'clear', value: '0.575' }],
  ['1250', 'weight', 'es-ES', { is: 'large', value: '1250' }],
  ['1.2505', 'weight', 'en-US', { is: 'wrong', problem: 'tooManyDecimals' }],
  ['1.250', 'stock', 'es-ES', { is: 'ambiguous', choices: ['1.25', '1250'] }],
  ['1,250', 'stock', 'es-ES', { is: 'clear', value: '1.25' }],
  ['8.875', 'percent', 'de-DE', { is: 'clear', value: '8.875' }],
  ['1.250', 'EUR', 'es-ES', { is: 'clear', value: '1250' }],
  ['1,250', 'EUR', 'es-ES', { is: 'ambiguous', choices: ['1.25', '1250'] }],
  ['1.255', 'EUR', 'fr-FR', { is: 'ambiguous', choices: ['1255'] }],
  ['1,234.50', 'EUR', 'es-ES', { is: 'clear', value: '1234.5' }],
  ['1’234.50', 'EUR', 'de-CH', { is: 'clear', value: '1234.5' }],
  ['12,34,567', 'EUR', 'en-IN', { is: 'large', value: '1234567' }],
  ['4006381333931', 'EUR', 'es-ES', { is: 'large' }],
  ['1,250', 'KWD', 'en-US', { is: 'ambiguous', choices: ['1.25', '1250'] }],
  ['50,000', 'IQD', 'ar-IQ-u-nu-latn', { is: 'clear', value: '50000' }],
  ['٥٠٬٠٠٠', 'IQD', 'ar-IQ', { is: 'clear', value: '50000' }],
  ['١٢،٥', 'EUR', 'ar-SA', { is: 'clear', value: '12.5' }],
  ['١،٢٥٠', 'weight', 'ar-SA', { is: 'clear', value: '1.25' }],
  ['١،٢٥٠', 'KWD', 'ar-KW', { is: 'ambiguous', choices: ['1.25', '1250'] }],
  ['٥٠،٠٠٠', 'IQD', 'ar-IQ', { is: 'clear', value: '50000' }],
  ['١،٢٥٠٫٥', 'EUR', 'ar-MA', { is: 'clear', value: '1250.5' }],
  ['๑๒', 'count', 'th-TH', { is: 'clear', value: '12' }],
  ['-2', 'count', 'en-US', { is: 'wrong', problem: 'negative' }],
  ['\u22122', 'count', 'sv-SE', { is: 'wrong', problem: 'negative' }],
  ['2-', 'count', 'de-DE', { is: 'wrong', problem: 'negative' }],
  ['1.5', 'count', 'en-US', { is: 'wrong', problem: 'tooManyDecimals' }],
  ['1 2', 'count', 'en-US', { is: 'wrong', problem: 'notANumber' }],
  ['2000', 'count', 'en-US', { is: 'large', value: '2000' }],
])('“%s” as a %s in %s is %j', (typed, kind, locale, reading) => {
  expect(readNumber(typed, KINDS[kind](locale))).toMatchObject(reading);
});

const OTHER_LOCALES = 'ar-EG ar-MA fa-IR bn-BD ne-NP my-MM mr-IN he-IL ru-RU hu-HU id-ID vi-VN';
const locale = fc.constantFrom(
  ...COUNTRIES.map((country) => country.locale),
  ...OTHER_LOCALES.split(' '),
);

test('every amount that is shown, in any locale and currency, reads back as the same amount', async () => {
  const amountMinor = fc.oneof(
    fc.nat(999_999_999_999),
    fc.nat(2_000_000),
    fc.nat(2000).map((units) => units * 1000),
  );
  const style = fc.record({ locale, currency: fc.constantFrom(...CURRENCIES) });
  await fc.assert(
    fc.property(amountMinor, style, (minor, money) => {
      // The figure of a price on the screen, in the locale's own digits and without the currency.
      const [figure] = /\p{Nd}(.*\p{Nd})?/u.exec(formatMoney(minor, money));
      for (const shown of [typedFormOf(minor, money), formatPlainAmount(minor, money), figure]) {
        const { choices = [] } = readNumber(shown, amountKind(money));
        const value = parseAmountMinor(shown, money);
        // If the locale cannot read the text, the person is asked. The right amount must be a
        // choice.
        const offered = choices.map((choice) => formatDecimal(choice, money.locale));
        expect(
          value === null ? offered.map((text) => parseAmountMinor(text, money)) : [value],
        ).toContain(minor);
      }
      expect(parseAmountMinor(typedFormOf(minor, money), money)).toBe(minor);
    }),
    { numRuns: 5000 },
  );
});

test('every weight, stock figure and rate that is shown reads back as the same number, and is never ambiguous', async () => {
  const kind = fc.constantFrom(weightKind, stockKind, percentKind);
  await fc.assert(
    fc.property(fc.nat(9_999_999), locale, kind, (thousandths, where, kindIn) => {
      const value = fromThousandths(thousandths);
      const reading = readNumber(formatDecimal(value, where), kindIn(where));
      expect(reading).toEqual({ is: expect.stringMatching(/clear|large/), value });
    }),
    { numRuns: 5000 },
  );
});

test('no text with a minus sign is ever read as a number', async () => {
  const kind = fc.constantFrom(...Object.values(KINDS));
  const digits = fc.stringMatching(/^[\d.,]{0,6}$/);
  await fc.assert(
    fc.property(digits, digits, locale, kind, (before, after, where, kindIn) => {
      expect(readNumber(`${before}-${after}`, kindIn(where)).value).toBeNull();
    }),
  );
});

test.each([
  ['IQD', 250_000, 50_000_000],
  ['LBP', 50_000, 100_000_000],
  ['UZS', 100_000, 20_000_000],
  ['PYG', 500, 100_000],
])('a small sale in %s can be paid with the largest note', async (currency, price, note) => {
  const { run } = await openCafe({ currency });
  await run('cart.add', { itemId: await addItem(run, 'Tea', price) });
  expect((await payCash(run, note)).payment.changeMinor).toBe(note - price);
  expect(denominationsMinor({ currency, cashRoundingMinor: 0 })[0]).toBe(note);
});

test('paying 5,000.00 out of a drawer of 100.00 must be confirmed, without revealing the expected cash', async () => {
  const { run, menu } = await openCafe();
  await closeShift(run);
  await run('shifts.open', { floatMinor: 9800 });
  await sell(run, menu.water);
  const entry = { entryId: crypto.randomUUID(), kind: 'paidOut', reason: 'Rent' };
  await expect(run('shifts.cash', { ...entry, amountMinor: 500_000 })).rejects.toThrow(
    /^\$5,000\.00 is a lot to take out of the drawer\.\D*$/,
  );
  expect((await currentReport(run)).drawer.expectedMinor).toBe(10_000);
  await run('shifts.cash', { ...entry, amountMinor: 500_000, isConfirmed: true });
  expect((await currentReport(run)).drawer.paidOutMinor).toBe(500_000);
});
