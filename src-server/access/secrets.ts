import { hash, randomBytes } from 'node:crypto';
import { plainCode, spokenCode } from '../../src-shared/contracts/spoken-code.ts';

/** Secrets are long and random, so a fast hash is enough to make a stolen database useless. */
export function hashSecret(secret: string): string {
  return hash('sha256', secret, 'hex');
}

export function newApiKey(): string {
  return `evt_${randomBytes(32).toString('base64url')}`;
}

export function newPairingCode(): string {
  return spokenCode(randomBytes(10));
}

export function hashPairingCode(typed: string): string {
  return hashSecret(plainCode(typed));
}
