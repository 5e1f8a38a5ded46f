import { hash } from 'node:crypto';

/** Secrets are long and random, so a fast hash is enough to make a stolen database useless. */
export function hashSecret(secret: string): string {
  return hash('sha256', secret, 'hex');
}
