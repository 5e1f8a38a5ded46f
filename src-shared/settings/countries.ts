/** What a new store in a country starts with. The owner can change each value. */
export interface CountryDefaults {
  country: string;
  currency: string;
  locale: string;
  timeZone: string;
  taxName: string;
  /** The standard rate, or empty where it depends on the state or town. */
  taxPercent: string;
  taxInclusive: boolean;
  cashRoundingMinor: number;
}

type Row = readonly [string, string, string, string, string, string, boolean, number];

const ROWS: readonly Row[] = [
  ['AE', 'AED', 'en-AE', 'Asia/Dubai', 'VAT', '5', true, 25],
  ['AT', 'EUR', 'de-AT', 'Europe/Vienna', 'USt', '20', true, 0],
  ['AU', 'AUD', 'en-AU', 'Australia/Sydney', 'GST', '10', true, 5],
  ['BE', 'EUR', 'nl-BE', 'Europe/Brussels', 'BTW', '21', true, 5],
  ['BH', 'BHD', 'ar-BH-u-nu-latn', 'Asia/Bahrain', 'VAT', '10', true, 5],
  ['BR', 'BRL', 'pt-BR', 'America/Sao_Paulo', 'ICMS', '', true, 0],
  ['CA', 'CAD', 'en-CA', 'America/Toronto', 'HST', '13', false, 5],
  ['CH', 'CHF', 'de-CH', 'Europe/Zurich', 'MWST', '8.1', true, 5],
  ['CL', 'CLP', 'es-CL', 'America/Santiago', 'IVA', '19', true, 10],
  ['CO', 'COP', 'es-CO', 'America/Bogota', 'IVA', '19', true, 5000],
  ['CZ', 'CZK', 'cs-CZ', 'Europe/Prague', 'DPH', '21', true, 100],
  ['DE', 'EUR', 'de-DE', 'Europe/Berlin', 'MwSt', '19', true, 0],
  ['DK', 'DKK', 'da-DK', 'Europe/Copenhagen', 'Moms', '25', true, 50],
  ['ES', 'EUR', 'es-ES', 'Europe/Madrid', 'IVA', '21', true, 0],
  ['FI', 'EUR', 'fi-FI', 'Europe/Helsinki', 'ALV', '25.5', true, 5],
  ['FR', 'EUR', 'fr-FR', 'Europe/Paris', 'TVA', '20', true, 0],
  ['GB', 'GBP', 'en-GB', 'Europe/London', 'VAT', '20', true, 0],
  ['IE', 'EUR', 'en-IE', 'Europe/Dublin', 'VAT', '23', true, 5],
  ['IN', 'INR', 'en-IN', 'Asia/Kolkata', 'GST', '18', true, 100],
  ['IQ', 'IQD', 'ar-IQ-u-nu-latn', 'Asia/Baghdad', 'Tax', '', true, 250_000],
  ['IT', 'EUR', 'it-IT', 'Europe/Rome', 'IVA', '22', true, 5],
  ['JP', 'JPY', 'ja-JP', 'Asia/Tokyo', 'Tax', '10', true, 0],
  ['KE', 'KES', 'en-KE', 'Africa/Nairobi', 'VAT', '16', true, 100],
  ['KR', 'KRW', 'ko-KR', 'Asia/Seoul', 'VAT', '10', true, 10],
  ['KW', 'KWD', 'ar-KW-u-nu-latn', 'Asia/Kuwait', 'VAT', '', true, 5],
  ['MX', 'MXN', 'es-MX', 'America/Mexico_City', 'IVA', '16', true, 0],
  ['NL', 'EUR', 'nl-NL', 'Europe/Amsterdam', 'BTW', '21', true, 5],
  ['NO', 'NOK', 'nb-NO', 'Europe/Oslo', 'MVA', '25', true, 100],
  ['NZ', 'NZD', 'en-NZ', 'Pacific/Auckland', 'GST', '15', true, 10],
  ['OM', 'OMR', 'ar-OM-u-nu-latn', 'Asia/Muscat', 'VAT', '5', true, 5],
  ['PH', 'PHP', 'en-PH', 'Asia/Manila', 'VAT', '12', true, 0],
  ['PL', 'PLN', 'pl-PL', 'Europe/Warsaw', 'VAT', '23', true, 0],
  ['PT', 'EUR', 'pt-PT', 'Europe/Lisbon', 'IVA', '23', true, 0],
  ['SA', 'SAR', 'ar-SA-u-nu-latn', 'Asia/Riyadh', 'VAT', '15', true, 0],
  ['SE', 'SEK', 'sv-SE', 'Europe/Stockholm', 'Moms', '25', true, 100],
  ['SG', 'SGD', 'en-SG', 'Asia/Singapore', 'GST', '9', true, 5],
  ['TH', 'THB', 'th-TH', 'Asia/Bangkok', 'VAT', '7', true, 25],
  ['TR', 'TRY', 'tr-TR', 'Europe/Istanbul', 'KDV', '20', true, 0],
  ['US', 'USD', 'en-US', 'America/New_York', 'Sales tax', '', false, 0],
  ['ZA', 'ZAR', 'en-ZA', 'Africa/Johannesburg', 'VAT', '15', true, 10],
];

function toDefaults(row: Row): CountryDefaults {
  const [country, currency, locale, timeZone, taxName, taxPercent, taxInclusive, step] = row;
  const tax = { taxName, taxPercent, taxInclusive };
  return { country, currency, locale, timeZone, ...tax, cashRoundingMinor: step };
}

export const COUNTRIES: readonly CountryDefaults[] = ROWS.map(toDefaults);

export const ANOTHER_COUNTRY = toDefaults(['', 'USD', 'en-US', 'UTC', 'Tax', '', true, 0]);
