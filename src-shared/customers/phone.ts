import { isSupportedCountry, parsePhoneNumberFromString } from 'libphonenumber-js';

/** A typed number in international form, or null. One with no country code is the store's country's. */
export function internationalPhone(typed: string, country: string): string | null {
  const defaultCountry = isSupportedCountry(country) ? country : undefined;
  const parsed = parsePhoneNumberFromString(typed, { defaultCountry, extract: false });
  return parsed?.isPossible() ? parsed.number : null;
}
