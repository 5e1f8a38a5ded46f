import CodepageEncoder, { type Codepage } from '@point-of-sale/codepage-encoder';

/**
 * The code pages that the till may use, each with letters that tell it from the others on a test
 * page. The pages that most printers have come first, because the encoder takes the first that has
 * a letter. Printers have pages for Arabic and Thai too, but cannot join or stack those letters.
 */
export const CODE_PAGE_SAMPLES = {
  cp437: 'é ñ ü å ç ß £ ¥',
  cp858: '€ ø Ø ã õ Á Í ð',
  windows1252: '€ œ š ž ’ “ ” –',
  cp852: 'ł ą ę č ř ő ű ş',
  cp866: 'Ж Щ Я б д ю ё ї',
  windows1251: 'Ж Я і ґ є ђ љ џ',
  cp737: 'Δ Ξ Ω β λ ψ ά ώ',
  cp857: 'ğ Ğ ı İ ş Ş ç ö',
  windows1257: 'ā ē ģ ķ ļ ė į ų',
} as const satisfies Partial<Record<Codepage, string>>;

export type CodePage = keyof typeof CODE_PAGE_SAMPLES;
export const CODE_PAGES = Object.keys(CODE_PAGE_SAMPLES) as CodePage[];

const CODE_POINTS = new Map(
  CODE_PAGES.map((page) => [page, new Set(CodepageEncoder.getCodepoints(page, true))]),
);

export function fitsCodePages(text: string, pages: readonly CodePage[]): boolean {
  const isInAPage = (character: string): boolean =>
    pages.some((page) => CODE_POINTS.get(page)?.has(character.codePointAt(0) ?? 0));
  return Array.from(text).every((character) => character === '\n' || isInAPage(character));
}
