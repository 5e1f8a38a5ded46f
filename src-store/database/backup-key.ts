import { createECDH, createHash, type ECDH, randomBytes, scryptSync } from 'node:crypto';
import { readFileSync, rmSync } from 'node:fs';
import { z } from 'zod';
import { PASSPHRASE_LENGTH } from '../../src-shared/backups/backups.ts';
import { Refusal, systemCodeOf } from '../../src-shared/contracts/refusal.ts';
import { fileBeside, replaceFile } from './disk-files.ts';

// A passphrase gives a key pair. Only the public key is stored, so a till can encrypt its backups
// while nobody is there, and cannot read them again.

export const CURVE = 'prime256v1';
export const SALT_BYTES = 16;
/** These settings make each guess take 128 MiB. They are part of the file format. */
const SCRYPT = { N: 2 ** 17, r: 8, p: 1, maxmem: 2 ** 28 };

const keySchema = z.object({ salt: z.hex(), publicKey: z.hex(), fingerprint: z.hex() });
export type BackupKey = z.output<typeof keySchema>;

function fingerprintOf(salt: string, publicKey: string): string {
  return createHash('sha256').update(salt, 'hex').update(publicKey, 'hex').digest('hex');
}

export function deriveKeys(passphrase: string, salt: Buffer): { pair: ECDH; key: BackupKey } {
  const pair = createECDH(CURVE);
  // Two keyboards can encode one accented letter in different ways.
  pair.setPrivateKey(scryptSync(passphrase.normalize('NFKC'), salt, 32, SCRYPT));
  const parts = { salt: salt.toString('hex'), publicKey: pair.getPublicKey('hex') };
  return { pair, key: { ...parts, fingerprint: fingerprintOf(parts.salt, parts.publicKey) } };
}

export function newBackupKey(passphrase: string): BackupKey {
  const { min, max } = PASSPHRASE_LENGTH;
  if (passphrase.trim().length < min || passphrase.length > max)
    throw new Refusal('passphrase_length', { min, max });
  return deriveKeys(passphrase, randomBytes(SALT_BYTES)).key;
}

export function backupKeyFile(database: string): string {
  return fileBeside(database, 'backup-key.json');
}

/**
 * Returns null if the database's backups have no passphrase. A key that cannot be read is refused,
 * because going on would make backups that are either plain or impossible to open.
 */
export function readBackupKey(database: string): BackupKey | null {
  const file = backupKeyFile(database);
  try {
    const key = keySchema.parse(JSON.parse(readFileSync(file, 'utf8')));
    if (key.fingerprint === fingerprintOf(key.salt, key.publicKey)) return key;
  } catch (error) {
    if (systemCodeOf(error) === 'ENOENT') return null;
  }
  throw new Refusal('backup_key_damaged', { file });
}

/** A null key turns encryption off. */
export function saveBackupKey(database: string, key: BackupKey | null): void {
  if (key) replaceFile(backupKeyFile(database), JSON.stringify(key, null, 2));
  else rmSync(backupKeyFile(database), { force: true });
}
