// ISO 4217 exponents other than 2. They are fixed here because Intl's follow the runtime's
// locale data, and an upgrade must not change what a stored amount means.
const CODES_BY_EXPONENT: ReadonlyArray<readonly [number, string]> = [
  [0, 'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF'],
  [3, 'BHD IQD JOD KWD LYD OMR TND'],
  [4, 'CLF UYW'],
];

const EXPONENTS = new Map(
  CODES_BY_EXPONENT.flatMap(([exponent, codes]) =>
    codes.split(' ').map((code) => [code, exponent] as const),
  ),
);

/** How many decimals the currency's minor unit has. */
export function exponentOf(currency: string): number {
  return EXPONENTS.get(currency) ?? 2;
}

/** These currencies' minor units are out of use, so people write their prices with no decimals. */
const WRITTEN_WHOLE = new Set(
  'AFN ALL AMD COP HUF IDR IQD IRR KHR KPW LAK LBP MGA MMK MNT PKR RSD SOS SYP TZS UZS YER'.split(
    ' ',
  ),
);

/** How many decimals a whole amount is shown with. Any other amount shows all of its decimals. */
export function shownDecimalsOf(currency: string): number {
  return WRITTEN_WHOLE.has(currency) ? 0 : exponentOf(currency);
}
