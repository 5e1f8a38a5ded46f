import { createCipheriv, createDecipheriv, createECDH, createHash, hkdfSync } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import type { Backup } from '../../src-shared/backups/backups.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { type BackupKey, CURVE, deriveKeys, SALT_BYTES } from './backup-key.ts';
import { flushToDisk } from './disk-files.ts';

// docs/backups.md describes this file format. Backups that shops already hold depend on it.

const MAGIC = Buffer.from('evertill-backup1');
const PARTS = ['till', 'server'] as const;
const CIPHER = 'aes-256-gcm';
const CHUNK_BYTES = 65_536;
const TAG_BYTES = 16;

/** Where each field of the header begins. */
const PART_AT = MAGIC.length;
const SIZE_AT = PART_AT + 1;
const SALT_AT = SIZE_AT + 8;
const FINGERPRINT_AT = SALT_AT + SALT_BYTES;
const PUBLIC_KEY_AT = FINGERPRINT_AT + 32;
const CHECKSUM_AT = PUBLIC_KEY_AT + 65;
const HEADER_BYTES = CHECKSUM_AT + 32;

function usingFile<Result>(
  file: string,
  flags: 'r' | 'r+',
  work: (descriptor: number) => Result,
): Result {
  const descriptor = openSync(file, flags);
  try {
    return work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Returns fewer bytes only at the end of the file. */
function readBytes(descriptor: number, count: number): Buffer {
  const bytes = Buffer.alloc(count);
  let filled = 0;
  while (filled < count) {
    const read = readSync(descriptor, bytes, filled, count - filled, null);
    if (read === 0) break;
    filled += read;
  }
  return bytes.subarray(0, filled);
}

function checksumOf(fields: Buffer): Buffer {
  return createHash('sha256').update(fields).digest();
}

function uint64(value: number): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64BE(BigInt(value));
  return bytes;
}

/** The nonce is the chunk's place in the file, so chunks cannot be swapped or left out. */
function nonceOf(index: number): Buffer {
  return Buffer.concat([Buffer.alloc(4), uint64(index)]);
}

/** The whole header goes into the key, so a change to any field makes every chunk fail. */
function fileKeyOf(sharedSecret: Buffer, header: Buffer): Buffer {
  return Buffer.from(hkdfSync('sha256', sharedSecret, header, MAGIC, 32));
}

function plainBytesOf(header: Buffer): number {
  return Number(header.readBigUInt64BE(SIZE_AT));
}

/** The header's checksum and size tell a damaged file from a wrong passphrase. */
function readHeader(descriptor: number): Buffer {
  const header = readBytes(descriptor, HEADER_BYTES);
  if (header.length < HEADER_BYTES) throw new Refusal('backup_cut_short');
  if (!checksumOf(header.subarray(0, CHECKSUM_AT)).equals(header.subarray(CHECKSUM_AT)))
    throw new Refusal('backup_altered');
  const plainBytes = plainBytesOf(header);
  const expected = HEADER_BYTES + plainBytes + Math.ceil(plainBytes / CHUNK_BYTES) * TAG_BYTES;
  const { size } = fstatSync(descriptor);
  if (size < expected) throw new Refusal('backup_cut_short');
  if (size > expected || plainBytes === 0) throw new Refusal('backup_altered');
  return header;
}

function decryptChunk(sealed: Buffer, fileKey: Buffer, index: number): Buffer {
  try {
    const decipher = createDecipheriv(CIPHER, fileKey, nonceOf(index), {
      authTagLength: TAG_BYTES,
    });
    decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(sealed.subarray(0, -TAG_BYTES)), decipher.final()]);
  } catch {
    throw new Refusal('backup_altered');
  }
}

/** Reads on from the end of the header. Each chunk is authenticated before it is given out. */
function* plainChunks(descriptor: number, header: Buffer, secret: Buffer): Generator<Buffer> {
  const fileKey = fileKeyOf(secret, header);
  for (let index = 0; index * CHUNK_BYTES < plainBytesOf(header); index += 1)
    yield decryptChunk(readBytes(descriptor, CHUNK_BYTES + TAG_BYTES), fileKey, index);
}

function writeChunks(source: number, target: number, fileKey: Buffer): void {
  for (let index = 0; ; index += 1) {
    const chunk = readBytes(source, CHUNK_BYTES);
    if (chunk.length === 0) return;
    const cipher = createCipheriv(CIPHER, fileKey, nonceOf(index));
    const encrypted = [cipher.update(chunk), cipher.final()];
    writeFileSync(target, Buffer.concat([...encrypted, cipher.getAuthTag()]));
  }
}

function requireSameContents(plain: number, encrypted: number, secret: Buffer): void {
  try {
    for (const chunk of plainChunks(encrypted, readHeader(encrypted), secret))
      if (!chunk.equals(readBytes(plain, CHUNK_BYTES))) throw new Refusal('backup_unverified');
  } catch (error) {
    throw error instanceof Refusal ? new Refusal('backup_unverified') : error;
  }
}

/**
 * Encrypts a database into an empty file. It then reads that file back and compares the two, while
 * it still knows the file's own key.
 */
export function encryptBackup(
  plain: string,
  target: string,
  { part, key }: { part: Backup['part']; key: BackupKey },
): void {
  const oneTimePair = createECDH(CURVE);
  const fields = Buffer.concat([
    MAGIC,
    Buffer.of(PARTS.indexOf(part)),
    uint64(statSync(plain).size),
    Buffer.from(key.salt, 'hex'),
    Buffer.from(key.fingerprint, 'hex'),
    oneTimePair.generateKeys(),
  ]);
  const header = Buffer.concat([fields, checksumOf(fields)]);
  const secret = oneTimePair.computeSecret(key.publicKey, 'hex');
  usingFile(target, 'r+', (encrypted) => {
    writeFileSync(encrypted, header);
    usingFile(plain, 'r', (source) => writeChunks(source, encrypted, fileKeyOf(secret, header)));
  });
  flushToDisk(target);
  usingFile(target, 'r', (encrypted) =>
    usingFile(plain, 'r', (source) => requireSameContents(source, encrypted, secret)),
  );
}

/** Goes by the file's first bytes, since a backup may have been renamed. */
export function isEncryptedBackup(file: string): boolean {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return false;
  return usingFile(file, 'r', (descriptor) => readBytes(descriptor, MAGIC.length).equals(MAGIC));
}

export function encryptedPartOf(file: string): Backup['part'] | undefined {
  return PARTS[usingFile(file, 'r', readHeader).readUInt8(PART_AT)];
}

function unlock(header: Buffer, passphrase: string): { secret: Buffer; key: BackupKey } {
  const { pair, key } = deriveKeys(passphrase, header.subarray(SALT_AT, FINGERPRINT_AT));
  if (key.fingerprint !== header.toString('hex', FINGERPRINT_AT, PUBLIC_KEY_AT))
    throw new Refusal('wrong_passphrase');
  try {
    return { secret: pair.computeSecret(header.subarray(PUBLIC_KEY_AT, CHECKSUM_AT)), key };
  } catch {
    throw new Refusal('backup_altered');
  }
}

/** Passes each piece of the database to `take`, and returns the key that the backup was made with. */
export function decryptBackup(
  file: string,
  passphrase: string | undefined,
  take: (chunk: Buffer) => void,
): BackupKey {
  return usingFile(file, 'r', (descriptor) => {
    const header = readHeader(descriptor);
    if (!passphrase) throw new Refusal('passphrase_needed');
    const { secret, key } = unlock(header, passphrase);
    for (const chunk of plainChunks(descriptor, header, secret)) take(chunk);
    return key;
  });
}
