import { printedHead } from '../../src-shared/backups/printed-head.ts';
import type { ChainHead } from '../../src-shared/sync/chain.ts';
import { runSql } from '../../src-store/database/statements.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { requireEntity } from '../../src-store/ledger/records.ts';

/**
 * The head of the closing till's chain as it closed a shift, as the Z report prints it. Null if the
 * shift is open, or if this till does not hold its closing.
 */
export async function closingHeadOf(scope: StoreScope, shiftId: string): Promise<string | null> {
  const { closed } = await requireEntity(scope, 'shifts', shiftId);
  if (!closed) return null;
  // The first two conditions are those of the index, word for word, or SQLite could not use it.
  const text = `select "chain"."sequence", "link" from "outbox" indexed by "outboxClosings"
    join "chain" on "outboxSequence" = "outbox"."sequence"
    where instr("body", '"type":"shift.close"') > 0 and json_valid("body")
      and "body" ->> 'entityId' = ? and "body" ->> 'at' = ?`;
  const [head] = await runSql<ChainHead>(scope.db, text, [shiftId, closed.at]);
  return head ? printedHead(head) : null;
}
