import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

export const PIN_HASH_COST = 2 ** 15;
const KEY_BYTES = 32;
/** This lets a later release raise the cost fourfold. A hash with a higher cost is refused. */
const MAX_MEMORY_BYTES = 160 * 1024 * 1024;

export async function hashPin(
  pin: string,
  { pinHashCost }: { pinHashCost: number },
): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(pin, salt, pinHashCost);
  return ['scrypt', pinHashCost, salt.toString('base64url'), key.toString('base64url')].join('$');
}

export async function matchesPin(pin: string, pinHash: string): Promise<boolean> {
  const [scheme, cost, salt = '', key = ''] = pinHash.split('$');
  const expected = Buffer.from(key, 'base64url');
  if (scheme !== 'scrypt' || expected.length !== KEY_BYTES) return false;
  return timingSafeEqual(expected, await derive(pin, Buffer.from(salt, 'base64url'), Number(cost)));
}

function derive(pin: string, salt: Buffer, cost: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(pin, salt, KEY_BYTES, { cost, maxmem: MAX_MEMORY_BYTES }, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}
