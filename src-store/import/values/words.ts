import { searchTextOf } from '../../../src-shared/catalog/search-form.ts';

/** Text as it is compared with a list of words: no case, accents or punctuation. */
export function wordKey(text: string): string {
  return searchTextOf([text])
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ')
    .trim();
}

/** The same for a header, whose words may be run together, as in SalePrice. */
export function headerKey(header: string): string {
  return wordKey(header.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'));
}

/** From words with bars between them. */
export function wordSet(words: string): Set<string> {
  return new Set(words.split('|').map(wordKey));
}

const YES = wordSet(
  'y|yes|true|1|x|on|s|sí|sim|oui|o|ja|j|tak|da|да|نعم|ใช่|はい|是|verdadero|verdadeiro|vrai|wahr|vero|waar|sand|' +
    'active|activo|ativo|actif|aktiv|published|enabled|available|visible|unlisted|taxable',
);
const NO = wordSet(
  'n|no|false|0|off|não|non|nein|nee|nej|nei|nie|нет|لا|ไม่|いいえ|否|falso|faux|falsch|onwaar|falsk|none|' +
    'inactive|inactivo|inativo|inactif|inaktiv|draft|borrador|brouillon|entwurf|archived|archivado|archivé|archiviert|' +
    'private|pending|disabled|unavailable|hidden|discontinued|shipping',
);

/** Undefined for anything but a yes or a no. */
export function yesOrNo(text: string): boolean | undefined {
  // WooCommerce's mark for a draft.
  if (text === '-1') return false;
  if (/^[✓✔]/.test(text)) return true;
  const key = wordKey(text.replace(/^([01])[.,]0+$/, '$1'));
  return YES.has(key) || (NO.has(key) ? false : undefined);
}

const OPEN_PRICE = wordSet(
  'variable|variabel|variável|variabile|variabilă|zmienna|değişken|переменная|متغير|可変|変動|open|open price|' +
    'market price|mp|varies|precio variable|prix variable',
);

export function meansOpenPrice(text: string): boolean {
  return OPEN_PRICE.has(wordKey(text));
}

/** What programs and people write in a cell that has no value. */
export function meansNothing(text: string): boolean {
  return /^([-–—]*|null|nan|n\/a|\\N)$/i.test(text);
}

export function meansNoTax(text: string): boolean {
  return /^(no ?(tax|vat)|(tax |vat )?exempt|tax free|zero[ -]?rated?|non-?taxable)( ?\(0%\))?$/i.test(
    text,
  );
}

export function meansUsualTax(text: string): boolean {
  return /^(default|standard)( (sales )?(tax|vat|rate))?$/i.test(text);
}

const TOTAL = wordSet(
  'total|totals|grand total|subtotal|sum|summe|gesamt|totale|totaal|totalt|i alt|suma|soma|razem|toplam|итого|المجموع|รวม|合計|合计',
);

export function meansTotal(text: string): boolean {
  return TOTAL.has(wordKey(text));
}

const WEIGHT_UNITS = {
  kg: wordSet('kg|kgs|kilo|kilos|kilogram|kilogramo|kilogramm|кг|كغ'),
  lb: wordSet('lb|lbs|pound|pounds'),
};

export function weightUnitOf(text: string): 'kg' | 'lb' | null {
  const [first = ''] = wordKey(text)
    .replace(/^(per|weight) /, '')
    .split(' ');
  if (WEIGHT_UNITS.kg.has(first)) return 'kg';
  return WEIGHT_UNITS.lb.has(first) ? 'lb' : null;
}
