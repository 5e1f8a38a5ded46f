import { randomBytes } from 'node:crypto';
import { plainCode, spokenCode } from '../../src-shared/contracts/spoken-code.ts';
import { hashSecret } from '../../src-store/database/hash-secret.ts';

export function newApiKey(): string {
  return `evt_${randomBytes(32).toString('base64url')}`;
}

export function newPairingCode(): string {
  return spokenCode(randomBytes(10));
}

export function hashPairingCode(typed: string): string {
  return hashSecret(plainCode(typed));
}
