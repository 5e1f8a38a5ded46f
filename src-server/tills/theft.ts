// A till's token can act as any staff member, so a thief can use it to create keys, webhooks and
// more tills.
import type { Resumption, Trace, Traced } from '../../src-shared/sync/trace.ts';
import type { OriginColumns, StoreScope, Tables } from '../../src-store/database/tables.ts';
import { type Agent, changeAccess, logAccess } from '../access/access-change.ts';
import { keyRows, resumeKey, suspendKey } from '../access/keys.ts';
import { parseMaker, sourceTillsOf } from '../access/origins.ts';
import { voidCodes } from '../access/pairing-codes.ts';
import type { ServerContext } from '../server-context.ts';
import { hostOf, resumeWebhook, suspendWebhook, webhookRows } from '../webhooks/webhooks.ts';
import { staffChangedBy } from './changed-staff.ts';
import { labelOf, requireTill, resumeTill, suspendTill, tillRows, updateTill } from './tills.ts';

interface Ways {
  tills: Array<Tables['tills']>;
  keys: Array<Tables['apiKeys']>;
  webhooks: Array<Tables['webhooks']>;
}
type Way = Ways[keyof Ways][number];

/** Returns the store's keys, webhooks and other tills for which `isMeant` is true. */
async function waysBeside(
  scope: StoreScope,
  tillId: string,
  isMeant: (way: Way) => boolean,
): Promise<Ways> {
  return {
    tills: (await tillRows(scope)).filter((till) => till.id !== tillId && isMeant(till)),
    keys: (await keyRows(scope)).filter(isMeant),
    webhooks: (await webhookRows(scope)).filter(isMeant),
  };
}

function cameFrom(tillId: string, row: OriginColumns): boolean {
  return sourceTillsOf(row).includes(tillId);
}

function stateOf(way: Way): Traced['state'] {
  if ('revokedAt' in way && way.revokedAt) return 'revoked';
  return way.suspendedAt ? 'suspended' : 'working';
}

/**
 * Revokes a till, if it is not revoked yet, and suspends all that came from it. The till or key that
 * asks is spared, since it may be the owner's only way to put a mistake right. Asking again does
 * nothing, so it never suspends what has been resumed since.
 */
export function markStolen(
  context: ServerContext,
  scope: StoreScope,
  tillId: string,
  agent: Agent,
): Promise<void> {
  return changeAccess(scope, context.nowMs(), agent, async (change) => {
    const stolen = await requireTill(change, tillId);
    if (stolen.stolenAt) return;
    await updateTill(change, stolen, {
      revokedAt: stolen.revokedAt ?? change.now,
      stolenAt: change.now,
      suspendedAt: null,
      suspendedFor: null,
    });
    await logAccess(change, 'tillStolen', labelOf(stolen));
    await voidCodes(change, (code) => cameFrom(tillId, code));

    const { tills, keys, webhooks } = await waysBeside(
      change,
      tillId,
      (way) => cameFrom(tillId, way) && stateOf(way) === 'working' && way.id !== agent.id,
    );
    for (const till of tills) await suspendTill(change, till, stolen.prefix);
    for (const key of keys) await suspendKey(change, key);
    for (const webhook of webhooks) await suspendWebhook(change, webhook);
  });
}

const RESUMERS = { till: resumeTill, key: resumeKey, webhook: resumeWebhook };

/** Resumes one suspended key, webhook or till. Anything that it created stays suspended. */
export function resumeAccess(
  context: ServerContext,
  scope: StoreScope,
  { kind, id }: Resumption,
  agent: Agent,
): Promise<void> {
  return changeAccess(scope, context.nowMs(), agent, (change) => RESUMERS[kind](change, id));
}

function traced(kind: Traced['kind'], way: Way, name: string): Traced {
  return { kind, id: way.id, name, state: stateOf(way), madeBy: parseMaker(way.madeBy) };
}

/** Lists what came from a till, whether or not it is stolen. */
export async function traceTill(scope: StoreScope, tillId: string): Promise<Required<Trace>> {
  await requireTill(scope, tillId);
  const { tills, keys, webhooks } = await waysBeside(scope, tillId, (way) => cameFrom(tillId, way));
  const untraced = await waysBeside(
    scope,
    tillId,
    (way) => !way.madeBy && stateOf(way) === 'working',
  );
  // Changes from tills that work again are left out. Those tills are trusted, and the owner uses
  // them to reset the PINs on this list.
  const stoppedTills = tills.filter((till) => stateOf(till) !== 'working');
  return {
    made: [
      ...tills.map((till) => traced('till', till, labelOf(till))),
      ...keys.map((key) => traced('key', key, key.name)),
      ...webhooks.map((webhook) => ({
        ...traced('webhook', webhook, hostOf(webhook)),
        repointedBy: parseMaker(webhook.repointedBy),
      })),
    ],
    staff: await staffChangedBy(scope, [tillId, ...stoppedTills.map(({ id }) => id)]),
    untracedCount: Object.values(untraced).flat().length,
  };
}
