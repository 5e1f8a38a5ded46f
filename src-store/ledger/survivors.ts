import type { EntityKind } from '../../src-shared/operations/entities.ts';
import type { Ledger } from './ledger.ts';

const MAX_MERGE_HOPS = 20;

/** The id that a record goes by now, after any merges. */
export async function survivorIdOf(ledger: Ledger, kind: EntityKind, id: string): Promise<string> {
  let survivorId = id;
  for (let hop = 0; hop < MAX_MERGE_HOPS; hop += 1) {
    const record = await ledger.get(kind, survivorId);
    if (!record?.mergedInto) break;
    survivorId = record.mergedInto;
  }
  return survivorId;
}
