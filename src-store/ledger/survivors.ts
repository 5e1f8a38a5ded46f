import type { EntityKind } from '../../src-shared/operations/entities.ts';
import type { Ledger } from './ledger.ts';

const MAX_MERGE_HOPS = 20;

/** Follows a record's merges, and returns the id of the record that it ended up in. */
export async function survivorIdOf(ledger: Ledger, kind: EntityKind, id: string): Promise<string> {
  let survivorId = id;
  for (let hop = 0; hop < MAX_MERGE_HOPS; hop += 1) {
    const record = await ledger.get(kind, survivorId);
    if (!record?.mergedInto) break;
    survivorId = record.mergedInto;
  }
  return survivorId;
}
