// The audit entries that the server writes when a way into the store is made or taken away.
import type { Act } from '../staff/act.ts';
import { type Maker, makerText } from './maker.ts';

const ACCESS_AUDIT_KINDS = [
  'keyMade',
  'keyRevoked',
  'keySuspended',
  'keyResumed',
  'codeMade',
  'codesVoided',
  'webhookMade',
  'webhookChanged',
  'webhookRepointed',
  'webhookRemoved',
  'webhookSuspended',
  'webhookResumed',
  'tillPaired',
  'tillRecovered',
  'tillRevoked',
  'tillStolen',
  'tillSuspended',
  'tillResumed',
] as const;
export type AccessAuditKind = (typeof ACCESS_AUDIT_KINDS)[number];

/** An entry's `tillId` when a key or the command line made it. */
const NO_TILL = 'server';

type Authorship = Omit<Act, 'at'> & { reason?: string };

/**
 * The till's prefix or the key's name goes in `reason`. A field of its own would break release 1:
 * its tills send entries back to a restored server, and its schema for them is strict.
 */
export function authorshipOf({ via, id, name, staffId, staffName }: Maker): Authorship {
  const tillId = via === 'till' && id !== null ? id : NO_TILL;
  return { tillId, staffId, staffName, approver: null, reason: name };
}

/** Says who made an entry and where. Null for an entry that is not about access. */
export function authorshipText(entry: Authorship & { kind: string }): string | null {
  const { kind, tillId, staffName, reason: name = '' } = entry;
  if (!ACCESS_AUDIT_KINDS.some((each) => each === kind)) return null;
  if (tillId !== NO_TILL) return makerText({ via: 'till', name, staffName });
  return makerText({ via: name ? 'key' : 'server', name, staffName });
}
