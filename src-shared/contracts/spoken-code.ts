/** Crockford's base 32, which leaves out the letters that are mistaken for digits. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

/**
 * Makes a code to read aloud or write down. It has a character for each byte, in groups of five.
 */
export function spokenCode(randomBytes: Uint8Array): string {
  const characters = Array.from(randomBytes, (byte) => ALPHABET[byte % ALPHABET.length]);
  return characters.join('').replace(/.{5}(?=.)/g, '$&-');
}

/** Forgives case, spaces, dashes, and letters typed for the digits that they resemble. */
export function plainCode(typed: string): string {
  return typed.toUpperCase().replace(/[\s-]/g, '').replace(/O/g, '0').replace(/[IL]/g, '1');
}
