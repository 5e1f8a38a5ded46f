// A GTIN is the number in a product's barcode. GS1 allows several ways to write the same one.

const GTIN_DIGITS = 14;

export function checkDigitOf(payload: string): string {
  const digits = Array.from(payload, Number).toReversed();
  const total = digits.reduce((sum, digit, place) => sum + digit * (place % 2 === 0 ? 3 : 1), 0);
  return String((10 - (total % 10)) % 10);
}

export function hasCheckDigit(digits: string): boolean {
  return checkDigitOf(digits.slice(0, -1)) === digits.at(-1);
}

/** What a scanner can be set to send first, to say which kind of barcode it read, as in `]C1`. */
const SYMBOLOGY_IDENTIFIER = /^\][A-Z]\d/;

export function withoutSymbology(code: string): string {
  return code.replace(SYMBOLOGY_IDENTIFIER, '');
}

/** A GS1 Digital Link, which is a web address in a QR code. */
const DIGITAL_LINK = /^HTTPS?:\/\/[^?#]*?\/(?:01|GTIN)\/(\d{8}|\d{12,14})(?:[/?#]|$)/;
/** An element string as it is printed under a barcode, as in `(01)…(17)…`. */
const BRACKETED = /^(?:\(\d{2,4}\)[^()]*)*?\(01\) ?(\d{14}) ?(?:\(\d{2,4}\)|$)/;

/** The field separator of an element string. A scanner that acts as a keyboard types it as Ctrl+]. */
const SEPARATOR = String.raw`[\x1d\]]`;
/** Fields of a known length: the GTIN, dates, the variant, and measures such as the weight. */
const FIXED_FIELD = String.raw`0[12]\d{14}|00\d{18}|1[1-7]\d{6}|20\d\d|3[1-6]\d{8}|41\d{14}`;
/** Fields that run to a separator or the end: the batch, the serial number, prices and others. */
const OPEN_FIELD = String.raw`(?:10|2[1-5]|3[079]|4[0-3]|7[0-2]|8[0-2]|9\d)[^\x1d\]]+`;
const FIELD = new RegExp(`${SEPARATOR}?(${FIXED_FIELD}|${OPEN_FIELD})${SEPARATOR}?`, 'gy');

/** All of the text must be fields, or a shop's own long code could be taken for an element string. */
function gtinInElementString(text: string): string | undefined {
  const matches = [...text.matchAll(FIELD)];
  if (matches.map(([whole]) => whole).join('') !== text) return undefined;
  return matches.find(([, field]) => field?.startsWith('01'))?.[1]?.slice(2);
}

function gtinOfIsbn10(text: string): string | undefined {
  if (!/^\d{9}[\dX]$/.test(text)) return undefined;
  const values = Array.from(text, (digit) => (digit === 'X' ? 10 : Number(digit)));
  if (values.reduce((sum, value, place) => sum + value * (10 - place), 0) % 11 !== 0)
    return undefined;
  const payload = `978${text.slice(0, 9)}`;
  return payload + checkDigitOf(payload);
}

/** Typed with the spaces or hyphens that it is printed with. A spreadsheet drops a UPC's first zero. */
function gtinInDigits(text: string): string | undefined {
  const bare = text.replace(/[ -]/g, '');
  return /^(\d{8}|\d{11,14})$/.test(bare) ? bare : gtinOfIsbn10(bare);
}

const SHORT_CODE_PADDING = '0000000';

/** A UPC-E is a UPC-A with a run of zeros left out. Its sixth digit says where they were. */
function expandedUpcE(gtin: string): string | null {
  if (!gtin.startsWith(SHORT_CODE_PADDING)) return null;
  const [short, place, check] = [gtin.slice(7, 12), Number(gtin[12]), gtin.slice(13)];
  let digits = `${short}0000${place}`;
  if (place <= 2) digits = `${short.slice(0, 2)}${place}0000${short.slice(2)}`;
  else if (place <= 4) digits = `${short.slice(0, place)}00000${short.slice(place)}`;

  const expanded = `000${digits}${check}`;
  return hasCheckDigit(expanded) && !expanded.startsWith(SHORT_CODE_PADDING) ? expanded : null;
}

/**
 * The GTIN in its 14 digits, or null if the text is no standard way to write one. The text must be
 * in upper case, with Latin digits.
 */
export function gtinIn(code: string): string | null {
  const text = withoutSymbology(code);
  const written =
    gtinInDigits(text) ??
    DIGITAL_LINK.exec(text)?.[1] ??
    BRACKETED.exec(text)?.[1] ??
    gtinInElementString(text);
  if (!written) return null;
  const gtin = written.padStart(GTIN_DIGITS, '0');
  return expandedUpcE(gtin) ?? (hasCheckDigit(gtin) ? gtin : null);
}
