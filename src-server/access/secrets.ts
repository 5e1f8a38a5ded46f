import { hash, randomBytes, randomInt } from 'node:crypto';

/** Crockford's base 32, which leaves out the letters that are mistaken for digits. */
const CODE_ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

/** Secrets are long and random, so a fast hash is enough to make a stolen database useless. */
export function hashSecret(secret: string): string {
  return hash('sha256', secret, 'hex');
}

export function newApiKey(): string {
  return `evt_${randomBytes(32).toString('base64url')}`;
}

export function newPairingCode(): string {
  const group = (): string =>
    Array.from({ length: 5 }, () => CODE_ALPHABET[randomInt(CODE_ALPHABET.length)]).join('');
  return `${group()}-${group()}`;
}

/** Forgives case, spaces, dashes, and letters typed for the digits that they resemble. */
export function hashPairingCode(typed: string): string {
  const code = typed.toUpperCase().replace(/[\s-]/g, '').replace(/O/g, '0').replace(/[IL]/g, '1');
  return hashSecret(code);
}
