// A workbook keeps the code 0017 as the number 17, with a format that shows four digits.

/** By the position of a cell style, the pattern of digits that it shows, such as `000-0000`. */
export type Paddings = ReadonlyMap<string, string>;

const FORMAT = /<(?:\w+:)?numFmt\s[^<>]*>/g;
const STYLES_START = /<(?:\w+:)?cellXfs[\s>]/;
const STYLE = /<(?:\w+:)?xf(?:\s[^<>]*)?>/g;
const PADDED = /^0[0 -]{0,38}0$/;
const WHOLE_NUMBER_CELL =
  /<((?:\w+:)?c)(\s[^<>]*)>\s*<((?:\w+:)?v)>(\d{1,15}(?:\.\d{1,15})?(?:E\+?\d\d?)?)<\//gi;

function attributeOf(tag: string, name: string): string | undefined {
  return new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1];
}

export function paddingsIn(stylesXml: string): Paddings {
  const patterns = new Map<string | undefined, string>();
  for (const [tag] of stylesXml.matchAll(FORMAT)) {
    const [positive = ''] = (attributeOf(tag, 'formatCode') ?? '')
      .replace(/\\|&quot;/g, '')
      .split(';');
    if (PADDED.test(positive)) patterns.set(attributeOf(tag, 'numFmtId'), positive);
  }
  const paddings = new Map<string, string>();
  const start = patterns.size > 0 ? stylesXml.search(STYLES_START) : -1;
  if (start === -1) return paddings;
  let position = 0;
  for (const [tag] of stylesXml.slice(start).matchAll(STYLE)) {
    const pattern = patterns.get(attributeOf(tag, 'numFmtId'));
    if (pattern) paddings.set(String(position), pattern);
    position += 1;
  }
  return paddings;
}

/** Turns each number that is shown with leading zeros into text that has them. */
export function withLeadingZeros(rowsXml: string, paddings: Paddings): string {
  if (paddings.size === 0) return rowsXml;
  return rowsXml.replace(
    WHOLE_NUMBER_CELL,
    (whole, cell: string, attributes: string, value: string, written: string) => {
      const pattern = paddings.get(/\ss="(\d+)"/.exec(attributes)?.[1] ?? '');
      const number = Number(written);
      if (!pattern || /\st=/.test(attributes) || !Number.isSafeInteger(number)) return whole;
      const digits = String(number).padStart(pattern.replace(/\D/g, '').length, '0');
      return digits.startsWith('0') ? `<${cell}${attributes} t="str"><${value}>${digits}</` : whole;
    },
  );
}
