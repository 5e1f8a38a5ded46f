import { claimReplySchema, MAX_CLAIMS } from '../../src-shared/sync/protocol.ts';
import type { Exchange } from './push.ts';
import { callServer } from './server-client.ts';

/** Asks the server which waiting tickets are this till's to print. Asking again gets the same answer. */
export async function claimTickets({
  database,
  connection,
  timeoutMs,
}: Exchange): Promise<boolean> {
  const rows = await database.db
    .selectFrom('printJobs')
    .select('claimKey')
    .where('state', '=', 'unclaimed')
    .limit(MAX_CLAIMS)
    .execute();
  const keys = rows.flatMap((row) => row.claimKey ?? []);
  if (keys.length === 0) return false;

  const { granted } = await callServer(connection, {
    path: '/sync/claim',
    body: JSON.stringify({ keys }),
    reply: claimReplySchema,
    timeoutMs,
  });
  await database.write(async (write) => {
    await write.db
      .updateTable('printJobs')
      .set({ state: 'waiting' })
      .where('claimKey', 'in', granted)
      .execute();
    await write.db
      .deleteFrom('printJobs')
      .where('claimKey', 'in', keys)
      .where('state', '=', 'unclaimed')
      .execute();
    write.changed('printJobs');
  });
  return keys.length === MAX_CLAIMS;
}
