import { createPrivateKey, createPublicKey, type KeyObject, sign, verify } from 'node:crypto';

const MAX_KEPT_KEYS = 1000;

/** A statement's first word says what it is, so that no signature can be used for another purpose. */
export type Signer = (statement: readonly string[]) => string;

const bytesOf = (statement: readonly string[]): Buffer => Buffer.from(JSON.stringify(statement));

export function signerOf(privateKeyPem: string): Signer {
  const key = createPrivateKey(privateKeyPem);
  return (statement) => sign('sha256', bytesOf(statement), key).toString('base64url');
}

/** The form in which public keys are stored, sent and compared. */
export function keyTextOf(publicKey: KeyObject): string {
  return publicKey.export({ type: 'spki', format: 'der' }).toString('base64url');
}

/** Reading a key takes longer than checking a signature with it. */
const publicKeys = new Map<string, KeyObject>();

function publicKeyOf(text: string): KeyObject {
  if (publicKeys.size >= MAX_KEPT_KEYS) publicKeys.clear();
  const key =
    publicKeys.get(text) ??
    createPublicKey({ key: Buffer.from(text, 'base64url'), type: 'spki', format: 'der' });
  publicKeys.set(text, key);
  return key;
}

export function isSignedBy(key: string, statement: readonly string[], signature: string): boolean {
  try {
    const signed = Buffer.from(signature, 'base64url');
    return verify('sha256', bytesOf(statement), publicKeyOf(key), signed);
  } catch {
    return false;
  }
}
