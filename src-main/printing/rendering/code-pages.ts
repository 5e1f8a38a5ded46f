import CodepageEncoder, { type Codepage } from '@point-of-sale/codepage-encoder';

/** Latin, Cyrillic and Greek. Printers have pages for Arabic and Thai too, but cannot shape them. */
export const CODE_PAGES: Codepage[] = [
  'cp437',
  'cp858',
  'windows1252',
  'cp852',
  'cp857',
  'cp866',
  'cp737',
];

const KNOWN = new Set(CODE_PAGES.flatMap((page) => CodepageEncoder.getCodepoints(page, true)));

export function fitsCodePages(text: string): boolean {
  return Array.from(text).every(
    (character) => character === '\n' || KNOWN.has(character.codePointAt(0) ?? 0),
  );
}
