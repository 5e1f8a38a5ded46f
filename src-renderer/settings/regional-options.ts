import { CURRENCIES } from '../../src-shared/contracts/values.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { formatMoney } from '../../src-shared/money/amount-text.ts';
import { exponentOf } from '../../src-shared/money/currency.ts';
import { COUNTRIES } from '../../src-shared/settings/countries.ts';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';
import type { Option } from '../controls/Segmented.tsx';

const SAMPLE_UNITS = 1234;

function nameOf(type: Intl.DisplayNamesType, code: string): string {
  return new Intl.DisplayNames(document.documentElement.lang, { type }).of(code) ?? code;
}

function byLabel(options: Array<Option<string>>): Array<Option<string>> {
  return options.toSorted((left, right) => left.label.localeCompare(right.label));
}

export function countryOptions(): Array<Option<string>> {
  const known = COUNTRIES.map(({ country }) => ({
    value: country,
    label: nameOf('region', country),
  }));
  return [...byLabel(known), { value: '', label: t('setup.anotherCountry') }];
}

export function currencyOptions(): Array<Option<string>> {
  return CURRENCIES.map((code) => ({
    value: code,
    label: `${code} · ${nameOf('currency', code)}`,
  }));
}

export function localeOptions(current: string, currency: string): Array<Option<string>> {
  const locales = new Set([
    current,
    'ar-SA',
    'fr-CA',
    'fr-CH',
    ...COUNTRIES.map(({ locale }) => locale),
  ]);
  const sampleMinor = SAMPLE_UNITS * 10 ** exponentOf(currency);
  return byLabel(
    [...locales].map((locale) => ({
      value: locale,
      label: `${nameOf('language', new Intl.Locale(locale).baseName)} · ${formatMoney(sampleMinor, { currency, locale })}`,
    })),
  );
}

export function timeZoneOptions(current: string): Array<Option<string>> {
  const zones = new Set([current, ...Intl.supportedValuesOf('timeZone')]);
  return byLabel([...zones].map((zone) => ({ value: zone, label: zone.replaceAll('_', ' ') })));
}

export function cashRoundingOptions(
  current: number,
  money: { currency: string; locale: string },
): Array<Option<number>> {
  const steps = new Set([0, 5, 10, 25, 50, 100, 500, 1000, 5000, 10_000, current]);
  return [...steps].map((step) => ({
    value: step,
    label:
      step === 0 ? t('store.noRounding') : t('store.nearest', { step: formatMoney(step, money) }),
  }));
}

/** Every half hour from midnight until noon. */
export function dayEndOptions({ locale }: { locale: string }): Array<Option<string>> {
  const format = new Intl.DateTimeFormat(locale, { timeStyle: 'short', timeZone: 'UTC' });
  return Array.from({ length: 24 }, (_, step) => new Date(step * 30 * MINUTE_MS)).map((time) => ({
    value: time.toISOString().slice(11, 16),
    label: format.format(time),
  }));
}
