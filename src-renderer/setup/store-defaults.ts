import {
  ANOTHER_COUNTRY,
  COUNTRIES,
  type CountryDefaults,
} from '../../src-shared/settings/countries.ts';

function computerTimeZone(): string {
  return new Intl.DateTimeFormat().resolvedOptions().timeZone;
}

/** The computer's own zone wins where it lies in the country, since some countries span several. */
function timeZoneIn({ country, timeZone }: CountryDefaults): string {
  if (country === '') return computerTimeZone();
  const zones = new Intl.Locale('und', { region: country }).getTimeZones?.() ?? [];
  return zones.includes(computerTimeZone()) ? computerTimeZone() : timeZone;
}

/** `fixedCurrency` is that of a store made on a server, which a till cannot change. */
export function defaultsFor(country: string, fixedCurrency?: string): CountryDefaults {
  const defaults = COUNTRIES.find((each) => each.country === country) ?? ANOTHER_COUNTRY;
  const currency = fixedCurrency ?? defaults.currency;
  const cashRoundingMinor = currency === defaults.currency ? defaults.cashRoundingMinor : 0;
  return { ...defaults, currency, cashRoundingMinor, timeZone: timeZoneIn(defaults) };
}

export function likelyCountry(fixedCurrency?: string): string {
  const candidates = COUNTRIES.filter((each) => each.currency === (fixedCurrency ?? each.currency));
  const region = new Intl.Locale(navigator.language).maximize().region;
  const likeliest =
    candidates.find((each) => each.timeZone === computerTimeZone()) ??
    candidates.find((each) => each.country === region) ??
    (candidates.length === 1 ? candidates[0] : undefined);
  return likeliest?.country ?? '';
}
