/** Crockford's base 32, which leaves out the letters that are mistaken for digits. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

/** A code for reading aloud or writing down: one character for each random byte, in fives. */
export function spokenCode(randomBytes: Uint8Array): string {
  const characters = Array.from(randomBytes, (byte) => ALPHABET[byte % ALPHABET.length]);
  return characters.join('').replace(/.{5}(?=.)/g, '$&-');
}

/** Forgives case, spaces, dashes, and letters typed for the digits that they resemble. */
export function plainCode(typed: string): string {
  return typed.toUpperCase().replace(/[\s-]/g, '').replace(/O/g, '0').replace(/[IL]/g, '1');
}
