import { hash } from 'node:crypto';
import type { Erasure } from '../../src-shared/customers/erasure.ts';
import { type Operation, redacted, subjectOf } from '../../src-shared/operations/operation.ts';
import type { ChainHead, Proof } from '../../src-shared/sync/chain.ts';
import { canonicalJson } from './canonical-json.ts';
import { isSignedBy, type Signer } from './signatures.ts';

export function hashOf(text: string): string {
  return hash('sha256', text, 'base64url');
}

/** Where every till's chain starts. */
export const EMPTY_CHAIN: ChainHead = { sequence: 0, link: hashOf('') };

/** The operation as it would be if its customer were erased. */
function withoutPersonalDetails(operation: Operation): Operation {
  const idsOf = (kind: string): Set<string> =>
    new Set(subjectOf(operation) === kind ? [operation.entityId] : []);
  const erasure: Erasure = { customerIds: idsOf('customers'), orderIds: idsOf('orders') };
  const { isRedacted: _isRedacted, ...rest } = redacted(operation, erasure) ?? operation;
  return rest as Operation;
}

/**
 * A hash of an operation that stays the same when a customer is erased from it. Stored chains depend
 * on it, so what erasure does to a released payload must never change.
 */
export function digestOf(operation: Operation): string {
  return hashOf(canonicalJson(withoutPersonalDetails(operation)));
}

export function linkAfter(previousLink: string, digest: string): string {
  return hashOf(previousLink + digest);
}

function statementOf(operation: Operation, proof: Omit<Proof, 'signature'>): string[] {
  const { sequence, link, bodyHash } = proof;
  return ['operation', operation.tillId, String(sequence), link, digestOf(operation), bodyHash];
}

/** Each operation is signed by itself, so that a neighbour can pass on any part of what it holds. */
export function proofOf(operation: Operation, place: ChainHead, sign: Signer): Proof {
  const { sequence, link } = place;
  const unsigned = { sequence, link, bodyHash: hashOf(canonicalJson(operation)) };
  return { ...unsigned, signature: sign(statementOf(operation, unsigned)) };
}

/** Whether the holder of a key made this operation. The only change allowed is a complete erasure. */
export function isProven(operation: Operation, proof: Proof, key: string): boolean {
  const { isRedacted, ...unmarked } = operation;
  const isUnaltered = isRedacted
    ? hashOf(canonicalJson(unmarked)) === digestOf(operation)
    : hashOf(canonicalJson(operation)) === proof.bodyHash;
  return isUnaltered && isSignedBy(key, statementOf(operation, proof), proof.signature);
}
