import { natureOf, type Operation } from '../../src-shared/operations/operation.ts';
import type { ChainHead } from '../../src-shared/sync/chain.ts';
import type { PushRequest } from '../../src-shared/sync/protocol.ts';
import type { StoreScope, Tables } from '../../src-store/database/tables.ts';
import { isProven } from '../../src-store/sync/chain.ts';
import { NOT_ITS_OWN, type Parked } from '../../src-store/sync/objection.ts';
import type { Submission } from '../../src-store/sync/submission.ts';
import { contactOf, formerIdsOf, standingOfTill } from '../tills/roster.ts';
import { tillRows } from '../tills/tills.ts';

// A till may deliver the operations of the tills that it used to be, and those that it can prove
// were made by a neighbour.

type Till = Tables['tills'];

export class CarriedOperations {
  readonly #carrier: Till;
  readonly #proofs: PushRequest['proofs'];
  readonly #makers: Map<string, Till>;
  /** By maker, the latest operation whose proof was good. */
  readonly heads = new Map<string, ChainHead>();

  private constructor(carrier: Till, proofs: PushRequest['proofs'], tills: readonly Till[]) {
    this.#carrier = carrier;
    this.#proofs = proofs;
    this.#makers = new Map(tills.map((till) => [till.id, till]));
  }

  static async of(
    scope: StoreScope,
    carrier: Till,
    proofs: PushRequest['proofs'],
  ): Promise<CarriedOperations> {
    const tills = Object.keys(proofs).length > 0 ? await tillRows(scope) : [];
    return new CarriedOperations(carrier, proofs, tills);
  }

  objectionTo(operation: Operation, { body }: Submission): Parked | null {
    const proof = this.#proofs[operation.id];
    if (!proof) return formerIdsOf(this.#carrier).includes(operation.tillId) ? null : NOT_ITS_OWN;

    const maker = this.#makers.get(operation.tillId);
    const key = maker && contactOf(maker)?.key;
    if (!key) return { code: 'missing', detail: 'the server does not know the till that made it' };
    // The text is checked as it was sent, since parsing may fill in defaults that were not signed.
    if (!isProven(JSON.parse(body) as Operation, proof, key))
      return { code: 'not_permitted', detail: 'it is not signed by the till that it names' };

    // Money that a till took is kept whatever became of the till. A thief's edits are not.
    const isSuspect = ['stolen', 'suspended'].includes(standingOfTill(maker));
    if (isSuspect && natureOf(operation) !== 'fact')
      return { code: 'not_permitted', detail: 'the till that made it is stolen or suspended' };

    if (proof.sequence > (this.heads.get(maker.id)?.sequence ?? -1))
      this.heads.set(maker.id, proof);
    return null;
  }
}
