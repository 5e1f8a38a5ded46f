import type { Staff } from '../../src-shared/staff/staff.ts';
import { pairingCodeReplySchema, pullReplySchema } from '../../src-shared/sync/protocol.ts';
import { readState, requireState } from '../core/till-state.ts';
import { becomeNewTill, isUnknownToServer } from '../identity/succession.ts';
import { askServer } from './ask-server.ts';
import { newToken, pair } from './pairing.ts';
import { type Exchange, pushWaiting } from './push.ts';
import { callServer, SyncFailure } from './server-client.ts';

// A till that has become a new one pairs itself, with a code that it asks for under a former token.

const MAX_STAFF = 1000;

/** Sends the former till's work under its own token, which is all that a release 1 server accepts. */
export async function sendFormerWork(exchange: Exchange): Promise<void> {
  const lastPlace = (await readState(exchange.database, 'succession'))?.formerWorkEnd ?? 0;
  while (await pushWaiting({ ...exchange, lastPlace }));
}

export async function enrol({ database, connection, timeoutMs }: Exchange): Promise<void> {
  const send: typeof askServer = (through, call) => callServer(through, { ...call, timeoutMs });
  // A code needs an owner's name. The server is asked, as this till's list of staff may be old.
  const till = { contact: null, head: null, rosterVersion: null };
  const { rows, roster } = await send(connection, {
    path: '/sync/pull',
    body: JSON.stringify({ updated_after: { staff: null }, limit: MAX_STAFF, till }),
    reply: pullReplySchema,
  });
  const staff = rows.flatMap(({ data }) => (data as Staff | null) ?? []);
  const owner = staff.find(({ role, active }) => role === 'owner' && active);
  // A till that has just taken over has yet to give its server the staff.
  if (!owner) throw new SyncFailure('busy');

  // If the server knows this till by another token, a disk image of it has paired in its name.
  await database.write(async (write) => {
    const { tillId } = await requireState(write, 'identity');
    const hasTwin =
      roster?.tills?.some(({ id }) => id === tillId) && !(await isUnknownToServer(write));
    if (hasTwin) await becomeNewTill(write, 'copied');
  });

  const { pairingCode } = await send(connection, {
    path: '/sync/tills/code',
    body: JSON.stringify({ staffId: owner.id }),
    reply: pairingCodeReplySchema,
  });
  await pair(database, { ...connection, token: newToken() }, pairingCode, send);
}
